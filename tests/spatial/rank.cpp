// Means and distances of covariances that lack some directions.
#include "inputs.hpp"

#include <myelin/spatial.hpp>

namespace rank_test {
using namespace spatial_test;
using namespace myelin::spatial;

// Orthonormal rows that span all patterns of six channels whose sum is zero: Helmert's contrasts.
linalg::matrix contrasts() {
    linalg::matrix rows(5, 6);
    for (std::size_t r = 0; r < 5; ++r) {
        const auto count = static_cast<double>(r + 1);
        for (std::size_t c = 0; c <= r + 1; ++c) {
            rows(r, c) = (c <= r ? 1 : -count) / std::sqrt(count * (count + 1));
        }
    }
    return rows;
}

// w a wᵀ.
linalg::matrix seen_by(const linalg::matrix& w, const linalg::matrix& a) {
    return linalg::multiply(w, linalg::multiply(a, w.transposed()));
}

// The results must be those of the same signal in a basis where it has full rank.
void check_within(const std::vector<linalg::matrix>& all, const linalg::matrix& basis,
                  double tolerance) {
    std::vector<linalg::matrix> reduced;
    reduced.reserve(all.size());
    for (const auto& each : all) {
        reduced.push_back(seen_by(basis, each));
    }
    for (const auto geometry : {metric::riemannian, metric::log_euclidean}) {
        const auto expected = seen_by(basis.transposed(), mean_covariance(reduced, {geometry}));
        CHECK(test::error(mean_covariance(all, {geometry}).values, expected.values) < tolerance);
        for (std::size_t i = 1; i < all.size(); ++i) {
            CHECK(
                distance(all[i - 1], all[i], geometry) ==
                doctest::Approx(distance(reduced[i - 1], reduced[i], geometry)).epsilon(tolerance));
        }
    }
    const auto mean = mean_covariance(all);
    const auto vector = tangent_vector(all[0], mean);
    CHECK(std::sqrt(simd::dot(vector.data(), vector.data(), vector.size())) ==
          doctest::Approx(distance(reduced[0], mean_covariance(reduced))).epsilon(tolerance));
    CHECK(test::error(from_tangent(vector, mean).values, all[0].values) < tolerance);
}

template <Sample T>
std::vector<linalg::matrix> covariances_of(const frame_buffer<float>& x) {
    return spatial::detail::covariances(labelled<T>(x, 2), 0, {});
}

TEST_CASE_TEMPLATE("an average reference is worked within", T, float, double) {
    const auto all = covariances_of<T>(spatial::apply(epoch_samples(2), common_average{}));
    check_within(all, contrasts(), test::tolerance<float>);
}

TEST_CASE_TEMPLATE("so are a flat and a repeated channel", T, float, double) {
    auto x = epoch_samples(2);
    for (std::size_t t = 0; t < x.length(); ++t) {
        x(t, 4) = x(t, 3);
        x(t, 5) = 12;
    }
    linalg::matrix basis(4, 6);
    basis(0, 0) = basis(1, 1) = basis(2, 2) = 1;
    basis(3, 3) = basis(3, 4) = std::sqrt(0.5);
    check_within(covariances_of<T>(x), basis, test::tolerance<T>);
}

TEST_CASE("a channel in another unit, or a weak direction, is not taken for a lacking one") {
    const auto all = covariances_of<double>(epoch_samples(2));
    auto volts = linalg::matrix::identity(6);
    volts(0, 0) = 1e-4;
    auto nearly_bridged = volts;
    nearly_bridged(0, 1) = 1;
    for (const auto& w : {volts, nearly_bridged}) {
        CHECK(distance(seen_by(w, all[0]), seen_by(w, all[1])) ==
              doctest::Approx(distance(all[0], all[1])).epsilon(1e-5));
    }
}

TEST_CASE("a matrix that alone is singular is refused") {
    const auto sound = covariance_matrix(test::noise(40, 6));
    const auto brief = covariance_matrix(test::noise(4, 6));
    CHECK_REFUSED("covariance 2 of 2 is singular", distance(sound, brief));
    CHECK_REFUSED("covariance 1 of 2 is singular", tangent_vector(brief, sound));
    CHECK_REFUSED("with shrinkage", mean_covariance(std::array{sound, brief}));
    CHECK(distance(sound, brief, metric::euclidean) > 0);
}

} // namespace rank_test
