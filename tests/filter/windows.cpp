#include <myelin/filter/decimate.hpp>
#include <myelin/filter/detrend.hpp>
#include <myelin/filter/envelope.hpp>
#include <myelin/filter/per_window.hpp>
#include <myelin/filter/scale.hpp>

#include "checks.hpp"

namespace filter_windows_test {

using namespace myelin;
using namespace myelin::literals;
using namespace filter_checks;

TEST_CASE_TEMPLATE("detrending and the Hilbert transform are SciPy's", T, float, double) {
    const auto x = reference_input<T>();
    CHECK(error_from("detrend.linear", filter::detrend(x)) < test::tolerance<T>);
    CHECK(error_from("detrend.constant", filter::detrend(x, filter::trend::constant)) <
          test::tolerance<T>);
    CHECK(filter::detrend(std::vector<T>{5})(0, 0) == 0);
    CHECK(error_from("envelope.201", filter::envelope(x)) < test::tolerance<T>);
    const auto analytic = filter::analytic_signal(x.slice(0, 200));
    CHECK(error_from("hilbert.200", analytic.imag) < test::tolerance<T>);
    CHECK(test::error(analytic.real, x.slice(0, 200)) == 0);
    CHECK_REFUSED("no samples", filter::envelope(std::vector<T>{}));
}

TEST_CASE("float detrends a long recording over a large offset") {
    auto x = test::noise<float>(500000, 1);
    for (std::size_t t = 0; t < x.length(); ++t) {
        x(t, 0) = (x(t, 0) * 20) + 50000 + (static_cast<float>(t) * 1e-4F);
    }
    CHECK(test::error(filter::detrend(x), filter::detrend(frame_buffer<double>::copy_of(x))) <
          1e-4);
}

TEST_CASE_TEMPLATE("channels are scaled and clipped as training showed", T, float, double) {
    const auto x = reference_input<T>();
    const auto data = examples<T>::of_windows(x.view(), 67, 1_kHz, {{0, 1, 0}});
    frame_buffer<T> y(x.length(), 2);
    CHECK(error_from("zscore", filter::zscore(x)) < test::tolerance<T>);
    filter::zscore().fit(data).apply(x, y);
    CHECK(error_from("zscore", y) < test::tolerance<T>);
    filter::winsorize(0.13).fit(data).apply(x, y);
    CHECK(error_from("winsorize", y) < test::tolerance<T>);

    CHECK(test::flat(filter::zscore(std::vector<T>{7, 7})) == std::vector<double>{0, 0});
    const auto clipped =
        filter::apply(std::vector<T>{-5, 1, 5, NAN, INFINITY}, 1_kHz, filter::clip(-1, 2));
    CHECK(test::flat(comparable(clipped)) == std::vector<double>{-1, 1, 2, -12345, -12345});
    CHECK_REFUSED("is empty", filter::clip(1, 1).check());
    CHECK_REFUSED("below 0.5", filter::winsorize(0.5).check());
}

TEST_CASE("per_window starts afresh for each window, without allocating") {
    const auto x = test::noise<float>(400, 3);
    const layout form{250_Hz, numbered("ch", 3), 200};
    const auto both_ways = filter::zero_phase(filter::bank(4, {{0.5_Hz, 4_Hz}, {8_Hz, 30_Hz}}));
    const auto built = steps::build<float>(filter::per_window(both_ways), form);
    CHECK(built.output.bands == 2);
    heap_arena memory;
    auto state = built.step.start(memory);
    frame_buffer<float> y(200, 6);
    for (const std::size_t first : {0U, 200U, 0U}) {
        const auto window = x.slice(first, 200);
        CHECK(test::allocations([&] { built.step.apply(window, y.view(), state); }) == 0);
        CHECK(y == filter::apply(window, 250_Hz, both_ways));
    }
    CHECK_REFUSED("at least 28 frames",
                  filter::apply(x.slice(0, 27), 250_Hz, filter::per_window(both_ways)));
    CHECK(filter::apply(x, 250_Hz, filter::per_window(filter::decimate(3))) ==
          filter::apply(x, 250_Hz, filter::decimate(3)));
}

} // namespace filter_windows_test
