// Ensemble task-related component analysis (Nakanishi et al. 2018). In each sub-band, each class
// gets the spatial filter, of unit length, under which its trials repeat best. A window and a
// class's mean trial pass all the classes' filters; the score is the weighted sum over the bands of
// their correlation, with its sign. Trials must start in the same phase.
#pragma once

#include <myelin/classify/detail/band_splitter.hpp>
#include <myelin/classify/detail/flicker.hpp>
#include <myelin/classify/detail/training.hpp>
#include <myelin/core/linalg.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// The options of `trca`.
struct trca_options {
    sub_bands bank{}; ///< The bands that are summed over.
};

namespace detail {

// The filter of one class: a weight for each channel. Trials are frames × channels with zero
// means.
inline std::vector<double> trca_filter(const std::vector<linalg::matrix>& trials) {
    require(!trials.empty(), "TRCA was given no trials");
    linalg::matrix sum(trials.front().rows, trials.front().columns);
    linalg::matrix within(sum.columns, sum.columns);
    for (const auto& each : trials) {
        require(each.rows == sum.rows && each.columns == sum.columns,
                "TRCA needs trials of one length, with the same channels");
        sum.add(each);
        within.add(linalg::gram(each));
    }
    const auto found = linalg::generalized_eigen(linalg::gram(sum), within, 1e-8).vectors;
    require(found.rows > 0, "TRCA cannot learn from trials that are all flat");
    std::vector<double> weights(found.row(0).begin(), found.row(0).end());
    const double size = std::sqrt(simd::dot(weights.data(), weights.data(), weights.size()));
    for (double& weight : weights) {
        weight /= size;
    }
    return weights;
}

// The step of `trca`. A shorter window than those it learned from meets the start of each mean.
template <Sample T>
struct trca_step {
    band_splitter<T> splitter;
    std::size_t classes = 0;
    constants<T> means;   // Unfiltered: classes × frames × channels.
    constants<T> metrics; // W Wᵀ of each band's filters W: bands × channels × channels.
    constants<T> weights; // Of each band.

    struct state {
        typename band_splitter<T>::state bands;
        band_moments<T> moments;
        frames<T> templates;    // Each class's bands times the metric, scaled to give the score,
        std::size_t length = 0; // for windows of this many frames.
        std::span<T> inverse;   // For each lane, 1 over the size of its band after the filters.
    };

    static constexpr std::size_t least_length() { return 3; }

    state start(arena& memory) const {
        return {splitter.start(memory),
                {splitter, memory},
                take_padded<T>(memory, classes * splitter.longest, splitter.lanes()),
                0,
                memory.take<T>(simd::padded<T>(splitter.lanes()))};
    }

    bool apply(frames<const T> in, std::span<T> scores, state& now) const {
        std::fill(scores.begin(), scores.end(), T{0});
        const auto length = in.length();
        if (length < least_length() || length > splitter.longest) {
            return false;
        }
        if (now.length != length) {
            now.length = length;
            for (std::size_t k = 0; k < classes; ++k) {
                make_template(k, now);
            }
        }
        const auto parted = normalised(in, now);
        for (std::size_t k = 0; k < classes; ++k) {
            scores[k] =
                simd::dot(parted.data(), &now.templates(k * length, 0), length * parted.stride());
        }
        return true;
    }

    void fields(auto&& visit) {
        visit("splitter", splitter);
        visit("classes", classes);
        visit("means", means);
        visit("metrics", metrics);
        visit("weights", weights);
    }

private:
    const T* metric(std::size_t band, std::size_t channel) const {
        return metrics.data() + (((band * splitter.channels) + channel) * splitter.channels);
    }

