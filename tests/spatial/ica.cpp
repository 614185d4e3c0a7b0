#include "inputs.hpp"

#include <myelin/spatial/ica.hpp>

namespace ica_test {
using namespace spatial_test;
using namespace myelin::spatial;

// Three sources in four channels, with an offset. The first is spiky, and may be left out.
frame_buffer<double> mixture(double spiky = 1) {
    auto sources = test::noise(2000, 3, 4);
    for (double& sample : sources.channel(0)) {
        sample = spiky * sample * sample * sample;
    }
    linalg::matrix weights(3, 4);
    weights.values = test::noise_values(12, 9);
    return spatial::apply(sources, mix{weights.transposed(), {}, {2, 2, 2, 2}});
}

TEST_CASE("FastICA matches scikit-learn, from any start") {
    const auto x = mixture();
    for (std::uint64_t seed = 0;
         const auto& [measure, name] :
         {std::pair{contrast::log_cosh, "ica.logcosh"}, std::pair{contrast::exponential, "ica.exp"},
          std::pair{contrast::cube, "ica.cube"}}) {
        const auto found = ica_filters(x, {.measure = measure, .tolerance = 1e-14, .seed = ++seed});
        CHECK(found.converged);
        // Both stop on a cosine, which resolves an angle only to the root of its rounding.
        CHECK(test::error(found.filters.values, expected(text(name, ".filters"))) < 1e-6);
        CHECK(test::error(found.patterns.values, expected(text(name, ".patterns"))) < 1e-6);
    }
}

TEST_CASE("sources are white, and one can be taken out of the channels") {
    const auto x = mixture();
    const auto found = ica_filters(x);
    const auto sources = spatial::apply(x, found.sources());
    CHECK(test::error(covariance_matrix(sources, {.centred = false}).values,
                      linalg::matrix::identity(3).values) < 1e-9);
    const auto clean = covariance_matrix(mixture(0));
    int matches = 0;
    for (std::size_t k = 0; k < 3; ++k) {
        const auto left = covariance_matrix(spatial::apply(x, found.without({k, k})));
        matches += test::error(left.values, clean.values) < 0.05 ? 1 : 0;
    }
    CHECK(matches == 1);
    CHECK(test::error(spatial::apply(x, found.without({})), x) == 0);
    CHECK_REFUSED("no source 3", found.without({3}));
}

TEST_CASE("the stage learns from its windows laid end to end") {
    const auto x = frame_buffer<float>::copy_of(mixture());
    const auto data = examples<float>::of_windows(x.view(), 1000, hertz{100}, {.labels = {0, 0}});
    const auto built = steps::build<float>(ica{{.components = 2}}, data);
    CHECK(built.output.names == std::vector<std::string>{"ic1", "ic2"});
    frame_buffer<float> got(2000, 2);
    built.step.apply(x, got);
    CHECK(got == spatial::apply(x, ica_filters(x, {.components = 2}).sources()));
}

TEST_CASE("ICA says what it could not do") {
    CHECK_FALSE(ica_filters(mixture(), {.iterations = 1}).converged);
    CHECK_REFUSED("3 independent channels", ica_filters(mixture(), {.components = 4}));
    CHECK_REFUSED("constant", ica_filters(frame_buffer<double>(10, 2)));
    CHECK_REFUSED("above 0", ica_filters(mixture(), {.tolerance = 0}));
}

} // namespace ica_test
