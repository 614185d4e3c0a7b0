// What stands for a filter bank in an exported header. A bank keeps its bands on the heap, since
// their number is chosen at run time; by the time of the export that number is known.
#pragma once

#include <myelin/filter/iir.hpp>

namespace myelin::inline MYELIN_TARGET::io::detail {

// The stage and the step of a `filter::bank` of `Bands` filters.
template <Sample T, std::size_t Bands>
struct exported_bank : filter::detail::signal_stage {
    static constexpr std::string_view name = "filter::bank";

    std::array<filter::detail::iir_step<T>, Bands> bands;

    using state = std::span<typename filter::detail::iir_step<T>::state>;

    state start(arena& memory) const {
        const auto now = memory.take<typename state::value_type>(Bands);
        std::transform(bands.begin(), bands.end(), now.begin(),
                       [&](const auto& band) { return band.start(memory); });
        return now;
    }

    static void restart(state& now) {
        std::for_each(now.begin(), now.end(), filter::detail::iir_step<T>::restart);
    }

    void apply(frames<const T> in, frames<T> out, state& now) const {
        for (std::size_t b = 0; b < Bands; ++b) {
            bands[b].apply(in, out.columns(b * in.channels(), in.channels()), now[b]);
        }
    }

    void fields(auto&& visit) { visit("bands", bands); }
};

} // namespace myelin::inline MYELIN_TARGET::io::detail
