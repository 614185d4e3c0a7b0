// The scatter Σ x xᵀ of sliding windows, summed hop by hop, so that each hop is multiplied once.
//
// A hop's sums are reused only if its samples are the same, bit for bit. A window's result thus
// never depends on the windows before it.
#pragma once

#include <myelin/core/examples.hpp>
#include <myelin/spatial/detail/square.hpp>

#include <cstring>

namespace myelin::inline MYELIN_TARGET::spatial::detail {

// How windows slide. With no hops, each is summed whole.
struct overlap {
    std::size_t hop = 0;  // In frames.
    std::size_t hops = 0; // In a window.
    std::size_t bands = 0;

    // As the first two windows show it, if keeping sums would pay.
    template <Sample T>
    static overlap of(const examples<T>& data) {
        if (data.size() < 2 || !data.form().fixed_length) {
            return {};
        }
        const auto length = static_cast<std::int64_t>(data.form().length);
        const auto first = data.at(0).when;
        const auto span = first.end - first.begin; // In the frames of the pipeline's input.
        const auto hop = span > 0 ? (data.at(1).when.begin - first.begin) * length / span : 0;
        if (hop < 16 || hop > 128 || length % hop != 0 || length < 4 * hop || length > 64 * hop) {
            return {};
        }
        return {static_cast<std::size_t>(hop), static_cast<std::size_t>(length / hop),
                data.form().bands};
    }

    void fields(auto&& visit) {
        visit("hop", hop);
        visit("hops", hops);
        visit("bands", bands);
    }
};

template <Sample T>
class hop_sums {
public:
    // Firmware would rather have the memory. Zeroed samples and zeroed sums agree from the start.
    hop_sums(arena& memory, std::size_t channels, const overlap& slide)
        : slide_(MYELIN_HAS_SIMD ? slide : overlap{}), size_(channels),
          area_(channels * simd::padded<double>(channels)),
          seen_(memory.take_frames<T>(slide_.hop * slide_.hops, slide_.bands * channels)),
          sums_(memory.take<double>(slide_.hops * slide_.bands * area_).data()) {}

    // Takes the next window of all bands; false if it is not of the kind that slides.
    bool advance(frames<const T> window) {
        if (seen_.empty() || window.length() != seen_.length() ||
            window.channels() != seen_.channels()) {
            return false;
        }
        oldest_ = (oldest_ + 1) % slide_.hops;
        for (std::size_t h = 0; h < slide_.hops; ++h) {
            const auto slot = (oldest_ + h) % slide_.hops;
            const auto hop = window.slice(h * slide_.hop, slide_.hop);
            const auto kept = seen_.slice(slot * slide_.hop, slide_.hop);
            if (same(hop, kept)) {
                continue;
            }
            copy_frames(hop, kept);
            for (std::size_t band = 0; band < slide_.bands; ++band) {
                const square sum{sums_of(band, slot), size_, area_ / size_};
                const auto x = hop.columns(band * size_, size_);
                sum.clear();
                add_product(x, x, sum, true);
            }
        }
        return true;
    }

    // The upper triangle of one band's scatter, in the last window.
    void total(std::size_t band, square out) const {
        using V = simd::lanes<double>;
        const auto area = area_;
        const double* const first = sums_of(band, 0);
        const auto oldest = oldest_ * area;
        const auto end = slide_.hops * area;
        for (std::size_t i = 0; i < area; i += simd::width<double>) {
            auto sum = simd::splat<V>(0);
            for (auto at = oldest + i; at < end; at += area) {
                sum += simd::load<V>(first + at);
            }
            for (auto at = i; at < oldest; at += area) {
                sum += simd::load<V>(first + at);
            }
            simd::store(out.data + i, sum);
        }
    }

private:
    static bool same(frames<const T> x, frames<const T> kept) {
        const auto together = x.stride() == x.channels() ? x.length() : 1;
        for (std::size_t t = 0; t < x.length(); t += together) {
            // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the bits are what is meant.
            if (std::memcmp(&x(t, 0), &kept(t, 0), together * x.channels() * sizeof(T)) != 0) {
                return false;
            }
        }
        return true;
    }

    double* sums_of(std::size_t band, std::size_t slot) const {
        return sums_ + (((band * slide_.hops) + slot) * area_);
    }

    overlap slide_;
    std::size_t size_;
    std::size_t area_;
    frames<T> seen_; // A ring of hops.
    double* sums_;
    std::size_t oldest_ = 0;
};

} // namespace myelin::inline MYELIN_TARGET::spatial::detail
