// Inputs whose covariances are singular. Every method must stay finite and still part the classes.
#include "inputs.hpp"

#include <myelin/classify/mdm.hpp>
#include <myelin/spatial.hpp>

namespace degenerate_test {
using namespace spatial_test;
using namespace myelin::spatial;

// How many rows are nearest to the mean of their own class, of two that alternate.
template <Sample T>
std::size_t parted(const frame_buffer<T>& x) {
    REQUIRE(simd::all_finite(x.view()));
    frame_buffer<double> means(2, x.channels());
    for (std::size_t i = 0; i < x.length(); ++i) {
        simd::add_scaled(means.frame(i % 2).data(), 1.0 / 9, test::flat(x.frame(i)).data(),
                         x.channels());
    }
    std::size_t right = 0;
    for (std::size_t i = 0; i < x.length(); ++i) {
        double margin = 0;
        for (std::size_t c = 0; c < x.channels(); ++c) {
            const double value = x(i, c);
            margin +=
                std::pow(value - means(1 - (i % 2), c), 2) - std::pow(value - means(i % 2, c), 2);
        }
        right += margin > 0 ? 1 : 0;
    }
    return right;
}

template <Sample T>
void check_methods(const examples<T>& data, std::size_t least = 18) {
    for (const auto rule : {shrinkage::fixed, shrinkage::ledoit_wolf, shrinkage::oas}) {
        CHECK(parted(rows(tangent{{{.shrink = rule}}}, data)) >= least);
        CHECK(parted(rows(classify::mdm{{{.shrink = rule}}}, data)) >= least);
        CHECK(parted(rows(csp{{.pairs = 2, .covariance = {.shrink = rule}}}, data)) >= least);
    }
    if (data.form().fixed_length) {
        CHECK(parted(rows(xdawn_tangent{{.filters = 2}}, data)) >= least);
    }
}

TEST_CASE_TEMPLATE("average-referenced EEG", T, float, double) {
    const auto x = spatial::apply(epoch_samples(2), common_average{});
    check_methods(labelled<T>(x, 2));
    CHECK(ica_filters(x, {.iterations = 2}).filters.rows == 5);
    CHECK_REFUSED("5 independent channels", xdawn_filters(labelled<T>(x, 2), {.filters = 6}));
}

TEST_CASE_TEMPLATE("a flat channel", T, float, double) {
    auto x = epoch_samples(2);
    fill_frames(x.view().columns(3, 1), 187500);
    check_methods(labelled<T>(x, 2));
}

TEST_CASE_TEMPLATE("more channels than samples", T, float, double) {
    const auto data = labelled<T>(epoch_samples(2, 17), 2);
    auto form = data.form();
    form.length = 16;
    check_methods(recut(data, form, [](frames<const T> x, std::size_t) { return x.slice(8, 16); }));
}

TEST_CASE_TEMPLATE("windows of unequal length", T, float, double) {
    const auto data = epochs<T>(2);
    auto form = data.form();
    form.fixed_length = false;
    const auto cut =
        recut(data, form, [](frames<const T> x, std::size_t i) { return x.slice(0, 40 - i); });
    check_methods(cut);
    const auto mean = mean_covariance(spatial::detail::covariances(cut, 0, {}));
    CHECK(test::error(rows(tangent{}, cut).frame(17),
                      tangent_vector(covariance_matrix(cut.window(17)), mean)) <
          test::tolerance<T>);
}

TEST_CASE_TEMPLATE("a silent window is finite, and does not move the reference", T, float, double) {
    const auto data = epochs<T>(2);
    const frame_buffer<T> silence(40, 6);
    auto more = data;
    more.add({silence, {}, {}}, {.label = 0});
    const auto got = rows(tangent{}, more);
    CHECK(test::flat(got.slice(0, 18)) == test::flat(rows(tangent{}, data)));
    CHECK(got(18, 0) == doctest::Approx(-87.3365));
    CHECK(got(18, 1) == 0);
    CHECK(rows(csp{}, more)(18, 0) == doctest::Approx(-87.3365));
    CHECK(rows(classify::mdm{}, more)(18, 0) == doctest::Approx(0.5));
    CHECK(simd::all_finite<T>(rows(tangent{}, labelled<T>({720, 6}, 2)).samples()));
}

} // namespace degenerate_test
