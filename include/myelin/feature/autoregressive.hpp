// Autoregressive coefficients whose order and method are chosen at run time, fixed or adaptive:
// x[t] ≈ Σ a[k] x[t−k]. `ar<Order>` is the faster form of Yule and Walker's method.
#pragma once

#include <myelin/feature/per_channel.hpp>
#include <myelin/spectral/adaptive_ar.hpp>
#include <myelin/spectral/ar.hpp>

namespace myelin::inline MYELIN_TARGET::feature {

namespace detail {

// The step of `autoregressive`.
struct autoregressive_step {
    spectral::ar_options options;
    std::size_t longest = 0;

    using state = spectral::detail::ar_fitter;
    state start(arena& memory) const { return {options.order, options.method, longest, memory}; }

    template <Sample T>
    bool apply(frames<const T> in, std::span<T> out, state& fitter) const {
        if (in.length() < options.least_length() || in.length() > longest) {
            return false;
        }
        for (const auto block : simd::blocks<double>(in.channels())) {
            fitter.fit(in, block);
            for (std::size_t k = 0; k < options.order; ++k) {
                block.store(&out[k * in.channels()], fitter.coefficients()[k]);
            }
        }
        return true;
    }

    void fields(auto&& visit) {
        visit("options", options);
        visit("longest", longest);
    }
};

} // namespace detail

/// The coefficients of each channel, named after the method: `C3/ar.1`, `C3/ar_burg.1`,
/// `C3/ar_cov.1` or `C3/ar_mcov.1`. An all-zero window gives zeros.
struct autoregressive {
    static constexpr std::string_view name = "feature::autoregressive";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    spectral::ar_options options;

    void check() const { options.check(); }

    template <Sample T>
    described<detail::autoregressive_step> prepare(const layout& in) const {
        constexpr std::array prefixes{"ar.", "ar_burg.", "ar_cov.", "ar_mcov."};
        require_length(in, options.least_length(), name);
        const auto* prefix = prefixes[static_cast<std::size_t>(options.method)];
        return {{options, in.length}, in.renamed(names_for(in, numbered(prefix, options.order)))};
    }
};

/// Which of a window's adaptive estimates stands for it.
enum class ar_estimate : std::uint8_t { last, mean };

/// Adaptive coefficients, begun afresh in each window: `C3/aar.1`. An all-zero window gives zeros.
struct adaptive_ar {
    static constexpr std::string_view name = "feature::adaptive_ar";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    spectral::adaptive_ar_options options{};
    ar_estimate estimate = ar_estimate::last;

    struct state {
        spectral::detail::ar_tracker tracker;
        std::span<simd::lanes<double>> kept;
    };

    void check() const { options.check(); }

    layout describe(const layout& in) const {
        require_length(in, options.order + 1, name);
        return in.renamed(names_for(in, numbered("aar.", options.order)));
    }

    state start(arena& memory) const {
        return {{options, memory}, memory.take<simd::lanes<double>>(options.order)};
    }

    template <Sample T>
    bool apply(frames<const T> in, std::span<T> out, state& now) const {
        using V = simd::lanes<double>;
        if (in.length() <= options.order) {
            return false;
        }
        const auto first = estimate == ar_estimate::mean ? options.order : in.length() - 1;
        for (const auto block : simd::blocks<double>(in.channels())) {
            std::fill(now.kept.begin(), now.kept.end(), V(0.0));
            now.tracker.run(in, block, [&](std::size_t t, std::span<const V> a) {
                for (std::size_t k = 0; k < a.size() && t >= first; ++k) {
                    now.kept[k] += a[k];
                }
            });
            for (std::size_t k = 0; k < options.order; ++k) {
                block.store(&out[k * in.channels()],
                            now.kept[k] / simd::splat<V>(in.length() - first));
            }
        }
        return true;
    }

    void fields(auto&& visit) {
        visit("options", options);
        visit("estimate", estimate);
    }
};

} // namespace myelin::inline MYELIN_TARGET::feature
