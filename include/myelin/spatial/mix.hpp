// Any linear combination of the channels: out = W x + offset, frame by frame.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/core/vector_math.hpp>
#include <myelin/spatial/apply.hpp>

namespace myelin::inline MYELIN_TARGET::spatial {

namespace detail {

// The step of `mix`, and of every learned spatial filter. Each band has its own matrix.
template <Sample T>
struct mixing_step {
    std::size_t inputs = 0;  // In each band.
    std::size_t outputs = 0; // In each band.
    constants<T> weights;    // A row for each input channel.
    constants<T> offsets;    // One for each output channel.

    // From one matrix for each band, with a row for each output.
    static mixing_step of(std::span<const linalg::matrix> bands, std::vector<double> added = {}) {
        std::vector<double> all;
        for (const auto& each : bands) {
            const auto by_input = each.transposed();
            all.insert(all.end(), by_input.values.begin(), by_input.values.end());
        }
        added.resize(bands.size() * bands.front().rows);
        return {bands.front().columns, bands.front().rows, constants<T>::copy_of(all),
                constants<T>::copy_of(added)};
    }

    MYELIN_OUT_OF_LINE void apply(frames<const T> in, frames<T> out) const {
        for (std::size_t band = 0; band * inputs < in.channels(); ++band) {
            for (const auto block : simd::blocks<T>(outputs)) {
                combine(in.columns(band * inputs, inputs), out.columns(band * outputs, outputs),
                        band, block);
            }
        }
    }

    void fields(auto&& visit) {
        visit("inputs", inputs);
        visit("outputs", outputs);
        visit("weights", weights);
        visit("offsets", offsets);
    }

private:
    // Several frames share each row of weights. At the end the last frame stands in for the
    // missing.
    void combine(frames<const T> in, frames<T> out, std::size_t band, simd::block<T> block) const {
        using V = simd::lanes<T>;
        constexpr std::size_t together = MYELIN_HAS_SIMD ? 4 : 1;
        const T* rows = weights.data() + (band * inputs * outputs);
        const V offset = block.load(offsets.data() + (band * outputs));
        for (std::size_t t = 0; t < in.length(); t += together) {
            const auto frame = [&](std::size_t k) { return (std::min)(t + k, in.length() - 1); };
            std::array<V, together> sums;
            MYELIN_UNROLL
            for (std::size_t k = 0; k < together; ++k) {
                sums[k] = offset;
            }
            for (std::size_t c = 0; c < inputs; ++c) {
                const V row = block.load(rows + (c * outputs));
                MYELIN_UNROLL
                for (std::size_t k = 0; k < together; ++k) {
                    sums[k] = simd::fma(V(in(frame(k), c)), row, sums[k]);
                }
            }
            MYELIN_UNROLL
            for (std::size_t k = 0; k < together; ++k) {
                block.store(&out(frame(k), 0), sums[k]);
            }
        }
    }
};

} // namespace detail

/// Mixes by a matrix that you give. A NaN in any input channel reaches every output.
struct mix {
    static constexpr std::string_view name = "spatial::mix";
    static constexpr kind takes = kind::signal;
    static constexpr kind gives = kind::signal;
    static constexpr bool framewise = true;

    linalg::matrix weights{};         ///< A row for each output, a column for each input.
    std::vector<std::string> names{}; ///< By default the input's if it is square, or else mix1, …
    std::vector<double> offsets{};    ///< By default none.

    void check() const {
        require(weights.rows > 0 && weights.values.size() == weights.rows * weights.columns, name,
                " was given ", weights.values.size(), " weights for ", weights.rows, " rows of ",
                weights.columns);
        require(simd::all_finite<double>(weights.values) && simd::all_finite<double>(offsets), name,
                " was given NaN or infinity");
        require(names.empty() || names.size() == weights.rows, name, " was given ", names.size(),
                " names for ", weights.rows, " rows");
        require(offsets.empty() || offsets.size() == weights.rows, name, " was given ",
                offsets.size(), " offsets for ", weights.rows, " rows");
    }

    template <Sample T>
    described<detail::mixing_step<T>> prepare(const layout& in) const {
        require(weights.columns == in.width(), name, " has weights for ", weights.columns,
                " channels, but is given ", in.width());
        const auto unnamed = weights.rows == in.width() ? in.names : numbered("mix", weights.rows);
        return {detail::mixing_step<T>::of({&weights, 1}, offsets),
                in.renamed(names.empty() ? unnamed : names)};
    }
};

} // namespace myelin::inline MYELIN_TARGET::spatial
