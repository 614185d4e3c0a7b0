// Lanes, vector kernels and the decompositions for fitting.
#include <myelin/core.hpp>
#include <myelin/core/linalg.hpp>
#include <myelin/core/vector_math.hpp>

#include "check.hpp"

#include <array>
#include <limits>
#include <span>
#include <vector>

namespace compat::core_numbers_program {

using namespace myelin;
using namespace myelin::literals;

using V = simd::lanes<double>;
using values = std::vector<double>;

static_assert(simd::Lanes<V> && simd::Lanes<float> && std::same_as<simd::scalar_of<V>, double>);

// Whether every lane holds this number.
bool is(V x, double number) {
    return simd::all<V>(simd::abs(x - simd::splat<V>(number)) < simd::splat<V>(1e-12));
}

void lanes() {
    const auto zero = simd::splat<V>(0);
    const auto two = simd::splat<V>(2);
    const auto nine = simd::splat<V>(9);
    check(is(simd::sqrt(nine), 3) && is(simd::exp(simd::log(two)), 2), "roots and logarithms");
    check(is(simd::tanh(two), std::tanh(2.0)), "tanh");
    check(is(simd::larger(two, nine), 9) && is(simd::smaller(two, nine), 2), "extremes");
    check(is(simd::fma(two, two, nine), 13) && is(simd::fnma(two, two, nine), 5), "multiply-adds");
    check(is(simd::ratio(nine, two), 4.5) && is(simd::ratio(nine, zero), 0), "a safe quotient");
    const simd::mask<V> yes = two < nine;
    check(simd::any<V>(yes) && !simd::any<V>(simd::both<V>(yes, nine < two)), "tests");
    V count = simd::select<V>(yes, two, nine);
    simd::count_if<V>(count, yes);
    check(simd::sum(count) == 3.0 * simd::width<double>, "counting and summing");

    values x(simd::padded<double>(11), 1);
    check(x.size() == simd::block_count<double>(11) * simd::width<double>, "whole lanes");
    std::size_t seen = 0;
    for (const simd::block<double> block : simd::blocks<double>(11)) {
        check(block.first == seen, "blocks follow each other");
        block.store(x.data(), block.load(x.data()) * two);
        seen += block.count;
    }
    check(seen == 11 && x[0] == 2 && x[10] == 2, "and cover the channels");
    simd::store(x.data(), nine);
    check(is(simd::load<V>(x.data()), 9), "whole lanes are stored and loaded");

    const values three{1, 2, 3};
    const simd::column<double> column{three.data(), 3, 1, {0, 1}};
    check(column.size() == 3 && simd::sum(column[2]) == 3, "spare lanes read as zero");
}

void kernels() {
    const values x{1, 2};
    values y{3, 4};
    check(simd::dot(x.data(), y.data(), 2) == 11, "the inner product");
    simd::add_scaled(y.data(), 2.0, x.data(), 2);
    check(y == values{5, 8}, "a scaled sum");
    simd::affine<double>(values{1, 1, 0, 1}.data(), x.data(), x, y);
    check(y == values{4, 4}, "an affine map");
    simd::softmax<double>(y);
    check(close_to(y[0], 0.5, 1e-12) && simd::all_finite<double>(y), "softmax");
    y[1] = std::numeric_limits<double>::quiet_NaN();
    check(!simd::all_finite(view(y)), "a NaN is found");
}

void matrices() {
    linalg::matrix b(2, 2);
    b.values = {1, 1, 0, 1};
    check(b.rows == 2 && b.columns == 2 && b(0, 1) == 1 && b.row(1)[0] == 0, "rows in turn");
    check(linalg::gram(b) == linalg::multiply(b.transposed(), b), "products");
    const auto identity = linalg::matrix::identity(2);
    auto a = b;
    a.add(b.transposed()).add(identity, 0); // 2 1; 1 2
    const linalg::eigensystem system = linalg::symmetric_eigen(a);
    check(close_to(system.values[0], 3, 1e-12) && close_to(system.values[1], 1, 1e-12), "values");
    check(close_to(system.vectors(0, 1), std::sqrt(0.5), 1e-12), "vectors");
    const auto w = linalg::whitener(a, 1e-10);
    check(close_to(linalg::multiply(linalg::multiply(w, a), w.transposed()).trace(), 2, 1e-12),
          "whitening");
    check(close_to(linalg::solve_symmetric(a, identity)(0, 1), -1.0 / 3, 1e-12), "solving");
    auto twice = a;
    twice *= 2;
    check(close_to(linalg::generalized_eigen(twice, a).values[1], 2, 1e-12), "a general problem");
}

void run() {
    lanes();
    kernels();
    matrices();
}

const compat::program registered("core_numbers", &run);

} // namespace compat::core_numbers_program
