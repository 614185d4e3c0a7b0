// All that a program does with a recipe, behind one type: score it, fit it and load it.
#pragma once

#include <live/any_model.hpp>

#include <myelin/evaluate/cross_validate.hpp>

namespace app {

/// `Fitted` hides a model's type, and is made from any model.
template <class Settings, std::derived_from<any_model> Fitted = any_model>
struct method {
    std::string_view name;
    /// What it does to such a signal, in a line.
    std::string (*describe)(const myelin::layout&, const Settings&);
    /// Its recipe on this data, ready to be split and scored.
    myelin::evaluate::experiment (*experiment)(const myelin::dataset<float>&, const Settings&);
    Fitted (*train)(const myelin::dataset<float>&, const Settings&);
    Fitted (*load)(const myelin::io::model_document&, const Settings&);

    /// `Make` gives the recipe for a signal's layout and the settings.
    template <auto Make>
    static constexpr method of(std::string_view called, decltype(describe) in_words) noexcept {
        using namespace myelin;
        return {called, in_words,
                [](const dataset<float>& data, const Settings& settings) {
                    return evaluate::experiment(Make(data.form(), settings), data);
                },
                [](const dataset<float>& data, const Settings& settings) {
                    return Fitted(fit(Make(data.form(), settings), data));
                },
                [](const io::model_document& file, const Settings& settings) {
                    return Fitted(io::load(file, Make(file.header().input(), settings)));
                }};
    }

    /// The one of that name.
    static const method& among(std::initializer_list<const method*> all, std::string_view called) {
        std::string names;
        for (const auto* each : all) {
            if (each->name == called) {
                return *each;
            }
            names += myelin::text(names.empty() ? "" : ", ", each->name);
        }
        myelin::fail("there is no method \"", called, "\"; there are: ", names);
    }
};

} // namespace app
