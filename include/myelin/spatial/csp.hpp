// Common spatial patterns (Ramoser et al. 2000): the filters under which one class's variance is
// greatest and least, as a share of both classes'. More classes are each set against the mean of
// the rest. After a filter bank, each band gets its own filters (Ang et al. 2008).
#pragma once

#include <myelin/feature/statistics.hpp>
#include <myelin/spatial/covariance.hpp>
#include <myelin/spatial/filters.hpp>
#include <myelin/spatial/mix.hpp>

#include <numeric>

namespace myelin::inline MYELIN_TARGET::spatial {

/// The options of `csp` and `csp_filters`.
struct csp_options {
    std::size_t pairs = 3; ///< Filters from each end, for each band and, beyond two, each class.
    covariance_options covariance{.amount = 0.01};
    bool unit_trace = true; ///< Whether every training window counts alike, however strong.
    bool relative = false;  ///< Whether each variance is divided by the sum of its band's.

    void check() const {
        require(pairs > 0, "CSP needs at least 1 pair of filters");
        covariance.check();
    }
};

namespace detail {

// Summed in double, in which a direction that referencing removed can be told from a weak one.
template <Sample T>
std::vector<linalg::matrix> class_covariances(const examples<T>& data, std::size_t band,
                                              const csp_options& options) {
    const auto size = band_width(data.form(), "CSP");
    const auto counts = data.class_counts();
    require(counts.size() > 1, "CSP needs at least two classes");
    for (std::size_t k = 0; k < counts.size(); ++k) {
        require(counts[k] > 0, "CSP cannot learn: the class \"", data.classes()[k],
                "\" has no training windows");
    }
    std::vector<linalg::matrix> means(counts.size(), linalg::matrix(size, size));
    for (std::size_t i = 0; i < data.size(); ++i) {
        const auto one = covariance_matrix(
            frame_buffer<double>::copy_of(data.window(i).columns(band * size, size)),
            options.covariance);
        const double scale = options.unit_trace ? simd::ratio(1.0, one.trace()) : 1;
        means[data.label(i)].add(one, scale / static_cast<double>(counts[data.label(i)]));
    }
    return means;
}

inline filter_set contrast_classes(const std::vector<linalg::matrix>& means,
                                   const std::vector<std::string>& classes, std::size_t pairs) {
    filter_set found;
    for (std::size_t k = 0; k < (means.size() == 2 ? 1 : means.size()); ++k) {
        auto both = means[k];
        for (std::size_t other = 0; other < means.size(); ++other) {
            both.add(means[other], other == k ? 0 : 1 / static_cast<double>(means.size() - 1));
        }
        const auto system = linalg::generalized_eigen(means[k], both);
        const auto rank = system.values.size();
        require(pairs <= rank / 2, "CSP was asked for ", pairs, " pairs of filters, but ", rank,
                " independent channels allow at most ", rank / 2);
        for (std::size_t i = 0; i < 2 * pairs; ++i) {
            add_filter(found, system, i < pairs ? i : rank - (2 * pairs) + i, both, 1,
                       means.size() == 2 ? text("csp", i + 1)
                                         : text("csp", i + 1, ".", classes[k]));
        }
    }
    return found;
}

} // namespace detail

/// The filters of one band of labelled windows, by falling share of the first class's variance.
/// Each gives the sum of the two covariances that it contrasts a variance of 1.
template <Sample T>
filter_set csp_filters(const examples<T>& data, const csp_options& options = {},
                       std::size_t band = 0) {
    options.check();
    require(band < data.form().bands, "there is no band ", band, "; bands run from 0 to ",
            data.form().bands - 1);
    return detail::contrast_classes(detail::class_covariances(data.usable(), band, options),
                                    data.classes(), options.pairs);
}

namespace detail {

// The step of `csp`.
template <Sample T>
struct csp_step {
    mixing_step<T> filters;
    std::size_t length = 0;
    bool relative = false;

    frames<T> start(arena& memory) const {
        return memory.take_frames<T>(length, filters.offsets.size());
    }

    void apply(frames<const T> in, std::span<T> out, frames<T> scratch) const {
        const auto sources = scratch.slice(0, in.length());
        filters.apply(in, sources);
        feature::per_channel<feature::variance>{}.apply<T>(sources, out);
        for (std::size_t first = 0; relative && first < out.size(); first += filters.outputs) {
            const auto band = out.subspan(first, filters.outputs);
            const T total = std::accumulate(band.begin(), band.end(), T{0});
            for (T& each : band) {
                each = simd::ratio(each, total);
            }
        }
        for (const auto block : simd::blocks<T>(out.size())) {
            block.store(out.data(), feature::detail::finite_log(block.load(out.data())));
        }
    }

    void fields(auto&& visit) {
        visit("filters", filters);
        visit("length", length);
        visit("relative", relative);
    }
};

} // namespace detail

/// The logarithm of the variance under each filter; about −87.3 for a flat window.
struct csp {
    static constexpr std::string_view name = "spatial::csp";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    csp_options options;

    void check() const { options.check(); }

    template <Sample T>
    described<detail::csp_step<T>> fit(const examples<T>& data) const {
        const auto& in = data.form();
        std::vector<linalg::matrix> bands;
        std::vector<std::string> names;
        for (std::size_t band = 0; band < in.bands; ++band) {
            auto found = csp_filters(data, options, band);
            for (const auto& each : found.names) {
                names.push_back(
                    text(each, in.bands > 1 ? text(".band", band + 1) : "", "/var.log"));
            }
            bands.push_back(std::move(found.filters));
        }
        return {{detail::mixing_step<T>::of(bands), in.length, options.relative},
                in.renamed(std::move(names))};
    }
};

} // namespace myelin::inline MYELIN_TARGET::spatial
