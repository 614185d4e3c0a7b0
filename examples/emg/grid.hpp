// The cells of Güvenç's study, and how each kind is scored and shown.
#pragma once

#include <common/corpus.hpp>
#include <emg/methods.hpp>
#include <emg/verbs.hpp>

namespace emg {

/// What reaches the network in one cell.
struct feature_choice {
    std::vector<std::string> names; ///< After a channel's own; `*` is any text: "mav", "ar.*".
    std::size_t ar_order = 4;
    std::optional<double> threshold; ///< In RMS steps. By default it is swept within training.
};

/// The thesis's filters, these features and its network on one person's trials.
myelin::evaluate::experiment feature_experiment(const myelin::dataset<float>& data,
                                                const method_settings& settings,
                                                const feature_choice& chosen);

/// The start of one trial of each class and person, filtered, as it is and with white noise added.
struct noisy_trial {
    myelin::frame_buffer<float> clean;
    myelin::frame_buffer<float> noisy;
};
std::vector<noisy_trial> noisy_trials(const app::corpus& all, const request& asked);

/// The mean squared error over the signal's power, after "hard", "soft" or "adaptive" shrinkage.
double denoising_error(const std::vector<noisy_trial>& trials, const std::string& wavelet,
                       const std::string& rule, const std::string& shrinkage);

/// Those that can be compared.
std::vector<std::string> wavelet_names();

/// A table of results, by row and then by column.
struct result_table {
    std::string kind; ///< Its word in `--tables`.
    std::string title;
    std::string corner; ///< What the rows are.
    std::vector<std::string> rows;
    std::vector<std::string> columns;
    std::vector<double> axis; ///< For a sweep, the rows as numbers.
    std::vector<std::string> classes;
    std::vector<nlohmann::ordered_json> cells; ///< Each has an `accuracy`, or else an `error`.
};

struct study_result {
    std::string method;
    std::string protocol;
    std::vector<std::string> warnings;
    std::vector<result_table> tables;
};

/// As text or JSON, and as a page if one was asked for.
void present(const study_result& result, const app::corpus& all, const request& asked);

} // namespace emg
