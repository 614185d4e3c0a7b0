#include "inputs.hpp"

#include <myelin/spatial/covariance.hpp>

namespace covariance_test {
using namespace spatial_test;
using namespace myelin::spatial;

TEST_CASE_TEMPLATE("covariances match scikit-learn", T, float, double) {
    for (const std::string name : {"long", "short"}) {
        auto x = name == "long" ? test::noise<T>(301, 17, 2) : test::noise<T>(5, 7, 2);
        for (T& sample : x.channel(0)) {
            sample *= 4;
        }
        const auto error = [&](const covariance_options& options, const char* variant) {
            return test::error(covariance_matrix(x, options).values, expected(name + variant));
        };
        CHECK(error({}, ".plain") < test::tolerance<T>);
        CHECK(error({.centred = false, .amount = 0.1}, ".fixed") < test::tolerance<T>);
        CHECK(error({.shrink = shrinkage::ledoit_wolf}, ".ledoit_wolf") < test::tolerance<T>);
        CHECK(error({.shrink = shrinkage::oas}, ".oas") < test::tolerance<T>);
    }
}

TEST_CASE_TEMPLATE("covariances follow their formula at any width", T, float, double) {
    const auto wide = test::noise<T>(131, 66);
    for (const auto count : test::channel_counts) {
        const auto x = wide.view().columns(1, count);
        linalg::matrix plain(count, count);
        for (std::size_t t = 0; t < x.length(); ++t) {
            for (std::size_t i = 0; i < plain.values.size(); ++i) {
                plain.values[i] += static_cast<double>(x(t, i / count) * x(t, i % count)) / 131;
            }
        }
        CHECK(test::error(covariance_matrix(x, {.centred = false}).values, plain.values) <
              test::tolerance<T>);
    }
}

TEST_CASE("a large offset costs no precision, and a constant channel has no variance") {
    const frame_buffer<float> x({50001, 0.1F, 49999, 0.1F, 50000, 0.1F}, 2);
    CHECK(test::error(covariance_matrix(x).values, std::vector{2.0 / 3, 0.0, 0.0, 0.0}) < 1e-12);
    for (const auto rule : {shrinkage::ledoit_wolf, shrinkage::oas}) {
        CHECK(covariance_matrix(frame_buffer<float>(9, 3), {.shrink = rule}) ==
              linalg::matrix(3, 3));
    }
}

TEST_CASE("the stage gives each band's upper triangle, with names") {
    const auto data = in_bands(epochs<double>(2), 3);
    const auto got = rows(covariance{}, data);
    const auto all = covariance_matrix(data.window(4));
    CHECK(
        test::error(got.frame(4), std::vector{all(0, 0), all(0, 1), all(1, 1), all(2, 2), all(2, 3),
                                              all(3, 3), all(4, 4), all(4, 5), all(5, 5)}) < 1e-14);
    const auto names = steps::build<double>(covariance{}, data).output.names;
    CHECK(names[3] == "ch3/cov");
    CHECK(names[4] == "ch3*ch4/cov");
}

TEST_CASE("a covariance refuses what has none") {
    CHECK_REFUSED("from 0 to 1", covariance{{.amount = 1.5}}.check());
    CHECK_REFUSED("at least one frame", covariance_matrix(std::vector<double>{}));
    CHECK_REFUSED("NaN", covariance_matrix(std::vector{1.0, std::nan("")}));
    CHECK_REFUSED("4 equal bands", rows(covariance{}, in_bands(epochs<double>(2), 4)));
}

} // namespace covariance_test
