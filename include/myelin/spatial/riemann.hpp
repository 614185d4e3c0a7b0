// The geometry of covariance matrices (Barachant et al. 2012), with pyRiemann's conventions.
// Matrices that all lack the same directions, as after an average reference, are compared within
// the others. One that is singular on its own is refused, since it lies infinitely far from the
// rest.
#pragma once

#include <myelin/spatial/detail/shared_range.hpp>

#include <numbers>
#include <vector>

namespace myelin::inline MYELIN_TARGET::spatial {

/// What "between" and "apart" mean for matrices.
enum class metric : std::uint8_t {
    riemannian,    ///< Affine-invariant: mixing the channels changes no distance.
    log_euclidean, ///< Euclidean between the logarithms. Its mean takes one pass.
    euclidean,
};

/// The options of `mean_covariance`.
struct mean_options {
    metric geometry = metric::riemannian;
    double tolerance = 1e-10; ///< The Riemannian mean lies within this distance of the true one,
    std::size_t iterations = 100; ///< unless rounding or this limit stops the search first.
};

namespace detail {

inline void require_symmetric(const linalg::matrix& a, std::size_t size) {
    require(size > 0 && a.rows == size && a.columns == size, "a matrix of ", a.rows, " x ",
            a.columns, " was given where a covariance of ", size, " channels is needed");
    require(simd::all_finite<double>(a.values), "a covariance holds NaN or infinity");
    for (std::size_t r = 0; r < size; ++r) {
        require(a(r, r) >= 0, "a covariance has the negative variance ", a(r, r), " in row ", r);
        for (std::size_t c = 0; c < r; ++c) {
            require(std::abs(a(r, c) - a(c, r)) <= 1e-5 * (a(r, r) + a(c, c)),
                    "a covariance is not symmetric in row ", r, ", column ", c);
        }
    }
}

inline double inner(const linalg::matrix& a, const linalg::matrix& b) {
    return simd::dot(a.values.data(), b.values.data(), a.values.size());
}

// a bᵀ.
inline linalg::matrix times_transposed(const linalg::matrix& a, const linalg::matrix& b) {
    linalg::matrix result(a.rows, b.rows);
    for (std::size_t r = 0; r < a.rows; ++r) {
        for (std::size_t c = 0; c < b.rows; ++c) {
            result(r, c) = simd::dot(a.row(r).data(), b.row(c).data(), a.columns);
        }
    }
    return result;
}

// Descends from `start` with Barzilai and Borwein's steps. The point is held as a whitener that is
// carried along each geodesic, so that successive gradients share their coordinates.
inline linalg::matrix karcher_mean(std::span<const linalg::matrix> all, const linalg::matrix& start,
                                   const mean_options& options) {
    const matrix_functions of(start.rows);
    auto whitener = of.power(start, -0.5);
    auto pull = of.mean_logarithm(all, &whitener);
    auto best = whitener;
    double least = inner(pull, pull);
    double step = 1;
    for (std::size_t i = 0, stalled = 0;
         i < options.iterations && stalled < 6 && std::sqrt(least) > options.tolerance; ++i) {
        whitener = times_transposed(whitener, of.exponential(pull, -step / 2));
        auto next = of.mean_logarithm(all, &whitener);
        const double before = inner(pull, pull);
        const double change = before - inner(pull, next);
        // The cost curves at least as much as a flat space's, so no good step exceeds 1.
        step = change > step * before ? step * before / change : 1;
        pull = std::move(next);
        ++stalled;
        if (const double now = inner(pull, pull); now < least) {
            least = now;
            best = whitener;
            stalled = 0;
        }
    }
    return of.power(times_transposed(best, best), -1);
}

// Of matrices that are invertible, or of any for the Euclidean mean.
inline linalg::matrix plain_mean(std::span<const linalg::matrix> all, const mean_options& options) {
    const auto size = all.front().rows;
    linalg::matrix mean(size, size);
    for (const auto& each : all) {
        require_symmetric(each, size);
        mean.add(each, 1 / static_cast<double>(all.size()));
    }
    if (options.geometry == metric::log_euclidean) {
        const matrix_functions of(size);
        return of.exponential(of.mean_logarithm(all));
    }
    return options.geometry == metric::euclidean ? mean : karcher_mean(all, mean, options);
}

} // namespace detail

/// The mean of covariance matrices.
inline linalg::matrix mean_covariance(std::span<const linalg::matrix> all,
                                      const mean_options& options = {}) {
    require(!all.empty(), "a mean needs at least one covariance");
    if (options.geometry == metric::euclidean) {
        return detail::plain_mean(all, options);
    }
    for (const auto& each : all) {
        detail::require_symmetric(each, all.front().rows);
    }
    const detail::shared_range range(all);
    std::vector<linalg::matrix> filled;
    filled.reserve(all.size());
    for (const auto& each : all) {
        filled.push_back(range.filled(each));
    }
    return range.within(detail::plain_mean(filled, options));
}

/// The distance between two covariance matrices.
inline double distance(const linalg::matrix& a, const linalg::matrix& b,
                       metric geometry = metric::riemannian) {
    detail::require_symmetric(a, a.rows);
    detail::require_symmetric(b, a.rows);
    auto difference = linalg::matrix(a).add(b, -1);
    if (geometry != metric::euclidean) {
        const detail::shared_range range(std::array{a, b});
        const std::array both{range.filled(a), range.filled(b)};
        const detail::matrix_functions of(a.rows);
        if (geometry == metric::riemannian) {
            const auto whitener = of.power(both[0], -0.5);
            return std::sqrt(of.load(both[1], &whitener).squared_log_norm());
        }
        difference = of.mean_logarithm({both.data(), 1}).add(of.mean_logarithm({&both[1], 1}), -1);
    }
    return std::sqrt(detail::inner(difference, difference));
}

/// The upper triangle of log(R^−½ C R^−½), row by row, times √2 off the diagonal. Its length is
/// the Riemannian distance between the two.
inline std::vector<double> tangent_vector(const linalg::matrix& point,
                                          const linalg::matrix& reference) {
    const auto size = reference.rows;
    detail::require_symmetric(reference, size);
    detail::require_symmetric(point, size);
    const detail::shared_range range(std::array{point, reference});
    const detail::matrix_functions of(size);
    const auto whitener = of.power(range.filled(reference), -0.5);
    const auto& work = of.load(range.filled(point), &whitener);
    work.logarithm();
    std::vector<double> values(size * (size + 1) / 2);
    detail::write_upper(work.matrix(), std::numbers::sqrt2, values.data());
    return values;
}

/// The covariance whose `tangent_vector` this is.
inline linalg::matrix from_tangent(std::span<const double> values,
                                   const linalg::matrix& reference) {
    const auto size = reference.rows;
    detail::require_symmetric(reference, size);
    require(values.size() == size * (size + 1) / 2, "a tangent vector of ", size, " channels has ",
            size * (size + 1) / 2, " values, not ", values.size());
    require(simd::all_finite(values), "a tangent vector holds NaN or infinity");
    linalg::matrix logarithm(size, size);
    for (std::size_t r = 0, i = 0; r < size; ++r) {
        for (std::size_t c = r; c < size; ++c) {
            logarithm(c, r) = logarithm(r, c) = values[i++] / (c == r ? 1 : std::numbers::sqrt2);
        }
    }
    const detail::matrix_functions of(size);
    const auto root = of.power(reference, 0.5);
    return of.load(of.exponential(logarithm), &root).matrix().to_matrix();
}

} // namespace myelin::inline MYELIN_TARGET::spatial
