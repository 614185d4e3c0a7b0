// The five ways to decode finger movements. Each is one recipe, in a header of its own.
#pragma once

#include <finger/cued_model.hpp>
#include <finger/settings.hpp>

#include <myelin/evaluate/cross_validate.hpp>

namespace myelin::inline MYELIN_TARGET::io {
class model_document;
}

namespace finger {

struct method {
    /// The recipe on this data, ready to be split and scored.
    myelin::evaluate::experiment (*experiment)(const myelin::dataset<float>&,
                                               const method_settings&);

    /// The text of a model file, fitted on all of the data.
    std::string (*train)(const myelin::dataset<float>&, const method_settings&);

    /// The model in a file that `train` wrote.
    cued_model (*load)(const myelin::io::model_document&, const method_settings&);

    /// What it does with this input, in a line.
    std::string (*describe)(const myelin::layout&, const method_settings&);
};

extern const method ketenci;
extern const method degirmenci;
extern const method csp;
extern const method tangent;
extern const method best;

const method& method_named(std::string_view name);

/// The settings that were asked for, with the method's defaults for this data in place of the rest.
method_settings completed(method_settings asked, const myelin::dataset<float>& data);

/// The length in frames that nine in ten trials reach.
std::int64_t usual_length(const myelin::dataset<float>& data);

} // namespace finger
