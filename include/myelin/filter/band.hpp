// The frequencies that a filter keeps, for recursive and FIR designs alike.
#pragma once

#include <myelin/core/units.hpp>

namespace myelin::inline MYELIN_TARGET::filter {

/// Which frequencies a filter keeps.
enum class band_type : std::uint8_t { lowpass, highpass, bandpass, bandstop };

/// A band type with its edges. A low-pass or high-pass has only the first.
struct band_edges {
    band_type type = band_type::lowpass;
    hertz first;
    hertz second;

    /// Whether `second` counts.
    bool has_two() const { return type == band_type::bandpass || type == band_type::bandstop; }

    /// Refuses edges that are out of order, or not between 0 Hz and the Nyquist frequency.
    void check(hertz rate) const {
        require_below_nyquist(first, rate, has_two() ? "a filter's lower edge" : "a filter's edge");
        if (has_two()) {
            require_below_nyquist(second, rate, "a filter's upper edge");
            require(first < second, "a filter's band from ", first, " to ", second,
                    " is empty; the lower edge must come first");
        }
    }
};

} // namespace myelin::inline MYELIN_TARGET::filter
