// Learned spatial filters with their patterns: what CSP, xDAWN and ICA give.
#pragma once

#include <myelin/core/linalg.hpp>
#include <myelin/spatial/mix.hpp>

namespace myelin::inline MYELIN_TARGET::spatial {

/// Learned filters, a row each. CSP and xDAWN sign each so that its largest weight is positive.
struct filter_set {
    linalg::matrix filters;     ///< What to multiply a frame by.
    linalg::matrix patterns;    ///< How each filter's source shows in the channels: for scalp maps.
    std::vector<double> ratios; ///< The ratio of variances that each filter reaches.
    std::vector<std::string> names;

    /// The stage that gives each filter's output under its name.
    mix sources() const { return {filters, names, {}}; }
};

namespace detail {

// -1 if the largest element is negative, or else 1.
inline double sign_of_largest(std::span<const double> values) {
    const auto [low, high] = std::minmax_element(values.begin(), values.end());
    return *high < -*low ? -1 : 1;
}

// Adds vector k of a system that was solved against `background`, times `gain`.
inline void add_filter(filter_set& to, const linalg::eigensystem& system, std::size_t k,
                       const linalg::matrix& background, double gain, std::string name) {
    const auto vector = system.vectors.row(k);
    gain *= sign_of_largest(vector);
    for (std::size_t c = 0; c < vector.size(); ++c) {
        to.filters.values.push_back(vector[c] * gain);
        to.patterns.values.push_back(
            simd::dot(background.row(c).data(), vector.data(), vector.size()) / gain);
    }
    to.filters.columns = to.patterns.columns = vector.size();
    to.filters.rows = to.patterns.rows = to.names.size() + 1;
    to.ratios.push_back(system.values[k]);
    to.names.push_back(std::move(name));
}

} // namespace detail
} // namespace myelin::inline MYELIN_TARGET::spatial
