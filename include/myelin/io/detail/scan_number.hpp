// The quick way through a plain number in the middle of a text.
//
// Up to 2^53, a whole number and a power of ten up to 10^22 are both exact in double, so their
// product or quotient is correctly rounded (Clinger, 1990). The rest goes to std::from_chars.
#pragma once

#include <myelin/io/detail/numbers.hpp>

#include <bit>
#include <cstring>

namespace myelin::inline MYELIN_TARGET::io::detail {

// Appends the digits at `at` to `number`, eight at a time where the text has that many bytes left:
// a loop over single digits would mispredict its end in every other number.
MYELIN_INLINE const char* scan_digits(const char* at, const char* end, std::uint64_t& number) {
    static constexpr std::array<std::uint64_t, 9> powers{1,      10,      100,      1000,     10000,
                                                         100000, 1000000, 10000000, 100000000};
    constexpr std::uint64_t each_byte = 0x0101010101010101;
    while (std::endian::native == std::endian::little && end - at >= 8) {
        std::uint64_t word = 0;
        std::memcpy(&word, at, 8);
        word ^= '0' * each_byte;
        const auto above_nine = ((word + (118 * each_byte)) | word) & (128 * each_byte);
        const auto count = static_cast<unsigned>(std::countr_zero(above_nine)) / 8;
        if (count == 0) {
            return at;
        }
        // Neighbours are joined into numbers of two, four and eight digits.
        word <<= 64 - (8 * count);
        word = ((word * 10) + (word >> 8U)) & 0x00FF00FF00FF00FF;
        word = ((word * 100) + (word >> 16U)) & 0x0000FFFF0000FFFF;
        word = ((word * 10000) + (word >> 32U)) & 0xFFFFFFFF;
        number = (number * powers[count]) + word;
        at += count;
        if (count < 8) {
            return at;
        }
    }
    for (; is_digit(*at); ++at) {
        number = (number * 10) + static_cast<std::uint64_t>(*at - '0');
    }
    return at;
}

inline bool convert_long_number(const char* first, const char* last, char mark, double& value) {
    std::array<char, 64> copy; // Only what is written is read.
    if (mark != '.') {
        if (last - first > 64) {
            return false;
        }
        last = std::replace_copy(first, last, copy.data(), mark, '.');
        first = copy.data();
    }
    return std::from_chars(first, last, value).ec == std::errc{};
}

// Reads a finite number at `at`, and returns its end, or null. A NUL must stand at `end`.
// A digit as the `mark` accepts only numbers without one.
MYELIN_INLINE const char* scan_number(const char* at, const char* end, char mark, double& value) {
    static constexpr std::array<double, 23> powers{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    // The sign of a sample cannot be predicted, so it takes no branch.
    const auto negative = static_cast<std::uint64_t>(*at == '-');
    at += negative | static_cast<std::uint64_t>(*at == '+');
    const char* const first = at;
    std::uint64_t whole = 0;
    at = scan_digits(at, end, whole);
    auto digits = at - first;
    std::ptrdiff_t exponent = 0;
    const bool marked = *at == mark;
    if (marked) {
        const char* const fraction = at + 1;
        at = scan_digits(fraction, end, whole);
        exponent = fraction - at;
        digits -= exponent;
    }
    if (digits == 0) {
        return nullptr;
    }
    if ((*at | 0x20) == 'e') {
        const bool down = at[1] == '-';
        const char* const start = at + (down || at[1] == '+' ? 2 : 1);
        std::uint64_t power = 0;
        at = scan_digits(start, start, power);
        if (at == start || at - start > 4) {
            return nullptr;
        }
        exponent += down ? -static_cast<std::ptrdiff_t>(power) : static_cast<std::ptrdiff_t>(power);
    }
    double size = 0;
    if (digits <= 19 && whole <= std::uint64_t{1} << 53U && exponent >= -22 && exponent <= 22) {
        size = static_cast<double>(static_cast<std::int64_t>(whole));
        size = exponent < 0 ? size / powers[static_cast<std::size_t>(-exponent)]
                            : size * powers[static_cast<std::size_t>(exponent)];
    } else if (!convert_long_number(first, at, marked ? mark : '.', size)) {
        return nullptr;
    }
    value = std::bit_cast<double>(std::bit_cast<std::uint64_t>(size) | (negative << 63U));
    return at;
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
