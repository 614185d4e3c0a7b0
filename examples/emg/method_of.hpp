// All that the program does with a recipe: score, fit, save, load, stream and export it.
#pragma once

#include <emg/methods.hpp>

#include <myelin/decide/majority.hpp>
#include <myelin/decide/reject.hpp>
#include <myelin/io/export_header.hpp>
#include <myelin/io/model_file.hpp>

namespace emg {

template <myelin::Model M>
trained hide_type(const M& fitted) {
    return {app::any_model(fitted),
            [fitted](const myelin::dataset<float>& data) {
                return myelin::evaluate::test(fitted, data);
            },
            [fitted](const myelin::io::model_notes& notes) {
                return myelin::io::save_to_string(fitted, notes);
            },
            [fitted](const myelin::io::export_options& options, double reject, std::size_t vote) {
                return myelin::io::export_to_string(fitted, options,
                                                    myelin::decide::reject_below{reject},
                                                    myelin::decide::vote{vote});
            }};
}

/// `Make` gives the recipe for a signal's layout and the settings.
template <std::invocable<const myelin::layout&, const method_settings&> auto Make>
constexpr method method_of(std::string_view name, decltype(method::describe) describe) {
    return {name, describe,
            [](const myelin::dataset<float>& data, const method_settings& settings) {
                return myelin::evaluate::experiment(Make(data.form(), settings), data);
            },
            [](const myelin::dataset<float>& data, const method_settings& settings) {
                return hide_type(myelin::fit(Make(data.form(), settings), data));
            },
            [](const myelin::io::model_document& file, const method_settings& settings) {
                return hide_type(myelin::io::load(file, Make(file.header().input(), settings)));
            }};
}

} // namespace emg
