// Filter-bank CCA (Chen et al. 2015): a class's score is the weighted sum, over the sub-bands, of
// its squared canonical correlation. The higher bands let weak harmonics be heard over the alpha.
#pragma once

#include <myelin/classify/cca.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// The options of `fbcca` and `fbcca_scores`.
struct fbcca_options {
    std::vector<hertz> frequencies{};   ///< One for each class.
    std::size_t harmonics = 3;          ///< The frequency itself is the first.
    sub_bands bank{};                   ///< The bands that are summed over.
    std::vector<std::string> classes{}; ///< Their names; by default such as "13Hz".
};

/// Takes windows, and learns nothing.
struct fbcca {
    static constexpr std::string_view name = "classify::fbcca";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::decision;

    fbcca_options options;

    void check() const { detail::check_flicker(options.frequencies, options.harmonics, name); }

    template <Sample T>
    described<detail::cca_step<T>> prepare(const layout& in) const {
        auto built = detail::against_sinusoids<T>(options, options.bank, in, name);
        std::vector<T> weights(built.step.splitter.bands);
        for (std::size_t band = 0; band < weights.size(); ++band) {
            weights[band] = static_cast<T>(sub_bands::weight(band));
        }
        built.step.weights = std::move(weights);
        return built;
    }
};

/// The score of each frequency for one window.
template <SampleSource X>
std::vector<sample_of<X>> fbcca_scores(const X& x, hertz rate, const fbcca_options& options) {
    return detail::scores_of<sample_of<X>>(fbcca{options}, view(x), rate);
}

} // namespace myelin::inline MYELIN_TARGET::classify
