// Reading a number from text, correctly rounded and whatever the locale, with any standard library.
#pragma once

#include <myelin/core/concepts.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <memory>
#include <string>
#include <system_error>

namespace myelin::inline MYELIN_TARGET {
namespace detail {

// Takes a number's text apart, piece by piece.
struct number_cursor {
    std::string_view rest;

    const char* position() const { return std::to_address(rest.begin()); }

    // `word` is in lower case, and matches capitals too.
    bool take(std::string_view word) {
        const auto same = [](char ours, char theirs) {
            return theirs == ours || (ours >= 'a' && theirs == ours - 'a' + 'A');
        };
        const bool found =
            rest.size() >= word.size() && std::equal(word.begin(), word.end(), rest.begin(), same);
        rest.remove_prefix(found ? word.size() : 0);
        return found;
    }

    std::string_view take_any(std::string_view letters = "0123456789") {
        const auto run = rest.substr(0, rest.find_first_not_of(letters));
        rest.remove_prefix(run.size());
        return run;
    }

    // Such as "e-7". Without digits it is no part of the number, and is left.
    std::int64_t take_exponent() {
        auto ahead = *this;
        if (!ahead.take("e")) {
            return 0;
        }
        const bool down = !ahead.take("+") && ahead.take("-");
        const auto digits = ahead.take_any();
        std::int64_t power = 0;
        for (const char digit : digits) {
            power = (std::min<std::int64_t>)((10 * power) + (digit - '0'), 1'000'000'000'000);
        }
        rest = digits.empty() ? rest : ahead.rest;
        return down ? -power : power;
    }

    // What may follow "nan", such as "(ind)".
    void take_payload() {
        auto ahead = *this;
        if (ahead.take("(")) {
            ahead.take_any("0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
            rest = ahead.take(")") ? ahead.rest : rest;
        }
    }
};

// std::from_chars, for a library that has it for whole numbers alone, as libc++ 19 does. strtod
// rounds, and is given no decimal point: that is all that the locale could change.
inline std::from_chars_result read_with_strtod(std::string_view text, double& value) {
    const char* const first = text.data();
    number_cursor at{text};
    const bool negative = at.take("-");
    double size = 0;
    if (at.take("infinity") || at.take("inf")) {
        size = std::numeric_limits<double>::infinity();
    } else if (at.take("nan")) {
        at.take_payload();
        size = std::numeric_limits<double>::quiet_NaN();
    } else {
        std::string digits(at.take_any());
        const auto fraction = at.take(".") ? at.take_any() : std::string_view();
        if (digits.append(fraction).empty()) {
            return {first, std::errc::invalid_argument};
        }
        const bool zero = digits.find_first_not_of('0') == std::string::npos;
        digits.append("e").append(std::to_string(at.take_exponent() - std::ssize(fraction)));
        size = std::strtod(digits.c_str(), nullptr);
        if (std::isinf(size) || (size == 0 && !zero)) {
            return {at.position(), std::errc::result_out_of_range};
        }
    }
    value = negative ? -size : size;
    return {at.position(), std::errc{}};
}

} // namespace detail

/// A whole number or a `double`.
template <class N>
concept ReadableNumber = std::integral<N> || std::same_as<N, double>;

/// Reads the number that starts a text, as `std::from_chars` does. Some standard libraries lack
/// that function for `double`.
template <ReadableNumber N>
std::from_chars_result read_number(std::string_view text, N& value) {
#ifdef __cpp_lib_to_chars
    constexpr bool standard = true;
#else
    constexpr bool standard = std::integral<N>;
#endif
    if constexpr (standard) {
        return std::from_chars(text.data(), text.data() + text.size(), value);
    } else {
        return detail::read_with_strtod(text, value);
    }
}

} // namespace myelin::inline MYELIN_TARGET
