// Limited-memory BFGS (Liu and Nocedal 1989), with a bisecting search for the weak Wolfe
// conditions.
#pragma once

#include <myelin/core/vector_math.hpp>

#include <vector>

namespace myelin::inline MYELIN_TARGET::classify::detail {

// Minimises `objective(x, gradient)`, which returns the value and writes the gradient.
template <Sample T>
class lbfgs {
public:
    template <class Objective>
    lbfgs(std::span<T> x, const Objective& objective)
        : x_(x), gradient_(x.size()), value_(objective(x, std::span<T>(gradient_))) {}

    double value() const { return value_; }

    // The largest element of the gradient.
    double steepness() const {
        T largest = 0;
        for (const T each : gradient_) {
            largest = (std::max)(largest, std::abs(each));
        }
        return largest;
    }

    // Takes one step. False, with x as it was, if rounding leaves no way down.
    template <class Objective>
    bool advance(const Objective& objective) {
        const auto way = direction();
        const double slope = dot(way, gradient_);
        const std::vector<T> from(x_.begin(), x_.end());
        std::vector<T> next(x_.size());
        double length = history_.empty() ? (std::min)(1.0, 1 / std::sqrt(-slope)) : 1;
        double low = 0;
        double high = 0;
        for (int attempt = 0; slope < 0 && attempt < attempts; ++attempt) {
            std::copy(from.begin(), from.end(), x_.begin());
            simd::add_scaled(x_.data(), static_cast<T>(length), way.data(), way.size());
            const double value = objective(x_, std::span<T>(next));
            const bool fell = value < value_ && value <= value_ + (1e-4 * length * slope);
            if (!fell) { // Also where the value is NaN.
                high = length;
            } else if (dot(way, next) < 0.9 * slope && attempt < attempts / 2) {
                low = length;
            } else {
                remember(from, std::move(next));
                value_ = value;
                return true;
            }
            length = high > 0 ? (low + high) / 2 : 4 * length;
        }
        std::copy(from.begin(), from.end(), x_.begin());
        return false;
    }

private:
    static constexpr int attempts = 40;
    static constexpr std::size_t memory = 10;

    struct change {
        std::vector<T> step;
        std::vector<T> turn; // Of the gradient.
        double curvature = 0;
    };

    static double dot(const std::vector<T>& a, const std::vector<T>& b) {
        return simd::dot(a.data(), b.data(), a.size());
    }

    static void add(std::vector<T>& to, double scale, const std::vector<T>& x) {
        simd::add_scaled(to.data(), static_cast<T>(scale), x.data(), x.size());
    }

    std::vector<T> direction() const {
        auto q = gradient_;
        std::array<double, memory> shares{};
        for (std::size_t i = history_.size(); i-- > 0;) {
            shares[i] = dot(history_[i].step, q) / history_[i].curvature;
            add(q, -shares[i], history_[i].turn);
        }
        std::vector<T> way(q.size());
        const auto* last = history_.empty() ? nullptr : &history_.back();
        add(way, last == nullptr ? -1 : -last->curvature / dot(last->turn, last->turn), q);
        for (std::size_t i = 0; i < history_.size(); ++i) {
            const auto& [step, turn, curvature] = history_[i];
            add(way, -shares[i] - (dot(turn, way) / curvature), step);
        }
        return way;
    }

    void remember(const std::vector<T>& from, std::vector<T> gradient) {
        change latest{{x_.begin(), x_.end()}, gradient};
        add(latest.step, -1, from);
        add(latest.turn, -1, gradient_);
        latest.curvature = dot(latest.step, latest.turn);
        gradient_ = std::move(gradient);
        if (latest.curvature > 0 && dot(latest.turn, latest.turn) > 0) {
            if (history_.size() == memory) {
                history_.erase(history_.begin());
            }
            history_.push_back(std::move(latest));
        }
    }

    std::span<T> x_;
    std::vector<T> gradient_;
    double value_;
    std::vector<change> history_;
};

// Goes on until no element of the gradient exceeds the tolerance.
template <class Objective>
void minimize(std::span<double> x, const Objective& objective, std::size_t iterations,
              double tolerance) {
    lbfgs<double> search(x, objective);
    while (iterations > 0 && search.steepness() > tolerance && search.advance(objective)) {
        --iterations;
    }
}

} // namespace myelin::inline MYELIN_TARGET::classify::detail
