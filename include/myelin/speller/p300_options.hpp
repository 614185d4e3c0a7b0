// What the P300 recipes share. They take a mark for each flash, and are fitted to a dataset with a
// trial at each flash, of the classes `flash_classes()`. A decision's `scores[1]` is the flash's
// margin: the higher, the likelier that it was a target.
#pragma once

#include <myelin/filter/iir.hpp>
#include <myelin/segment/epochs.hpp>

namespace myelin::inline MYELIN_TARGET::speller {

/// The classes of a dataset of flashes, in the order that the recipes need.
inline std::vector<std::string> flash_classes() { return {"other", "target"}; }

/// The options of `p300_recipe`.
struct p300_options {
    hertz mains{50};                ///< The hum to remove.
    segment::epoch_options marks{}; ///< The screen's delay, and how late a mark may come.
};

namespace detail {

inline constexpr filter::iir_options from_steady{.start = filter::initial_state::steady};

// The band, and a notch unless the mains lie above what the rate can hold.
inline filter::iir without_hum(const filter::iir& band, hertz mains, hertz rate) {
    require(mains.value > 0, "the mains frequency is ", mains, "; it must be above 0 Hz");
    return mains < rate / 2 ? filter::in_series(band, filter::notch(mains)) : band;
}

} // namespace detail
} // namespace myelin::inline MYELIN_TARGET::speller
