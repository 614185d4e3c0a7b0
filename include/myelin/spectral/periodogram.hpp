// Power spectra from all the frames at once: under one taper, as scipy.signal.periodogram; or under
// several (Thomson 1982), as MNE's psd_array_multitaper with normalization="full".
#pragma once

#include <myelin/spectral/detail/segment_transform.hpp>

namespace myelin::inline MYELIN_TARGET::spectral {

/// The periodogram of every channel.
template <SampleSource X>
spectrum<sample_of<X>> periodogram(const X& x, hertz rate,
                                   const periodogram_options& options = {}) {
    return detail::transform_for(view(x), rate, options).power(view(x), 0, rate);
}

/// The multitaper density of every channel.
template <SampleSource X>
spectrum<sample_of<X>> multitaper(const X& x, hertz rate, const multitaper_options& options = {}) {
    return detail::transform_for(view(x), rate, options).power(view(x), 0, rate);
}

} // namespace myelin::inline MYELIN_TARGET::spectral
