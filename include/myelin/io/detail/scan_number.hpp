// The quick way through a plain number in the middle of a text.
//
// Up to 2^53, a whole number and a power of ten up to 10^22 are both exact in double, so their
// product or quotient is correctly rounded (Clinger, 1990). The rest goes to `read_number`.
#pragma once

#include <myelin/io/detail/numbers.hpp>

#include <bit>
#include <cstring>

namespace myelin::inline MYELIN_TARGET::io::detail {

inline constexpr std::uint64_t each_byte = 0x0101010101010101;

// Eight bytes of text, with the digits turned into 0 to 9.
MYELIN_INLINE std::uint64_t digit_word(const char* at) {
    std::uint64_t word = 0;
    std::memcpy(&word, at, 8);
    return word ^ ('0' * each_byte);
}

// The top bit of each byte that is no digit. Only a byte outside ASCII can disturb the next.
MYELIN_INLINE std::uint64_t non_digits(std::uint64_t word) {
    return ((word + (118 * each_byte)) | word) & (128 * each_byte);
}

// The number in the first 1 to 8 bytes. Neighbours are joined into two, four and eight digits.
MYELIN_INLINE std::uint64_t digits_value(std::uint64_t word, unsigned count) {
    word <<= 64 - (8 * count);
    word = ((word * 10) + (word >> 8U)) & 0x00FF00FF00FF00FF;
    word = ((word * 100) + (word >> 16U)) & 0x0000FFFF0000FFFF;
    return ((word * 10000) + (word >> 32U)) & 0xFFFFFFFF;
}

// Appends the digits at `at` to `number`, eight at a time where the text has that many bytes left:
// a loop over single digits would mispredict its end in every other number.
MYELIN_INLINE const char* scan_digits(const char* at, const char* end, std::uint64_t& number) {
    static constexpr std::array<std::uint64_t, 9> powers{1,      10,      100,      1000,     10000,
                                                         100000, 1000000, 10000000, 100000000};
    while (std::endian::native == std::endian::little && end - at >= 8) {
        const auto word = digit_word(at);
        const auto count = static_cast<unsigned>(std::countr_zero(non_digits(word))) / 8;
        if (count == 0) {
            return at;
        }
        number = (number * powers[count]) + digits_value(word, count);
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
    return read_number({first, last}, value).ec == std::errc{};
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
    const auto with_sign = [negative](double size) {
        return std::bit_cast<double>(std::bit_cast<std::uint64_t>(size) | (negative << 63U));
    };
    // Most decimals fit in eight bytes. With the mark squeezed out, they are converted in one go.
    if (std::endian::native == std::endian::little && end - at >= 8 && !is_digit(mark)) {
        const auto word = digit_word(at);
        const auto stops = non_digits(word);
        const auto point = static_cast<unsigned>(std::countr_zero(stops)) / 8;
        const auto stop = static_cast<unsigned>(std::countr_zero(stops & (stops - 1))) / 8;
        if (point < stop && stop > 1 && at[point] == mark && !is_digit(at[stop]) &&
            (at[stop] | 0x20) != 'e') {
            const auto before = (std::uint64_t{1} << (8 * point)) - 1;
            const auto all = digits_value((word & before) | ((word >> 8U) & ~before), stop - 1);
            value = with_sign(static_cast<double>(static_cast<std::int64_t>(all)) /
                              powers[stop - 1 - point]);
            return at + stop;
        }
    }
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
    value = with_sign(size);
    return at;
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
