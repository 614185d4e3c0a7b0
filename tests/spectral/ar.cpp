#include <myelin/feature/ar.hpp>
#include <myelin/feature/autoregressive.hpp>

#include <spectral/window_step.hpp>

namespace spectral_ar_test {

using namespace myelin;
using spectral::ar_method;
using window_step::features;
using window_step::unequal;

constexpr std::array methods{ar_method::yule_walker, ar_method::burg, ar_method::covariance,
                             ar_method::modified_covariance};

template <Sample T>
frame_buffer<T> coloured() {
    const auto x = test::noise<T>(601, 2);
    frame_buffer<T> sums(599, 2);
    for (std::size_t i = 0; i < sums.samples().size(); ++i) {
        sums.data()[i] = x.data()[i] + x.data()[i + 2] + x.data()[i + 4];
    }
    return sums;
}

TEST_CASE_TEMPLATE("the four methods solve their equations", T, float, double) {
    const auto x = coloured<T>();
    for (const auto method : methods) {
        for (const std::size_t order : {1U, 4U, 9U}) {
            const auto name = text("ar.", static_cast<int>(method), ".", order);
            CAPTURE(name);
            auto model = spectral::fit_ar(x, {order, method});
            const auto built =
                steps::build<T>(feature::autoregressive{{order, method}}, unequal(700, 2));
            CHECK(test::error(features(built, x), model.coefficients) == 0);
            model.coefficients.append({model.variance.data(), 1, 2});
            CHECK(test::error(model.coefficients, test::reference("spectra", name)) <
                  test::tolerance<T>);
        }
    }
    const auto density =
        spectral::ar_spectrum(spectral::fit_ar(x, {4, ar_method::burg}), {250}, 32);
    CHECK(test::error(density.power, test::reference("spectra", "ar.spectrum")) <
          test::tolerance<T>);
}

TEST_CASE("the order may be chosen at run time or at compile time, for every channel count") {
    for (const auto channels : test::channel_counts) {
        const auto x = test::noise(151, channels);
        CHECK(test::error(feature::apply(x, hertz{1000}, feature::autoregressive{}),
                          feature::apply(x, hertz{1000}, feature::ar<4>{})) < 1e-12);
    }
}

TEST_CASE("a pure sine is predicted exactly by least squares, with spare lags at zero") {
    std::vector<double> x(100);
    for (std::size_t t = 0; t < x.size(); ++t) {
        x[t] = std::sin(0.4 * double(t));
    }
    for (const auto method : {ar_method::covariance, ar_method::modified_covariance}) {
        const auto model = spectral::fit_ar(x, {4, method});
        CHECK(test::error(model.coefficients, std::array{2 * std::cos(0.4), -1.0, 0.0, 0.0}) <
              1e-9);
        CHECK(model.variance[0] < 1e-12);
    }
}

TEST_CASE("zeros give zeros, and a constant gives finite values") {
    for (const auto method : methods) {
        const auto nothing = spectral::fit_ar(std::vector<float>(50), {3, method});
        CHECK(test::flat(nothing.coefficients) == std::vector<double>(3));
        const auto level = spectral::fit_ar(std::vector<float>(50, 0.1F), {3, method});
        CHECK(simd::all_finite(level.coefficients.view()));
        CHECK(level.coefficients(0, 0) == doctest::Approx(1).epsilon(0.02));
        CHECK(simd::all_finite<float>(spectral::ar_spectrum(level, {250}).power));
    }
}

TEST_CASE_TEMPLATE("adaptive coefficients follow Ketenci's recursion", T, float, double) {
    const auto x = coloured<T>();
    const auto last = steps::build<T>(feature::adaptive_ar{}, unequal(700, 2));
    const auto mean = steps::build<T>(feature::adaptive_ar{.estimate = feature::ar_estimate::mean},
                                      unequal(700, 2));
    CHECK(test::error(features(last, x), test::reference("spectra", "aar.last")) <
          test::tolerance<T>);
    CHECK(test::error(features(mean, x), test::reference("spectra", "aar.mean")) <
          test::tolerance<T>);
    CHECK(last.output.names[3] == "ch2/aar.2");
    CHECK(spectral::adaptive_ar(x)[1](598, 1) == features(last, x)[3]);
    CHECK(features(last, x.slice(0, 6)).empty());
}

TEST_CASE("adaptive coefficients stay finite on flat input, and recover") {
    const auto x = coloured<double>();
    for (const double level : {0.0, 300.0}) {
        frame_buffer<double> paused(20000, 2);
        fill_frames(paused.view(), level);
        paused.append(x);
        const feature::adaptive_ar quick{{.update = 0.1}}; // 1.1^20000 overflows.
        CHECK(test::error(feature::apply(paused, hertz{1000}, quick),
                          feature::apply(x, hertz{1000}, quick)) < 1e-9);
    }
}

TEST_CASE("too few frames and impossible settings are refused") {
    const auto x = test::noise(7, 1);
    CHECK_REFUSED("at least 8 frames", spectral::fit_ar(x, {4, ar_method::covariance}));
    CHECK_REFUSED("from 1 to 1000", spectral::fit_ar(x, {0}));
    CHECK_REFUSED("at least 8 frames", spectral::adaptive_ar(x, {7}));
    CHECK_REFUSED("update coefficient", spectral::adaptive_ar(x, {2, -0.1}));
    const auto built =
        steps::build<double>(feature::autoregressive{{7, ar_method::burg}}, unequal(50, 1));
    CHECK(built.output.names[0] == "ch1/ar_burg.1");
    CHECK(features(built, x).empty());
}

} // namespace spectral_ar_test
