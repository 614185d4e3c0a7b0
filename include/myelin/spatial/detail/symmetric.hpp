// Functions of small symmetric matrices, without a heap, for steps that run live: Householder's
// reduction to tridiagonal form, then QL iterations with Wilkinson's shift.
#pragma once

#include <myelin/core/vector_math.hpp>
#include <myelin/spatial/detail/rational_logarithm.hpp>

namespace myelin::inline MYELIN_TARGET::spatial::detail {

// Holds one matrix, which each operation replaces.
class symmetric_workspace {
public:
    // With `rational`, logarithms may have no more than the precision of `float`.
    symmetric_workspace(arena& memory, std::size_t size, bool rational = false)
        : a_(square::take(memory, size)), vectors_(square::take(memory, size)),
          spare_(square::take(memory, size)), values_(memory.take<double>(size)),
          beside_(memory.take<double>(size)), update_(memory.take<double>(a_.stride)),
          rational_(rational ? rational_logarithm(memory, size) : rational_logarithm()) {}

    square matrix() const { return a_; }

    // a = wᵀ a w, for w in rows without padding.
    void congruence(const double* w) const {
        vectors_.assign(w);
        product(a_, vectors_, spare_);
        product(vectors_, spare_, a_);
    }

    // The eigenvalues, in no order. The matrix is lost.
    std::span<double> eigenvalues() const {
        decompose(false);
        return values_;
    }

    // Replaces each eigenvalue of a positive semi-definite matrix by f of it.
    template <std::invocable<double> F>
    void map_positive(const F& f) const {
        decompose(true);
        keep_positive(values_);
        compose(f);
    }

    // The same for any symmetric matrix.
    template <std::invocable<double> F>
    void map(const F& f) const {
        decompose(true);
        compose(f);
    }

    void logarithm() const {
        if (!rational_.replace(a_)) {
            map_positive([](double value) { return std::log(value); });
        }
    }

    // The squared Riemannian distance from the identity. The matrix is lost.
    double squared_log_norm() const {
        keep_positive(eigenvalues());
        double sum = 0;
        for (const double value : values_) {
            const double length = std::log(value);
            sum += length * length;
        }
        return sum;
    }

private:
    using V = simd::lanes<double>;
    static constexpr std::size_t lanes = simd::width<double>;
    static constexpr double epsilon = std::numeric_limits<double>::epsilon();

    // Eigenvalues that are lost in rounding get a floor, so that their logarithms are finite.
    static void keep_positive(std::span<double> values) {
        const double least =
            (std::max)(4 * epsilon * *std::max_element(values.begin(), values.end()),
                       double{(std::numeric_limits<float>::min)()});
        for (double& value : values) {
            value = (std::max)(value, least);
        }
    }

    template <class F>
    void compose(const F& f) const {
        for (std::size_t k = 0; k < a_.size; ++k) {
            const V scale(f(values_[k]));
            for (std::size_t c = 0; c < a_.size; c += lanes) {
                simd::store(spare_.row(k) + c, scale * simd::load<V>(vectors_.row(k) + c));
            }
        }
        product(vectors_, spare_, a_);
    }

    MYELIN_OUT_OF_LINE void decompose(bool with_vectors) const {
        const auto n = a_.size;
        vectors_.clear();
        for (std::size_t k = 0; k < n; ++k) {
            vectors_(k, k) = 1;
        }
        double norm = 0;
        for (std::size_t k = 0; k < n; ++k) {
            values_[k] = a_(k, k);
            beside_[k] = k + 1 < n ? reflect(k, with_vectors) : 0;
            norm = (std::max)(norm, std::abs(values_[k]) + std::abs(beside_[k]));
        }
        for (std::size_t first = 0; first < n; ++first) {
            // Two or three sweeps are usual; the limit only stops a matrix that holds NaN.
            for (int sweeps = 0; sweeps < 60; ++sweeps) {
                auto last = first;
                while (last + 1 < n && std::abs(beside_[last]) > epsilon * norm) {
                    ++last;
                }
                if (last == first) {
                    break;
                }
                sweep(first, last, with_vectors ? n : 0);
            }
        }
    }

    // Σ v[j] × row j of m, over the rows after k and the lanes from column c.
    static V combine(square m, const double* v, std::size_t k, std::size_t c) {
        auto sum = simd::splat<V>(0);
        for (std::size_t j = k + 1; j < m.size; ++j) {
            sum = simd::fma(V(v[j]), simd::load<V>(m.row(j) + c), sum);
        }
        return sum;
    }

