#include <myelin/io/detail/scan_number.hpp>
#include <myelin/io/detail/voltage.hpp>

#include <support/support.hpp>

namespace numbers_test {
using namespace myelin::io::detail;

TEST_CASE("the quick way gives the correctly rounded number") {
    int exponent = 0;
    for (const double unit : test::noise_values(3000, 5)) {
        const double value = unit * std::pow(1.7, (exponent++ % 130) - 65);
        for (const int digits : {0, 3, 6, 14, 15, 16, 18, 25}) {
            for (const auto form : {std::chars_format::fixed, std::chars_format::scientific}) {
                std::array<char, 80> text{};
                const char* end = std::to_chars(text.data(), &text.back(), value, form, digits).ptr;
                const double expected = std::strtod(text.data(), nullptr);
                double point = 0;
                double comma = 0;
                const bool whole = scan_number(text.data(), &text.back(), '.', point) == end;
                std::replace(text.begin(), text.end(), '.', ',');
                REQUIRE((whole && scan_number(text.data(), end, ',', comma) == end));
                REQUIRE((point == expected && comma == expected));
            }
        }
    }
}

TEST_CASE("what is not a number") {
    double value = 0;
    for (const char* text : {"", "-", ".", "e5", "1e", "1e+", "1e999", "+-1", "--1"}) {
        CAPTURE(text);
        CHECK(scan_number(text, text + std::strlen(text), '.', value) == nullptr);
        CHECK_FALSE(parse_number(text));
    }
    CHECK_FALSE(parse_number("1.5", ','));
    CHECK_FALSE(parse_integer("1.0"));
    CHECK(parse_integer(std::string_view(" +12\0\0", 6)) == 12);
}

TEST_CASE("voltages in any spelling") {
    for (const char* unit : {"uV", "UV", "µV", "μV", " microvolts "}) {
        CHECK(microvolts_in(unit) == 1);
    }
    CHECK(microvolts_in("mV") == 1e3);
    CHECK(microvolts_in("Volts") == 1e6);
    CHECK(microvolts_in("nV") == 1e-3);
    for (const char* unit : {"", "g", "rev", "mV/s"}) {
        CHECK_FALSE(microvolts_in(unit));
    }
}

} // namespace numbers_test
