// The filters and the network of Güvenç 2014, which the method and the study share.
#pragma once

#include <emg/methods.hpp>

#include <myelin/classify/mlp.hpp>
#include <myelin/filter/iir.hpp>

namespace emg {

inline myelin::hertz upper_edge(myelin::hertz rate) {
    return std::min(myelin::hertz{450}, 0.45 * rate);
}

inline myelin::filter::iir guvenc_filters(myelin::hertz rate, myelin::hertz mains) {
    using namespace myelin::filter;
    using namespace myelin::literals;
    return in_series(bandpass<6>(10_Hz, upper_edge(rate), {.start = initial_state::steady}),
                     bandstop<5>(mains - 1_Hz, mains + 2_Hz));
}

inline myelin::classify::mlp guvenc_classifier(const method_settings& settings) {
    auto network = myelin::classify::guvenc_network(settings.seed);
    if (settings.softmax) {
        network.options.outputs = myelin::classify::output_code::softmax;
    }
    return network;
}

/// The two in words, round a description of the features.
std::string describe_guvenc(myelin::hertz rate, const method_settings& settings,
                            std::string_view features);

} // namespace emg
