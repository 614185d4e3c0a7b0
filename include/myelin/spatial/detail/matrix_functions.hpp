// Powers, exponentials and logarithms of symmetric matrices, for fitting.
#pragma once

#include <myelin/spatial/detail/symmetric.hpp>

namespace myelin::inline MYELIN_TARGET::spatial::detail {

// The workspace's operations on matrices that own their numbers.
class matrix_functions {
public:
    explicit matrix_functions(std::size_t size) : work_(memory_, size) {}
    matrix_functions(const matrix_functions&) = delete;
    matrix_functions& operator=(const matrix_functions&) = delete;

    // Loads a, or wᵀ a w.
    const symmetric_workspace& load(const linalg::matrix& a,
                                    const linalg::matrix* w = nullptr) const {
        work_.matrix().assign(a.values.data());
        if (w != nullptr) {
            work_.congruence(w->values.data());
        }
        return work_;
    }

    linalg::matrix power(const linalg::matrix& a, double exponent) const {
        load(a).map_positive([&](double value) { return std::pow(value, exponent); });
        return work_.matrix().to_matrix();
    }

    // exp(scale × a).
    linalg::matrix exponential(const linalg::matrix& a, double scale = 1) const {
        load(a).map([&](double value) { return std::exp(scale * value); });
        return work_.matrix().to_matrix();
    }

    // The mean of log(a), or of log(wᵀ a w).
    linalg::matrix mean_logarithm(std::span<const linalg::matrix> all,
                                  const linalg::matrix* w = nullptr) const {
        const auto one = work_.matrix();
        linalg::matrix sum(one.size, one.size);
        for (const auto& each : all) {
            load(each, w).logarithm();
            one.add_to(sum);
        }
        return sum *= 1 / static_cast<double>(all.size());
    }

private:
    heap_arena memory_;
    symmetric_workspace work_;
};

} // namespace myelin::inline MYELIN_TARGET::spatial::detail
