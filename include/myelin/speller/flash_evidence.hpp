// From a classifier's margin to the evidence of a flash: ln p(margin | target) / p(margin | other).
// It is a line, fitted by logistic regression with equal class weights and Platt's (1999) targets,
// and held level beyond the margins that were seen, so that one artefact cannot decide a selection.
//
// The line is then lowered, so that it holds against a person who attends to no key. High-passed
// EEG has no mean, so what a target adds to its own margin it takes from those of its neighbours.
// With no target at all, margins therefore lie at the mean of all flashes, and not at the lower one
// of the others. Every key flashes equally often in a round, so their order does not change.
#pragma once

#include <myelin/classify/calibrated.hpp>

namespace myelin::inline MYELIN_TARGET::speller {

/// The line from margins to evidence. Made by `fit_evidence`.
struct flash_evidence {
    double slope = 0;   ///< Never negative.
    double offset = 0;  ///< The evidence of a margin of 0.
    double lowest = 0;  ///< With `highest`, the range to which a margin is limited.
    double highest = 0; ///< Not below `lowest`.

    /// For `posterior::add_flash`.
    double operator()(double margin) const {
        return simd::fma(slope, std::clamp(margin, lowest, highest), offset);
    }

    void check() const {
        require(slope >= 0 && lowest <= highest && std::isfinite(slope + offset + lowest + highest),
                "the evidence of flashes needs finite numbers, a slope that is not negative and a "
                "range that is not reversed");
    }
};

/// From the margins of all the flashes of selections that the classifier was not trained on. If
/// targets do not score higher than the others, every flash has the evidence 0.
inline flash_evidence fit_evidence(std::span<const double> targets,
                                   std::span<const double> others) {
    require(!targets.empty() && !others.empty(),
            "calibrating evidence needs both target and other flashes");
    require(simd::all_finite(targets) && simd::all_finite(others),
            "calibrating evidence needs finite margins");
    std::vector<double> margins(others.begin(), others.end());
    margins.insert(margins.end(), targets.begin(), targets.end());
    std::vector<std::size_t> labels(others.size(), 0);
    labels.resize(margins.size(), 1);

    auto sorted = margins;
    std::sort(sorted.begin(), sorted.end());
    const auto tail = (std::min)({sorted.size() / 200, targets.size() / 2, others.size() / 2});
    flash_evidence line{.lowest = sorted[tail], .highest = sorted[sorted.size() - 1 - tail]};
    for (double& each : margins) {
        each = std::clamp(each, line.lowest, line.highest);
    }
    const auto weight = [&](std::span<const double> part) {
        return static_cast<double>(margins.size()) / static_cast<double>(2 * part.size());
    };
    const auto found =
        classify::detail::fit_sigmoid(margins, labels, 1, {weight(others), weight(targets)});
    if (found.slope > 0) {
        line.slope = found.slope;
        const auto mean_of_first = [&](std::size_t count) {
            return std::accumulate(margins.data(), margins.data() + count, 0.0) /
                   static_cast<double>(count);
        };
        const double lift = mean_of_first(margins.size()) - mean_of_first(others.size());
        line.offset = found.offset - (found.slope * lift);
    }
    return line;
}

} // namespace myelin::inline MYELIN_TARGET::speller
