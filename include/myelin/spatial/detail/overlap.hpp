// The scatter Σ x xᵀ of sliding windows, summed hop by hop, so that each hop is multiplied once.
//
// A window is always put together from its hops, oldest first, whether their sums were kept or are
// new. Its result thus never depends on the windows before it.
#pragma once

#include <myelin/core/layout.hpp>
#include <myelin/spatial/detail/square.hpp>

namespace myelin::inline MYELIN_TARGET::spatial::detail {

// How windows slide. With no hops, each is summed whole.
struct overlap {
    std::size_t hop = 0;  // In frames.
    std::size_t hops = 0; // In a window.
    std::size_t bands = 0;

    // None unless keeping sums would pay.
    static overlap of(const layout& in) {
        const bool pays = in.hop >= 16 && in.hop <= 128 && in.length % in.hop == 0 &&
                          in.length >= 4 * in.hop && in.length <= 64 * in.hop;
        return pays ? overlap{in.hop, in.length / in.hop, in.bands} : overlap{};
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
    // Firmware would rather have the memory.
    hop_sums(arena& memory, std::size_t channels, const overlap& slide)
        : slide_(MYELIN_HAS_SIMD ? slide : overlap{}), size_(channels),
          area_(channels * simd::padded<double>(channels)),
          sums_(memory.take<double>(slide_.hops * slide_.bands * area_).data()) {}

    // Takes a window of all bands, which lies `shift` frames on from the last; 0 if that is not
    // known. False if it is not of the kind that slides.
    bool advance(frames<const T> window, std::size_t shift) {
        if (slide_.hops == 0 || window.length() != slide_.hop * slide_.hops ||
            window.channels() != slide_.bands * size_) {
            return false;
        }
        oldest_ = (oldest_ + 1) % slide_.hops;
        for (std::size_t h = shift == slide_.hop ? slide_.hops - 1 : 0; h < slide_.hops; ++h) {
            const auto slot = (oldest_ + h) % slide_.hops;
            const auto hop = window.slice(h * slide_.hop, slide_.hop);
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
    double* sums_of(std::size_t band, std::size_t slot) const {
        return sums_ + (((band * slide_.hops) + slot) * area_);
    }

    overlap slide_;
    std::size_t size_;
    std::size_t area_;
    double* sums_; // For each band, a ring of hops.
    std::size_t oldest_ = 0;
};

} // namespace myelin::inline MYELIN_TARGET::spatial::detail
