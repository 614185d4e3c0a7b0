// The three ways to decode gestures. Each is one pipeline, in a file of its own.
#pragma once

#include <myelin/evaluate/cross_validate.hpp>

namespace emg {

struct method_settings {
    myelin::seconds window{0.25};
    myelin::seconds hop{0.025};
    myelin::hertz mains{50};
    std::uint64_t seed = 1;
};

struct method {
    std::string_view name;

    /// The method's pipeline on this data, ready to be split and scored.
    myelin::evaluate::experiment (*experiment)(const myelin::dataset<float>&,
                                               const method_settings&);

    /// What it does at this rate, in a line.
    std::string (*describe)(myelin::hertz rate, const method_settings&);
};

extern const method hudgins;
extern const method guvenc;
extern const method best;

} // namespace emg
