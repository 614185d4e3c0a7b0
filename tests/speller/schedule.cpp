#include <support/support.hpp>

#include <myelin/evaluate/metrics.hpp>
#include <myelin/speller/schedule.hpp>

namespace schedule_test {

using namespace myelin;
using namespace myelin::literals;

TEST_CASE("every round holds each line once, and no line comes twice in a row") {
    random_source random(1);
    for (const std::size_t lines : {2U, 7U, 14U}) {
        const auto order = speller::schedule(lines, 700, random);
        REQUIRE(order.size() == 700 * lines);
        CHECK(std::adjacent_find(order.begin(), order.end()) == order.end());
        std::vector<std::size_t> seen(lines);
        std::size_t led = 0;
        for (std::size_t i = 0; i < order.size(); ++i) {
            REQUIRE(seen.at(order[i])++ == i / lines);
            led += i % lines == 0 && order[i] == 0 ? 1U : 0U;
        }
        CHECK((lines == 2 || (led > 420 / lines && led < 980 / lines)));
    }
    CHECK_REFUSED("at least 2 lines", speller::schedule(1, 2, random));
}

TEST_CASE("flashes last whole refreshes, and keep their mean pace on any display") {
    for (const double rate : {59.94, 60.0, 75.0, 120.0, 144.0}) {
        const speller::flash_timing timing({rate}, {0.1}, {0.075});
        CHECK(std::abs(static_cast<double>(timing.onset(210)) - (36.75 * rate)) <= 0.5);
        std::vector<long> lit(210);
        for (std::size_t refresh = 0; refresh < timing.onset(210); ++refresh) {
            if (const auto flash = timing.lit(refresh)) {
                REQUIRE(refresh ==
                        timing.onset(*flash) + static_cast<std::size_t>(lit.at(*flash)++));
                REQUIRE(refresh + 1 < timing.onset(*flash + 1));
            }
        }
        CHECK(std::count(lit.begin(), lit.end(), std::lround(0.1 * rate)) == 210);
    }
    CHECK_REFUSED("at least one refresh", speller::flash_timing(60_Hz, {0.1}, {0.01}));
}

TEST_CASE("the thesis's schedules give its times and its information transfer rates") {
    const speller::flash_timing timing(60_Hz, {0.1}, {0.075});
    const auto selection = [&](std::size_t lines) {
        return seconds{(static_cast<double>(timing.onset(15 * lines)) / 60) + 2.5};
    };
    CHECK(selection(14).value == 39.25);
    CHECK(selection(12).value == 34);
    CHECK(std::abs(evaluate::itr(49, 0.8, selection(14)) - 5.77) < 0.005);
    CHECK(std::abs(evaluate::itr(49, 0.9, selection(14)) - 7.01) < 0.005);
    CHECK(std::abs(evaluate::itr(49, 1, selection(14)) - 8.58) < 0.005);
    CHECK(std::abs(evaluate::itr(36, 0.96, selection(12)) - 8.33) < 0.005);
}

} // namespace schedule_test