    // Clears row and column k beyond the element beside the diagonal, and returns that element.
    double reflect(std::size_t k, bool with_vectors) const {
        const auto n = a_.size;
        double* v = a_.row(k);
        double tail = 0;
        for (std::size_t j = k + 2; j < n; ++j) {
            tail = simd::fma(v[j], v[j], tail);
        }
        const double head = v[k + 1];
        if (tail < (std::numeric_limits<double>::min)()) {
            return head;
        }
        const double beside = -std::copysign(std::sqrt(simd::fma(head, head, tail)), head);
        const auto from = (k + 1) / lanes * lanes;
        std::fill(v + from, v + k + 1, 0.0);
        v[k + 1] = head - beside;
        const V gain(-1 / (beside * v[k + 1])); // 2 / vᵀv
        double* p = update_.data();
        auto along = simd::splat<V>(0);
        for (std::size_t c = from; c < n; c += lanes) {
            const V part = gain * combine(a_, v, k, c);
            simd::store(p + c, part);
            along = simd::fma(part, simd::load<V>(v + c), along);
        }
        const V half = gain * V(simd::sum(along) / 2);
        for (std::size_t c = from; c < n; c += lanes) {
            simd::store(p + c, simd::fnma(half, simd::load<V>(v + c), simd::load<V>(p + c)));
        }
        for (std::size_t c = from; c < n; c += lanes) {
            const auto p_part = simd::load<V>(p + c);
            const auto v_part = simd::load<V>(v + c);
            for (std::size_t j = k + 1; j < n; ++j) {
                double* at = a_.row(j) + c;
                simd::store(at, simd::fnma(V(v[j]), p_part,
                                           simd::fnma(V(p[j]), v_part, simd::load<V>(at))));
            }
        }
        for (std::size_t c = 0; with_vectors && c < n; c += lanes) {
            const V part = gain * combine(vectors_, v, k, c);
            for (std::size_t j = k + 1; j < n; ++j) {
                double* at = vectors_.row(j) + c;
                simd::store(at, simd::fnma(V(v[j]), part, simd::load<V>(at)));
            }
        }
        return beside;
    }

    // One shifted QL step on an unreduced block, applied to `columns` columns of the vectors.
    void sweep(std::size_t first, std::size_t last, std::size_t columns) const {
        double* d = values_.data();
        double* e = beside_.data();
        const auto vectors = vectors_;
        const double gap = (d[first + 1] - d[first]) / 2;
        const double coupling = e[first] * e[first];
        const double shift =
            d[first] - (coupling / (gap + std::copysign(std::sqrt((gap * gap) + coupling), gap)));
        double pivot = d[last] - shift;
        double cosine = 1;
        double sine = 0;
        for (std::size_t i = last; i-- > first;) {
            const double coupled = cosine * e[i];
            const double carried = cosine * pivot;
            const double squared = simd::fma(pivot, pivot, e[i] * e[i]);
            const double radius = std::sqrt(squared);
            // The division overlaps the square root, and this chain sets the solver's speed.
            const double inverse = radius * (1 / squared);
            const double diagonal = d[i] - shift;
            const double next = simd::fnma(e[i], coupled, pivot * diagonal) * inverse;
            e[i + 1] = sine * radius;
            sine = e[i] * inverse;
            cosine = pivot * inverse;
            pivot = next;
            d[i + 1] = shift + (carried + (sine * simd::fma(cosine, coupled, sine * diagonal)));
            for (std::size_t c = 0; c < columns; c += lanes) {
                const auto upper = simd::load<V>(vectors.row(i) + c);
                const auto lower = simd::load<V>(vectors.row(i + 1) + c);
                simd::store(vectors.row(i + 1) + c, simd::fma(V(sine), upper, V(cosine) * lower));
                simd::store(vectors.row(i) + c, simd::fnma(V(sine), lower, V(cosine) * upper));
            }
        }
        e[first] = sine * pivot;
        d[first] = simd::fma(cosine, pivot, shift);
    }

    square a_;
    square vectors_; // An eigenvector in each row.
    square spare_;
    std::span<double> values_;
    std::span<double> beside_;
    std::span<double> update_;
    rational_logarithm rational_;
};

} // namespace myelin::inline MYELIN_TARGET::spatial::detail
