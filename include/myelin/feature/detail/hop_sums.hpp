// One-pass features of sliding windows, from the sums of each hop.
//
// Counted back from its end, a window is some whole hops, the last frames of one more, and an
// opening too short to look back in. Its sums are always put together from these pieces, in one
// order. Those of the older whole hops are kept from the window before or else computed again, so
// the bits do not depend on which windows came earlier, and no error builds up.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/feature/detail/one_pass.hpp>

namespace myelin::inline MYELIN_TARGET::feature::detail {

template <class F>
concept AddsUp = requires(decltype(std::declval<const F&>().template begin<float>()) sums) {
    sums.include(sums.totals());
};

template <class Sums>
inline constexpr std::size_t totals_in = std::tuple_size_v<decltype(std::declval<Sums>().totals())>;

template <Sample T, class Sums>
MYELIN_INLINE void write_totals(T*& to, const Sums& sums) {
    const auto totals = sums.totals();
    MYELIN_UNROLL
    for (std::size_t k = 0; k < totals_in<Sums>; ++k, to += simd::width<T>) {
        simd::store(to, totals[k]);
    }
}

template <Sample T, class Sums, std::size_t... K>
MYELIN_INLINE void include_totals(const T*& from, Sums& sums, std::index_sequence<K...> /*all*/) {
    sums.include({simd::load<simd::lanes<T>>(from + (K * simd::width<T>))...});
    from += sizeof...(K) * simd::width<T>;
}

// For each block of channels, a ring with the totals of each hop.
template <Sample T>
struct hop_sums {
    T* rings = nullptr; // Null where windows share too little.
    std::size_t length = 0;
    std::size_t hop = 0;
    std::size_t hops = 0;   // Whole ones in a window.
    std::size_t newest = 0; // The place in the ring of the window's last hop.
    bool older_known = false;

    template <class... F>
    static hop_sums start([[maybe_unused]] arena& memory, [[maybe_unused]] std::size_t channels,
                          [[maybe_unused]] std::size_t length, [[maybe_unused]] std::size_t hop) {
        if constexpr (sizeof...(F) > 0 && (AddsUp<F> && ...)) {
            // Adding up a hop's totals costs about as much as one of its frames.
            if (hop >= 4 && length >= depth_of<F...> + (2 * hop)) {
                constexpr auto totals =
                    (totals_in<decltype(std::declval<F>().template begin<float>())> + ...);
                const auto body = length - depth_of<F...>;
                const auto size = simd::padded<T>(channels) * ((body / hop) + 1) * totals;
                return {memory.take<T>(size).data(), length, hop, body / hop};
            }
        }
        return {};
    }

    // How `one_pass` is to go through the next window.
    template <class... F>
    decltype(auto) way_through([[maybe_unused]] std::size_t frames,
                               [[maybe_unused]] std::size_t shift) {
        if constexpr ((AddsUp<F> && ...)) {
            older_known = shift == hop && frames == length;
            newest = newest == hops ? 0 : newest + 1;
            return std::as_const(*this);
        } else {
            return whole_window{};
        }
    }

    template <bool Plain, class... F, class... Sums>
    MYELIN_INLINE void add(simd::column<T> x, const F&... features, Sums&... sums) const {
        constexpr auto depth = depth_of<F...>;
        constexpr auto size = (totals_in<Sums> + ...) * simd::width<T>;
        const bool by_hops = rings != nullptr && x.size() == length;
        const auto place = [&](std::size_t back) {
            const auto slot = back > newest ? newest + hops + 1 - back : newest - back;
            return rings + (((x.channels.first / simd::width<T> * (hops + 1)) + slot) * size);
        };
        // From the oldest piece to the newest, all through one copy of the loop.
        for (std::size_t back = by_hops ? hops : 0;; back = older_known ? 0 : back - 1) {
            const auto end = x.size() - (back * hop);
            add_frames<depth>(x, by_hops && back < hops ? end - hop : depth, end, sums...);
            if (by_hops) {
                T* totals = place(back);
                (write_totals(totals, sums), ...);
            }
            if (back == 0) {
                break;
            }
            ((sums = begin_sums<Plain, simd::lanes<T>>(features)), ...);
        }
        add_opening<F...>(x, sums...);
        for (std::size_t back = 1; by_hops && back <= hops; ++back) {
            const T* totals = place(back);
            (include_totals(totals, sums, std::make_index_sequence<totals_in<Sums>>()), ...);
        }
    }
};

} // namespace myelin::inline MYELIN_TARGET::feature::detail
