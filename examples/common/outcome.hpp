// Scoring a method person by person, and printing the result as text or JSON.
#pragma once

#include <common/corpus.hpp>
#include <common/json.hpp>

#include <myelin/evaluate/cross_validate.hpp>

namespace app {

struct personal_result {
    std::string name;
    myelin::evaluate::report report;
};

/// What `evaluate` found.
struct outcome {
    std::string data; ///< The corpus's name.
    std::string method;
    std::string description; ///< Of the method.
    std::string protocol;
    std::string unit = "windows"; ///< What was counted.
    bool simulated = false;
    std::vector<personal_result> people;
    myelin::evaluate::report pooled;
    std::vector<std::string> warnings;

    /// The mean over people.
    double accuracy() const;
};

/// The split without a leak: the person's test set if there is one, or else whole groups in turn.
myelin::evaluate::any_splitter default_split(const person& who);

/// Runs `score` for each person, on as many threads as it is given, and gathers the reports.
outcome evaluate_people(
    const corpus& all, const std::string& method, const run_settings& settings,
    const std::function<myelin::evaluate::report(const person&, myelin::evaluate::options)>& score);

/// The counts of the confusion matrix, by true class and then by decided class.
std::vector<std::vector<std::size_t>> confusion_rows(const myelin::evaluate::report& report);

nlohmann::ordered_json to_json(const outcome& result);

/// Tables on standard output, and warnings on standard error.
void print(const outcome& result);

/// As JSON or as tables, whichever the settings ask for.
void show(const outcome& result, const run_settings& settings);

} // namespace app
