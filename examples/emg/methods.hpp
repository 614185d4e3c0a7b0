// The three ways to decode gestures. Each is one pipeline, in a file of its own.
#pragma once

#include <live/any_model.hpp>

#include <myelin/evaluate/cross_validate.hpp>

#include <map>

namespace myelin::inline MYELIN_TARGET::io {
class model_document;
struct export_options;
}

namespace emg {

struct method_settings {
    myelin::seconds window{0.25};
    myelin::seconds hop{0.025};
    myelin::hertz mains{50};
    bool softmax = false; ///< For guvenc's network, in place of the class's number in binary.
    std::uint64_t seed = 1;
};

/// A method's model, fitted or loaded.
struct trained {
    app::any_model live;
    std::function<myelin::evaluate::report(const myelin::dataset<float>&)> test;

    /// The text of its file, with these notes.
    std::function<std::string(const std::map<std::string, std::string>&)> file;

    /// Its source for firmware, with the rejection and the vote of `decode` after it.
    std::function<std::string(const myelin::io::export_options&, double reject, std::size_t vote)>
        header;
};

/// Made from a recipe by `method_of`.
struct method {
    std::string_view name;

    /// What it does to such a signal, in a line.
    std::string (*describe)(const myelin::layout&, const method_settings&);

    /// Its pipeline on this data, ready to be split and scored.
    myelin::evaluate::experiment (*experiment)(const myelin::dataset<float>&,
                                               const method_settings&);

    trained (*train)(const myelin::dataset<float>&, const method_settings&);
    trained (*load)(const myelin::io::model_document&, const method_settings&);
};

extern const method hudgins;
extern const method guvenc;
extern const method best;

} // namespace emg
