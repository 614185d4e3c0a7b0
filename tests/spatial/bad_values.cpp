#include <myelin/spatial/apply.hpp>
#include <myelin/spatial/ica.hpp>
#include <myelin/spatial/laplacian.hpp>
#include <myelin/spatial/mix.hpp>
#include <myelin/spatial/riemann.hpp>
#include <myelin/spatial/tangent.hpp>
#include <myelin/spatial/xdawn.hpp>

#include <support/support.hpp>

#include <limits>

namespace spatial_bad_values_test {
using namespace myelin;
using namespace myelin::literals;

constexpr double infinity = std::numeric_limits<double>::infinity();

TEST_CASE("spatial stages refuse options that cannot work") {
    CHECK_REFUSED("ICA needs at least 1 iteration", spatial::ica_options{.iterations = 0}.check());
    CHECK_REFUSED("xDAWN needs at least 1 filter", spatial::xdawn_options{.filters = 0}.check());
    CHECK_REFUSED("1 offsets for 2 rows",
                  spatial::mix{.weights = linalg::matrix::identity(2), .offsets = {1}}.check());
}

TEST_CASE("each channel needs a name, and a neighbour a place of its own") {
    const spatial::laplacian stage{{{"T7", {"T3"}}}, spatial::weighting::inverse_distance};
    const auto x = test::noise(4, 2);
    CHECK_REFUSED("1 names were given for 2 channels", spatial::apply(x, {"T7"}, stage));
    CHECK_REFUSED("T7 and T3 coincide", spatial::apply(x, {"T7", "T3"}, stage));
}

TEST_CASE("covariances and tangent vectors must be finite") {
    const auto unit = linalg::matrix::identity(2);
    auto broken = unit;
    broken(1, 1) = infinity;
    CHECK_REFUSED("a covariance holds NaN or infinity", spatial::tangent_vector(broken, unit));
    CHECK_REFUSED("a tangent vector holds NaN or infinity",
                  spatial::from_tangent(std::array{0.0, infinity, 0.0}, unit));

    auto x = test::noise(16, 2);
    x(3, 0) = 1e200; // Its square overflows.
    const auto loud = examples<double>::of_windows(x.view(), 8, 100_Hz, {{0, 1}});
    CHECK_REFUSED("a covariance holds NaN or infinity",
                  spatial::tangent{{.mean = spatial::metric::log_euclidean}}.fit(loud));
}

TEST_CASE("xDAWN needs a labelled epoch") {
    const auto unlabelled =
        examples<double>::of_windows(test::noise(8, 4), 8, 100_Hz, {{no_label}});
    CHECK_REFUSED("there is no labelled training epoch", spatial::xdawn_filters(unlabelled));
}

} // namespace spatial_bad_values_test
