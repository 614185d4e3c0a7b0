// Sets of time-domain features that are known by name. TDPSD is `tdpsd`, in its own header.
// Slope sign changes are strict in all of them, while LibEMG also counts flat runs.
// Each is a template only so that it costs nothing to compile until it is used.
#pragma once

#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/autoregressive.hpp>
#include <myelin/feature/counts.hpp>
#include <myelin/feature/hjorth.hpp>
#include <myelin/feature/order.hpp>
#include <myelin/feature/set.hpp>

namespace myelin::inline MYELIN_TARGET::feature {

/// Hudgins's set, LibEMG's HTD: MAV, zero crossings, slope sign changes and waveform length.
template <std::same_as<mav> First = mav>
auto htd() {
    return set(First{}, zero_crossings{}, slope_sign_changes{}, waveform_length{});
}

/// `htd` and Burg's AR(4). As everywhere here, x[t] ≈ Σ a[k] x[t−k]: LibEMG's have the other sign.
template <std::same_as<mav> First = mav>
auto tdar() {
    return set(htd<First>(), autoregressive{{.order = 4, .method = spectral::ar_method::burg}});
}

/// Four features for low sample rates (Phinyomark, Khushaba and Scheme 2018). The threshold is the
/// Willison amplitude's, in the signal's unit; the default is LibEMG's.
template <std::same_as<l_scale> First = l_scale>
auto ls4(double threshold = 0.002) {
    return set(First{}, maximum_fractal_length{}, mean_square_root{},
               willison_amplitude{threshold});
}

/// `ls4` and five more.
template <std::same_as<l_scale> First = l_scale>
auto ls9(double threshold = 0.002) {
    return set(ls4<First>(threshold), zero_crossings{}, rms{}, integrated_absolute{}, dasdv{},
               variance{});
}

/// The 24 EEG features that Değirmenci et al. (2023) name, in their order.
template <std::same_as<minimum> First = minimum>
auto time_domain_24() {
    return set(First{}, maximum{}, mean{}, standard_deviation{}, integrated_absolute{}, mav{},
               square_integral{}, variance{}, rms{}, waveform_length{}, average_amplitude_change{},
               dasdv{}, mode{}, kurtosis{}, skewness{}, hjorth{}, quartiles{}, zero_crossings{},
               slope_sign_changes{}, range{});
}

} // namespace myelin::inline MYELIN_TARGET::feature
