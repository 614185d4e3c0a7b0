// The natural logarithm of features. Amplitudes spread in proportion to their size, so their
// logarithms suit a linear classifier better.
#pragma once

#include <myelin/feature/set.hpp>

namespace myelin::inline MYELIN_TARGET::feature {

/// Takes the logarithm of every feature. Zero and negative values give that of the smallest normal
/// `float`, about −87.3, so that a flat channel stays finite.
struct logarithm {
    static constexpr std::string_view name = "feature::logarithm";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::features;
    static constexpr shape output(shape in) { return in; }

    static layout describe(layout in) {
        for (auto& each : in.names) {
            each += ".log";
        }
        return in;
    }

    template <Sample T>
    void apply(std::span<const T> in, std::span<T> out) const {
        for (const auto block : simd::blocks<T>(in.size())) {
            block.store(out.data(), detail::finite_log(block.load(in.data())));
        }
    }
};

/// The logarithms of some features, as a part of a set: `log(mav{}, waveform_length{})`.
template <Feature... Features>
auto log(const Features&... features) {
    return set(features...) | logarithm{};
}

} // namespace myelin::inline MYELIN_TARGET::feature
