// The bodies of the functions in linalg.hpp. This is the only place that names Eigen.
#pragma once

#include <myelin/core/error.hpp>
#include <myelin/core/linalg.hpp>

// g++ 12 warns, wrongly, inside its own AVX-512 intrinsics as Eigen uses them.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif
#if __has_include(<Eigen/Core>)
#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#else
#include <eigen3/Eigen/Cholesky>
#include <eigen3/Eigen/Eigenvalues>
#endif
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic pop
#endif

#include <cmath>

// NOLINTBEGIN(misc-definitions-in-headers): they are inline unless one file compiles them for all.
namespace myelin::linalg {
namespace detail {

// Eigen stores columns where `matrix` stores rows, so each map is the transpose.
inline Eigen::Map<const Eigen::MatrixXd> transpose_of(const matrix& a) {
    return {a.values.data(), static_cast<Eigen::Index>(a.columns),
            static_cast<Eigen::Index>(a.rows)};
}

inline Eigen::Map<Eigen::MatrixXd> transpose_of(matrix& a) {
    return {a.values.data(), static_cast<Eigen::Index>(a.columns),
            static_cast<Eigen::Index>(a.rows)};
}

inline void require_square(const matrix& a) {
    require(a.rows == a.columns, "a matrix of ", a.rows, " x ", a.columns, " is not square");
    require(transpose_of(a).allFinite(), "a matrix to decompose holds NaN or infinity");
}

} // namespace detail

MYELIN_LINALG matrix multiply(const matrix& a, const matrix& b) {
    require(a.columns == b.rows, "a matrix of ", a.columns, " columns cannot multiply one of ",
            b.rows, " rows");
    matrix product(a.rows, b.columns);
    detail::transpose_of(product).noalias() = detail::transpose_of(b) * detail::transpose_of(a);
    return product;
}

MYELIN_LINALG matrix gram(const matrix& a) {
    matrix product(a.columns, a.columns);
    if (a.values.empty()) {
        return product;
    }
    detail::transpose_of(product).selfadjointView<Eigen::Lower>().rankUpdate(
        detail::transpose_of(a));
    for (std::size_t r = 0; r < product.rows; ++r) {
        for (std::size_t c = 0; c < r; ++c) {
            product(r, c) = product(c, r);
        }
    }
    return product;
}

MYELIN_LINALG eigensystem symmetric_eigen(const matrix& a) {
    detail::require_square(a);
    eigensystem result{std::vector<double>(a.rows), matrix(a.rows, a.rows)};
    if (a.rows == 0) {
        return result;
    }
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(detail::transpose_of(a));
    require(solver.info() == Eigen::Success, "the eigenvalues of a matrix did not converge");
    for (std::size_t k = 0; k < a.rows; ++k) {
        const auto ascending = static_cast<Eigen::Index>(a.rows - 1 - k);
        const auto vector = solver.eigenvectors().col(ascending);
        const double sign = vector.maxCoeff() < -vector.minCoeff() ? -1 : 1;
        result.values[k] = solver.eigenvalues()[ascending];
        for (std::size_t i = 0; i < a.rows; ++i) {
            result.vectors(k, i) = sign * vector[static_cast<Eigen::Index>(i)];
        }
    }
    return result;
}

MYELIN_LINALG matrix whitener(const matrix& a, double tolerance) {
    const auto system = symmetric_eigen(a);
    std::size_t rank = 0;
    while (rank < a.rows && system.values[rank] > 0 &&
           system.values[rank] > tolerance * system.values[0]) {
        ++rank;
    }
    matrix result(rank, a.columns);
    for (std::size_t k = 0; k < rank; ++k) {
        for (std::size_t i = 0; i < a.columns; ++i) {
            result(k, i) = system.vectors(k, i) / std::sqrt(system.values[k]);
        }
    }
    return result;
}

MYELIN_LINALG eigensystem generalized_eigen(const matrix& a, const matrix& b, double tolerance) {
    const auto white = whitener(b, tolerance);
    auto system = symmetric_eigen(multiply(multiply(white, a), white.transposed()));
    system.vectors = multiply(system.vectors, white);
    return system;
}

MYELIN_LINALG matrix solve_symmetric(const matrix& a, const matrix& b, double tolerance) {
    detail::require_square(a);
    require(b.columns == a.rows, "a system of ", a.rows, " unknowns was given ", b.columns,
            " values");
    if (!b.values.empty()) {
        const Eigen::LLT<Eigen::MatrixXd> cholesky(detail::transpose_of(a));
        if (cholesky.info() == Eigen::Success && cholesky.rcond() > tolerance) {
            matrix solution = b;
            cholesky.solveInPlace(detail::transpose_of(solution));
            return solution;
        }
    }
    const auto white = whitener(a, tolerance);
    return multiply(multiply(b, white.transposed()), white);
}

} // namespace myelin::linalg
// NOLINTEND(misc-definitions-in-headers)
