// A window's own samples as features, for event-related potentials such as the P300.
#pragma once

#include <myelin/feature/per_channel.hpp>

namespace myelin::inline MYELIN_TARGET::feature {

/// Frames 0, `every`, 2 × `every` and so on, each named after its frame: Cz/sample.12.
/// Nothing is filtered first, so low-pass the signal, or average.
struct samples {
    static constexpr std::string_view name = "feature::samples";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    std::size_t every = 1;
    bool averaged = false; ///< The mean of each whole run of `every` frames, instead of its first.

    void check() const { require(every > 0, name, " cannot take every 0th frame; the least is 1"); }

    layout describe(const layout& in) const {
        require(in.fixed_length, name, " needs windows of one length, but these vary");
        require_length(in, run(), name);
        std::vector<std::string> values;
        for (std::size_t k = 0; k <= (in.length - run()) / every; ++k) {
            values.push_back(text("sample.", k * every));
        }
        return in.renamed(names_for(in, values));
    }

    template <Sample T>
    void apply(frames<const T> in, std::span<T> out) const {
        const frames<T> rows(out, in.channels());
        const auto count = simd::splat<simd::lanes<T>>(run());
        for (const auto block : simd::blocks<T>(in.channels())) {
            const simd::column<T> x{in.data(), in.length(), in.stride(), block};
            for (std::size_t k = 0; k < rows.length(); ++k) {
                auto total = x[k * every];
                for (std::size_t t = 1; t < run(); ++t) {
                    total += x[(k * every) + t];
                }
                block.store(rows.frame(k).data(), total / count);
            }
        }
    }

    void fields(auto&& visit) {
        visit("every", every);
        visit("averaged", averaged);
    }

private:
    std::size_t run() const { return averaged ? every : 1; }
};

} // namespace myelin::inline MYELIN_TARGET::feature
