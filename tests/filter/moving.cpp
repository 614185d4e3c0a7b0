#include <myelin/filter/fir.hpp>
#include <myelin/filter/moving.hpp>
#include <myelin/filter/rectify.hpp>

#include "checks.hpp"

namespace moving_test {

using namespace myelin;
using namespace myelin::literals;
using namespace filter_checks;

TEST_CASE_TEMPLATE("moving means equal a filter of equal taps", T, float, double) {
    const auto x = test::noise<T>(301, 3);
    const auto squares = filter::apply(x, 1_kHz, filter::rectify(filter::rectifier::square));
    for (const auto start : {filter::initial_state::rest, filter::initial_state::steady}) {
        for (const int count : {1, 2, 37}) {
            const auto box = filter::from_taps(
                std::vector(static_cast<std::size_t>(count), 1.0 / count), {.start = start});
            CHECK(test::error(
                      filter::apply(x, 1_kHz,
                                    filter::moving_average(frame_count{count}, {.start = start})),
                      filter::apply(x, 1_kHz, box)) < test::tolerance<T>);
            auto roots = filter::apply(squares, 1_kHz, box);
            for (T& value : roots.samples()) {
                value = std::sqrt(value);
            }
            CHECK(
                test::error(filter::apply(x, 1_kHz,
                                          filter::moving_rms(frame_count{count}, {.start = start})),
                            roots) < test::tolerance<T>);
        }
    }
    check_streaming<T>(filter::moving_average(25_ms), 1_kHz);
    check_streaming<T>(filter::moving_rms(7_frames), 1_kHz);
    CHECK_REFUSED("at least 1", filter::apply(x, 1_kHz, filter::moving_rms(0.1_ms)));
}

TEST_CASE("a spike leaves no trace in a moving RMS") {
    std::vector<float> x(100, 1e-6F);
    x[13] = 1e15F;
    CHECK(filter::apply(x, 1_kHz, filter::moving_rms(10_frames))(23, 0) * 1e6F ==
          doctest::Approx(1));
}

TEST_CASE("rectifiers") {
    const std::vector<float> x{-2, 0, 3};
    CHECK(test::flat(filter::apply(x, 1_kHz, filter::rectify())) == std::vector<double>{2, 0, 3});
    CHECK(test::flat(filter::apply(x, 1_kHz, filter::rectify(filter::rectifier::half_wave))) ==
          std::vector<double>{0, 0, 3});
}

} // namespace moving_test
