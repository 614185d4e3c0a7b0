// The way that is taken where the standard library cannot read a double.
#include <myelin/core/read_number.hpp>

#include <support/support.hpp>

#include <bit>

namespace read_number_test {
using myelin::detail::read_with_strtod;

// Both ways must read that many characters, as that value.
void check_read(std::string_view text, std::size_t length, double expected) {
    CAPTURE(text);
    for (const auto read : {read_with_strtod, myelin::read_number<double>}) {
        double value = 7;
        const auto [end, problem] = read(text, value);
        CHECK(problem == std::errc{});
        CHECK(end == text.data() + length);
        CHECK((std::isnan(expected) ? std::isnan(value)
                                    : std::bit_cast<std::uint64_t>(value) ==
                                          std::bit_cast<std::uint64_t>(expected)));
    }
}

TEST_CASE("a number ends where std::from_chars ends it") {
    check_read("12.5Hz", 4, 12.5);
    check_read("-.5", 3, -0.5);
    check_read("5.", 2, 5);
    check_read("-0", 2, -0.0);
    check_read("1,5", 1, 1);
    check_read("0x10", 1, 0);
    check_read("2e", 1, 2);
    check_read("2e+-3", 1, 2);
    check_read("2.5E-3x", 6, 2.5e-3);
    check_read("0e99999999999999999999", 22, 0);
    check_read("-Infinity", 9, -HUGE_VAL);
    check_read("infinite", 3, HUGE_VAL);
    check_read("NaN(ind),", 8, std::nan(""));
    check_read("nan(", 3, std::nan(""));
}

TEST_CASE("it is correctly rounded") {
    check_read("9007199254740993", 16, 9007199254740992.0);
    check_read("9007199254740993.0000000000000000001", 36, 9007199254740994.0);
    check_read("1.7976931348623157e308", 22, std::numeric_limits<double>::max());
    check_read("4.9406564584124654e-324", 23, std::numeric_limits<double>::denorm_min());
    int exponent = -300;
    for (const double unit : test::noise_values(600, 3)) {
        const double value = unit * std::pow(10.0, exponent++);
        std::array<char, 32> text{};
        const char* end = std::to_chars(text.data(), &text.back(), value).ptr;
        check_read(text.data(), static_cast<std::size_t>(end - text.data()), value);
    }
}

TEST_CASE("what is no number, or out of range, leaves the value") {
    for (const auto read : {read_with_strtod, myelin::read_number<double>}) {
        double value = 7;
        for (const std::string_view text : {"", "-", ".", "+1", " 1", "e5", "-.e1", "in"}) {
            CAPTURE(text);
            CHECK(read(text, value).ec == std::errc::invalid_argument);
            CHECK(read(text, value).ptr == text.data());
        }
        for (const std::string_view text : {"1e309", "-1e-400", "1e99999999999999999999"}) {
            CAPTURE(text);
            CHECK(read(text, value).ec == std::errc::result_out_of_range);
        }
        CHECK(value == 7);
    }
}

} // namespace read_number_test
