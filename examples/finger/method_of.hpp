// Makes a `method` of a function that gives a recipe.
#pragma once

#include <finger/methods.hpp>

#include <myelin/io/model_file.hpp>

namespace finger {

template <auto MakeRecipe>
constexpr method method_of(decltype(method::describe) describe) noexcept {
    return {[](const myelin::dataset<float>& data, const method_settings& settings) {
                return myelin::evaluate::experiment(MakeRecipe(data.form(), settings), data);
            },
            [](const myelin::dataset<float>& data, const method_settings& settings) {
                return myelin::io::save_to_string(
                    myelin::fit(MakeRecipe(data.form(), settings), data), settings.notes());
            },
            [](const myelin::io::model_document& file, const method_settings& settings) {
                return cued_model::of(
                    myelin::io::load(file, MakeRecipe(file.header().input(), settings)));
            },
            describe};
}

} // namespace finger
