// The decompositions that fitting needs, done by Eigen. Running a fitted model needs none of them.
//
// Eigen is slow to compile. To do so only once, link the CMake target myelin::compiled; or define
// MYELIN_SEPARATE_LINALG everywhere, and include <myelin/core/linalg_definitions.hpp> in one file.
// Where Eigen is absent these functions are only declared, and a call is an error that says so.
#pragma once

#include <myelin/core/matrix.hpp>

#if !defined(MYELIN_SEPARATE_LINALG) && (__has_include(<Eigen/Core>) || __has_include(<eigen3/Eigen/Core>))
#define MYELIN_INLINE_LINALG 1
#define MYELIN_LINALG inline
#elif !defined(MYELIN_SEPARATE_LINALG) && __has_cpp_attribute(gnu::error)
#define MYELIN_INLINE_LINALG 0
#define MYELIN_LINALG [[gnu::error("fitting needs Eigen, which is not on the include path")]]
#else
#define MYELIN_INLINE_LINALG 0
#define MYELIN_LINALG
#endif

namespace myelin::linalg {

/// Eigenvalues from the largest down, and the eigenvector of each as a row.
struct eigensystem {
    std::vector<double> values;
    matrix vectors;
};

/// a b.
MYELIN_LINALG matrix multiply(const matrix& a, const matrix& b);

/// aᵀ a.
MYELIN_LINALG matrix gram(const matrix& a);

/// Of a symmetric matrix. Each vector has unit length, and its largest element is positive.
MYELIN_LINALG eigensystem symmetric_eigen(const matrix& a);

/// Rows w with w a wᵀ = I, for a positive semi-definite a. Directions whose eigenvalue is below
/// `tolerance` times the largest are left out, so there may be fewer rows than columns.
MYELIN_LINALG matrix whitener(const matrix& a, double tolerance = 1e-10);

/// Solves a v = λ b v within the range of b, with v b vᵀ = 1.
MYELIN_LINALG eigensystem generalized_eigen(const matrix& a, const matrix& b,
                                            double tolerance = 1e-10);

/// Rows x with x a = each row of b, for a positive semi-definite a. Where a is singular to within
/// `tolerance`, the solution of least norm.
MYELIN_LINALG matrix solve_symmetric(const matrix& a, const matrix& b, double tolerance = 1e-10);

} // namespace myelin::linalg

#if MYELIN_INLINE_LINALG
#include <myelin/core/linalg_definitions.hpp>
#endif
