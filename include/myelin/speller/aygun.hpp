// The P300 method of Aygün 2023 (PhD thesis, Karabük University): 1–12 Hz and a notch, 700 ms from
// each flash, every tenth sample of every channel as one vector, z-scored. The classifier learns
// from averages of flashes, and is then given single ones. The Butterworth filter's order, 4, and
// z-scoring each vector by its own mean and deviation are our reading.
#pragma once

#include <myelin/classify/detail/training.hpp>
#include <myelin/core/recipe.hpp>
#include <myelin/feature/samples.hpp>
#include <myelin/speller/p300_options.hpp>

#include <map>

namespace myelin::inline MYELIN_TARGET::speller {

/// Gives each feature vector a mean of 0 and a standard deviation (over N) of 1. That puts an
/// average and a single flash on one scale, without which a Gaussian kernel that was trained on
/// averages is 0 for every flash.
struct zscore_vector {
    static constexpr std::string_view name = "speller::zscore_vector";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::features;
    static constexpr shape output(shape in) { return in; }

    template <Sample T>
    static void apply(std::span<const T> in, std::span<T> out) {
        const auto count = static_cast<double>(in.size());
        const double mean = std::accumulate(in.begin(), in.end(), 0.0) / count;
        double squares = 0;
        for (const double x : in) {
            squares = simd::fma(x - mean, x - mean, squares);
        }
        const double gain = squares > 0 ? std::sqrt(count / squares) : 0;
        std::transform(in.begin(), in.end(), out.begin(),
                       [&](double x) { return static_cast<T>((x - mean) * gain); });
    }
};

/// Trains a classifier on one average for each class of each group. It runs as that classifier.
template <Classifier Learner>
struct on_averages {
    static constexpr std::string_view name = "speller::on_averages";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    Learner learner;

    void check() const { check_options(learner); }

    template <Sample T>
    auto fit(const examples<T>& data) const {
        std::map<std::pair<int, int>, std::vector<std::size_t>> sets;
        for (std::size_t i = 0; i < data.size(); ++i) {
            sets[{data.truth(i).group, data.truth(i).label}].push_back(i);
        }
        frame_buffer<T> averages(sets.size(), data.width());
        annotations truth{.classes = data.classes(), .names = data.form().names};
        for (const auto& [set, members] : sets) {
            const auto mean = classify::detail::mean_of(data.subset(members));
            std::transform(mean.begin(), mean.end(), averages.frame(truth.labels.size()).begin(),
                           [](double x) { return static_cast<T>(x); });
            truth.groups.push_back(set.first);
            truth.labels.push_back(set.second);
        }
        return steps::build<T>(learner, examples<T>::of_rows(std::move(averages), truth));
    }
};

template <Classifier Learner>
on_averages(Learner) -> on_averages<Learner>;

/// The options of `aygun_recipe`.
struct aygun_options {
    hertz mains{50};                ///< The hum to remove.
    segment::epoch_options marks{}; ///< The screen's delay, and how late a mark may come.
    hertz edge{12};                 ///< The upper edge of the band: 60 Hz in the thesis's hybrid.
};

/// The recipe, with `log_odds{lda}`, `log_odds{logistic}` or an `svm` as its classifier. Give the
/// rows of each selection one group and its columns another: these are the thesis's four averages.
template <Sample T, Classifier Learner>
auto aygun_recipe(const layout& in, const Learner& classifier, const aygun_options& options = {}) {
    using namespace literals;
    const auto band = filter::bandpass<4>(1_Hz, options.edge, detail::from_steady);
    // Every tenth sample; or more of them, at a rate so low that the band would otherwise alias.
    const auto stride = static_cast<std::size_t>(std::clamp(in.rate / options.edge / 2, 1.0, 10.0));
    // clang-format off
    return input<T>(in.rate, in.names)
         | detail::without_hum(band, options.mains, in.rate)
         | segment::epochs(0_ms, 700_ms, options.marks)
         | feature::samples{.every = stride}
         | on_averages{zscore_vector{} | classifier};
    // clang-format on
}

using myelin::operator|; // Argument-dependent lookup searches only a stage's own namespace.

} // namespace myelin::inline MYELIN_TARGET::speller