    // The bands less their means, each of size 1 once it has passed the filters.
    frames<T> normalised(frames<const T> in, const state& now) const {
        const auto parted = splitter.split(in, now.bands);
        now.moments.measure(splitter, parted);
        for (std::size_t band = 0; band < splitter.bands; ++band) {
            T power = 0;
            for (std::size_t c = 0; c < splitter.channels; ++c) {
                for (std::size_t j = 0; j <= c; ++j) {
                    power = simd::fma(metric(band, c)[j] * (j == c ? T{1} : T{2}),
                                      now.moments.products(c - j, splitter.lane(j, band)), power);
                }
            }
            for (std::size_t c = 0; c < splitter.channels; ++c) {
                now.inverse[splitter.lane(c, band)] = power > 0 ? 1 / std::sqrt(power) : 0;
            }
        }
        for (const auto part : simd::blocks<T>(splitter.lanes())) {
            const auto mean = part.load(now.moments.sums.data()) / static_cast<T>(in.length());
            const auto inverse = part.load(now.inverse.data());
            for (std::size_t t = 0; t < in.length(); ++t) {
                part.store(&parted(t, 0), (part.load(&parted(t, 0)) - mean) * inverse);
            }
        }
        return parted;
    }

    void make_template(std::size_t k, const state& now) const {
        const auto channels = splitter.channels;
        const auto parted = normalised(
            {means.data() + (k * splitter.longest * channels), now.length, channels}, now);
        const auto out = now.templates.slice(k * now.length, now.length);
        fill_frames(out, 0);
        for (std::size_t band = 0; band < splitter.bands; ++band) {
            for (std::size_t c = 0; c < channels; ++c) {
                const T* row = metric(band, c);
                for (std::size_t t = 0; t < now.length; ++t) {
                    T sum = 0;
                    for (std::size_t j = 0; j < channels; ++j) {
                        sum = simd::fma(row[j], parted(t, splitter.lane(j, band)), sum);
                    }
                    out(t, splitter.lane(c, band)) = sum * weights[band];
                }
            }
        }
    }
};

} // namespace detail

/// Takes windows. It needs no frequencies, and tells apart lights that differ only in phase.
struct trca {
    static constexpr std::string_view name = "classify::trca";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::decision;

    trca_options options;

    template <Sample T>
    detail::trca_step<T> fit(const examples<T>& data) const {
        detail::require_equal_trials(data, name);
        require_length(data.form(), detail::trca_step<T>::least_length(), name);
        const auto splitter = detail::band_splitter<T>::of(options.bank, data.form(), name);
        heap_arena memory;
        const auto bands = splitter.start(memory);
        std::vector<double> means;
        std::vector filters(splitter.bands, linalg::matrix(0, data.width()));
        for (const auto& members : detail::members_of(data)) {
            linalg::matrix mean(data.form().length, data.width());
            std::vector<std::vector<linalg::matrix>> trials(splitter.bands);
            for (const auto i : members) {
                const auto window = data.window(i);
                for (std::size_t t = 0; t < mean.rows; ++t) {
                    for (std::size_t c = 0; c < mean.columns; ++c) {
                        mean(t, c) += static_cast<double>(window(t, c) - window(0, c));
                    }
                }
                const auto parted = splitter.split(window, bands);
                for (std::size_t band = 0; band < splitter.bands; ++band) {
                    trials[band].push_back(splitter.centred(parted, band));
                }
            }
            mean *= 1 / static_cast<double>(members.size());
            means.insert(means.end(), mean.values.begin(), mean.values.end());
            for (std::size_t band = 0; band < splitter.bands; ++band) {
                const auto found = detail::trca_filter(trials[band]);
                filters[band].values.insert(filters[band].values.end(), found.begin(), found.end());
                ++filters[band].rows;
            }
        }
        std::vector<double> metrics;
        std::vector<double> weights;
        for (const auto& ensemble : filters) {
            const auto metric = linalg::gram(ensemble).values;
            metrics.insert(metrics.end(), metric.begin(), metric.end());
            weights.push_back(sub_bands::weight(weights.size()));
        }
        return {splitter, data.classes().size(), constants<T>::copy_of(means),
                constants<T>::copy_of(metrics), constants<T>::copy_of(weights)};
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
