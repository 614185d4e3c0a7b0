// Sequential minimal optimisation of the two-class SVM dual, choosing each pair by second-order
// gain (Fan, Chen and Lin 2005).
//
// With β = y α, it maximises yᵀβ − βᵀKβ / 2 where Σβ = 0 and each β lies between 0 and y × its
// cost.
#pragma once

#include <myelin/classify/detail/kernel_cache.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

template <Sample T>
class smo {
public:
    // `bounds` holds y × cost for each point.
    smo(kernel_cache<T>& kernels, std::vector<double> bounds)
        : kernels_(&kernels), bounds_(std::move(bounds)), beta_(bounds_.size()), slope_(take()),
          diagonal_(take()), cannot_rise_(take()), cannot_fall_(take()) {
        std::fill(cannot_rise_.begin(), cannot_rise_.end(), huge);
        std::fill(cannot_fall_.begin(), cannot_fall_.end(), huge);
        for (std::size_t i = 0; i < bounds_.size(); ++i) {
            slope_[i] = bounds_[i] > 0 ? 1 : -1;
            diagonal_[i] = kernels.diagonal(i);
            require(std::isfinite(diagonal_[i]),
                    "classify::svm cannot learn: its kernel overflows; scale the features");
            place(i, 0);
        }
    }

    // False if the iterations ran out first.
    bool solve(double tolerance, std::size_t iterations) {
        const T* any = kernels_->row(0);
        auto i = descend(0, any, any);
        for (; highest_ - lowest_ >= tolerance; --iterations) {
            if (iterations == 0) {
                return false;
            }
            const T* first = kernels_->row(i);
            const auto j = partner(i, first);
            const T* second = kernels_->row(j);
            const double curvature = diagonal_[i] + diagonal_[j] - (2 * double{first[j]});
            const double headroom = high(i) - beta_[i];
            const double footroom = beta_[j] - low(j);
            const double step = (std::min)(
                {(slope_[i] - slope_[j]) / (std::max)(curvature, flat), headroom, footroom});
            place(i, step == headroom ? high(i) : beta_[i] + step);
            place(j, step == footroom ? low(j) : beta_[j] - step);
            i = descend(step, first, second);
        }
        return true;
    }

    const std::vector<double>& coefficients() const { return beta_; }

    // From the points on the margin or, without any, the middle of the range that is allowed.
    double bias() const {
        double sum = 0;
        double count = 0;
        for (std::size_t i = 0; i < beta_.size(); ++i) {
            if (beta_[i] != 0 && beta_[i] != bounds_[i]) {
                sum += slope_[i];
                count += 1;
            }
        }
        return count > 0 ? sum / count : (highest_ + lowest_) / 2;
    }

private:
    using V = simd::lanes<double>;
    static constexpr std::size_t n = simd::width<double>;
    static constexpr double huge = std::numeric_limits<double>::infinity();
    static constexpr double flat = 1e-12;

    std::span<double> take() { return memory_.take<double>(kernels_->length()); }
    double high(std::size_t i) const { return (std::max)(bounds_[i], 0.0); }
    double low(std::size_t i) const { return (std::min)(bounds_[i], 0.0); }

    void place(std::size_t i, double value) {
        beta_[i] = value;
        cannot_rise_[i] = value < high(i) ? 0 : huge;
        cannot_fall_[i] = value > low(i) ? 0 : huge;
    }

    static std::array<double, n> spread(V x) {
        std::array<double, n> each{};
        simd::store(each.data(), x);
        return each;
    }

    MYELIN_INLINE static V widened(const T* from) {
        std::array<double, n> each;
        MYELIN_UNROLL
        for (std::size_t lane = 0; lane < n; ++lane) {
            each[lane] = from[lane];
        }
        return simd::load<V>(each.data());
    }

    // Each lane holds its best score, and where the run of lanes began in which it was found.
    static std::size_t best_of(V scores, V starts) {
        const auto each = spread(scores);
        const auto lane =
            static_cast<std::size_t>(std::max_element(each.begin(), each.end()) - each.begin());
        return static_cast<std::size_t>(spread(starts)[lane]) + lane;
    }

    // Updates the slopes after a step, and returns the steepest point that can rise.
    std::size_t descend(double step, const T* first, const T* second) {
        V highest(-huge);
        V lowest(huge);
        V where(0);
        V start(0);
        double* slopes = slope_.data();
        const double* no_rise = cannot_rise_.data();
        const double* no_fall = cannot_fall_.data();
        for (std::size_t i = 0, end = slope_.size(); i < end; i += n, start += V(double{n})) {
            const V slope = simd::fnma(V(step), widened(first + i) - widened(second + i),
                                       simd::load<V>(slopes + i));
            simd::store(slopes + i, slope);
            const V rising = slope - simd::load<V>(no_rise + i);
            where = simd::select(rising > highest, start, where);
            highest = simd::larger(highest, rising);
            lowest = simd::smaller(lowest, slope + simd::load<V>(no_fall + i));
        }
        const auto lows = spread(lowest);
        const auto best = best_of(highest, where);
        lowest_ = *std::min_element(lows.begin(), lows.end());
        highest_ = slope_[best] - cannot_rise_[best];
        return best;
    }

    // The point that can fall with the largest gap² / curvature, compared without dividing.
    std::size_t partner(std::size_t chosen, const T* row) const {
        const V own(diagonal_[chosen]);
        V best_gain(0);
        V best_curvature(1);
        V where(0);
        V start(0);
        for (std::size_t i = 0; i < slope_.size(); i += n, start += V(double{n})) {
            const V gap = simd::larger(
                V(highest_) - simd::load<V>(&slope_[i]) - simd::load<V>(&cannot_fall_[i]), V(0));
            const V curvature = simd::larger(
                simd::fnma(V(2), widened(row + i), own + simd::load<V>(&diagonal_[i])), V(flat));
            const V gain = gap * gap;
            const auto better = gain * best_curvature > best_gain * curvature;
            best_gain = simd::select(better, gain, best_gain);
            best_curvature = simd::select(better, curvature, best_curvature);
            where = simd::select(better, start, where);
        }
        return best_of(best_gain / best_curvature, where);
    }

    kernel_cache<T>* kernels_;
    std::vector<double> bounds_;
    std::vector<double> beta_;
    heap_arena memory_;
    std::span<double> slope_;
    std::span<double> diagonal_;
    std::span<double> cannot_rise_; // Zero or infinite, so that adding it masks a point.
    std::span<double> cannot_fall_;
    double highest_ = 0;
    double lowest_ = 0;
};

} // namespace myelin::inline MYELIN_TARGET::classify::detail
