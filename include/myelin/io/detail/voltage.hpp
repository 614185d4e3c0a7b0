// Converts voltages to microvolts, however a file spells their unit.
#pragma once

#include <myelin/io/detail/numbers.hpp>
#include <myelin/io/detail/strings.hpp>
#include <myelin/io/recording.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>

namespace myelin::inline MYELIN_TARGET::io::detail {

// How many microvolts one of this unit is, if it is a voltage. "MV" is taken for millivolts.
inline std::optional<double> microvolts_in(std::string_view unit) {
    const auto name = lower(trim(unit));
    std::string_view prefix = name;
    const std::size_t volt = prefix.ends_with("volts") ? 5 : prefix.ends_with("volt") ? 4 : 1;
    if (volt == 1 && !prefix.ends_with('v')) {
        return std::nullopt;
    }
    prefix.remove_suffix(volt);
    // The micro sign, and the Greek mu in both cases.
    if (prefix == "u" || prefix == "micro" || prefix == "\xC2\xB5" || prefix == "\xCE\xBC" ||
        prefix == "\xCE\x9C") {
        return 1;
    }
    if (prefix == "m" || prefix == "milli") {
        return 1e3;
    }
    if (prefix == "n" || prefix == "nano") {
        return 1e-3;
    }
    return prefix.empty() ? std::optional(1e6) : std::nullopt;
}

// The unit that a channel gets, and the factor that brings the file's values to it.
struct unit_conversion {
    std::string unit;
    double factor = 1;
};

// `unit` is UTF-8. Anything but a voltage stays as it is.
inline unit_conversion to_microvolts(std::string_view unit) {
    const auto factor = microvolts_in(unit);
    return {std::string(factor ? microvolts : trim(unit)), factor.value_or(1)};
}

// Likewise for a channel of an LSL stream, live or in an XDF file. MNE-LSL gives a unit as a power
// of ten, and leaves it to the type of the channel, or else of the stream, to say of what. It also
// writes 0 for a trigger line, and for whatever else has no unit.
inline unit_conversion lsl_to_microvolts(std::string_view unit, std::string_view channel_type,
                                         std::string_view stream_type) {
    const double power = parse_number(unit).value_or(HUGE_VAL);
    if (!(std::abs(power) <= 18) || power != std::round(power)) {
        return to_microvolts(unit);
    }
    constexpr std::array<std::string_view, 13> in_volts{"",
                                                        "eeg",
                                                        "emg",
                                                        "ecg",
                                                        "eog",
                                                        "exg",
                                                        "ecog",
                                                        "seeg",
                                                        "dbs",
                                                        "bio",
                                                        "resp",
                                                        "fnirs_cw_amplitude",
                                                        "fnirs_fd_ac_amplitude"};
    const auto type = lower(trim(trim(channel_type).empty() ? stream_type : channel_type));
    if (std::find(in_volts.begin(), in_volts.end(), type) == in_volts.end()) {
        return {std::string(power == 0 ? "" : trim(unit))};
    }
    return {std::string(microvolts), std::pow(10.0, power + 6)};
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
