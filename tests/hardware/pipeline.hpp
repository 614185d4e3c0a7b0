// Hudgins's features with LDA, the one pipeline that these tests compile.
#pragma once

#include <myelin/classify/lda.hpp>
#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/counts.hpp>
#include <myelin/feature/set.hpp>
#include <myelin/filter/iir.hpp>
#include <myelin/filter/stage.hpp>
#include <myelin/hardware/decoder.hpp>
#include <myelin/segment/sliding.hpp>

namespace test {

inline auto fit_hudgins(const myelin::dataset<float>& data) {
    using namespace myelin;
    using namespace myelin::literals;
    return fit(input(data) | filter::highpass<4>(20_Hz) | segment::sliding(250_ms, 25_ms) |
                   feature::set(feature::mav{}, feature::zero_crossings{},
                                feature::slope_sign_changes{}, feature::waveform_length{}) |
                   classify::lda{},
               data);
}

struct decided {
    int label;
    std::vector<float> scores;
    myelin::stamp when;

    friend bool operator==(const decided&, const decided&) = default;
};

/// A sink that keeps every decision.
struct decisions {
    std::vector<decided> all;

    void operator()(const myelin::decision<float>& made) {
        all.push_back({made.label, {made.scores.begin(), made.scores.end()}, made.when});
    }
};

} // namespace test
