#include "inputs.hpp"

#include <myelin/spatial/csp.hpp>
#include <myelin/spatial/xdawn.hpp>

namespace filters_test {
using namespace spatial_test;
using namespace myelin::spatial;

TEST_CASE_TEMPLATE("CSP matches SciPy's generalised eigenvectors", T, float, double) {
    for (const int classes : {2, 3}) {
        const auto data = epochs<T>(classes);
        CHECK(test::error(csp_filters(data, {.pairs = 2}).filters.values,
                          expected(text("csp.", classes, ".filters"))) < 1e-9);
        CHECK(test::error(rows(csp{{.pairs = 2}}, data),
                          expected(text("csp.", classes, ".features"))) < test::tolerance<T>);
    }
}

TEST_CASE("without shrinkage or scaling, CSP's filters point where MNE's do") {
    auto found = csp_filters(epochs<double>(2), {.covariance = {}, .unit_trace = false});
    CHECK(test::error(linalg::multiply(found.filters, found.patterns.transposed()).values,
                      linalg::matrix::identity(6).values) < 1e-12);
    CHECK(std::is_sorted(found.ratios.rbegin(), found.ratios.rend()));
    for (std::size_t k = 0; k < 6; ++k) {
        const auto filter = found.filters.row(k);
        const double length = std::sqrt(simd::dot(filter.data(), filter.data(), filter.size()));
        for (double& weight : filter) {
            weight /= length;
        }
    }
    CHECK(test::error(found.filters.values, expected("csp.mne.directions")) < 1e-9);
}

TEST_CASE("filter-bank CSP is CSP in each band") {
    const auto data = epochs<double>(2);
    const csp stage{{.pairs = 1, .relative = true}};
    const auto both = rows(stage, in_bands(data, 2));
    CHECK(test::flat(both.view().columns(0, 2)) == test::flat(rows(stage, columns_of(data, 0, 3))));
    CHECK(test::flat(both.view().columns(2, 2)) == test::flat(rows(stage, columns_of(data, 3, 3))));
    CHECK(std::exp(both(5, 2)) + std::exp(both(5, 3)) == doctest::Approx(1));
    CHECK(steps::build<double>(stage, in_bands(data, 2)).output.names[2] == "csp1.band2/var.log");
}

TEST_CASE_TEMPLATE("xDAWN and its covariances match pyRiemann", T, float, double) {
    const auto data = epochs<T>(2);
    const auto found = xdawn_filters(data, {.filters = 2});
    CHECK(test::error(found.filters.values, expected("xdawn.filters")) < 1e-9);
    CHECK(test::error(found.patterns.values, expected("xdawn.patterns")) < 1e-9);
    CHECK(test::error(found.prototypes, expected("xdawn.prototypes")) < 1e-9);
    const auto built = steps::build<T>(xdawn{{.filters = 2}}, data);
    frame_buffer<T> first(40, 4);
    built.step.apply(data.window(0), first);
    CHECK(test::error(first, expected("xdawn.first")) < test::tolerance<T>);
    CHECK(built.output.names[3] == "xdawn2.1");
    CHECK(test::error(rows(xdawn_tangent{{.filters = 2}}, data), expected("xdawn.tangent")) <
          test::tolerance<T>);
}

TEST_CASE("xDAWN can seek one class's response alone") {
    const auto found = xdawn_filters(epochs<double>(2), {.filters = 2, .classes = {"1"}});
    CHECK(test::error(found.filters.values, std::span(expected("xdawn.filters")).last(12)) < 1e-9);
}

TEST_CASE("filters that cannot be had are refused") {
    const auto data = epochs<double>(2);
    CHECK_REFUSED("allow at most 3", csp_filters(data, {.pairs = 4}));
    CHECK_REFUSED("at least 1 pair", csp_filters(data, {.pairs = 0}));
    CHECK_REFUSED("no band 1", csp_filters(data, {}, 1));
    CHECK_REFUSED("two classes", csp_filters(epochs<double>(1)));
    CHECK_REFUSED("\"1\" has no training", csp_filters(data.subset(std::array<std::size_t, 1>{0})));
    CHECK_REFUSED("there are 6 channels", xdawn_filters(data, {.filters = 7}));
    CHECK_REFUSED("\"target\"", xdawn_filters(data, {.classes = {"target"}}));
    CHECK_REFUSED("one length", xdawn_filters(data.emptied({hertz{1}, {"Cz"}, 40, false})));
}

} // namespace filters_test
