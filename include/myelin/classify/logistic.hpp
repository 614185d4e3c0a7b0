// Logistic regression with scikit-learn's objective: cost × the weighted cross-entropy, plus half
// the squared weights. Two classes have one weight vector, and more are multinomial.
#pragma once

#include <myelin/classify/detail/lbfgs.hpp>
#include <myelin/classify/detail/product.hpp>
#include <myelin/classify/detail/training.hpp>
#include <myelin/classify/linear.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// The options of `logistic`.
struct logistic_options {
    double cost = 1;               ///< scikit-learn's C: the lower, the stronger the penalty.
    double tolerance = 1e-6;       ///< On the gradient of the mean loss, in standardised units.
    std::size_t iterations = 1000; ///< The most that L-BFGS takes.
    class_weights weights{};       ///< They multiply the examples' losses.
};

namespace detail {

// The objective over the total weight. Its variables are the weights over `gain`, which evens out
// the curvature whatever the features' units: a padded row for each class, ending in the bias.
class logistic_objective {
public:
    template <Sample T>
    logistic_objective(const examples<T>& data, const constants<T>& centre,
                       const std::vector<double>& weights, double cost)
        : classes_(weights.size()), gain_(deviations(data).variances()),
          penalty_(simd::padded<double>(data.width() + 1)) {
        const auto p = data.width();
        double total = 0;
        for (std::size_t i = 0; i < data.size(); ++i) {
            total += weights[data.label(i)];
        }
        // Two rows w/2 and −w/2 have half the squared norm of w.
        const double strength = (classes_ == 2 ? 2 : 1) / (cost * total);
        for (std::size_t c = 0; c < p; ++c) {
            gain_[c] = 1 / std::sqrt(gain_[c] + (4 * strength));
            penalty_[c] = strength * gain_[c] * gain_[c];
        }
        for (std::size_t i = 0; i < data.size(); ++i) {
            const auto r = i % piece_rows;
            if (r == 0) {
                pieces_.push_back({take_padded<double>(memory_, piece_rows, p + 1),
                                   take_padded<double>(memory_, p + 1, piece_rows),
                                   take_padded<double>(memory_, classes_, piece_rows)});
            }
            const auto& last = pieces_.back();
            for (std::size_t c = 0; c <= p; ++c) {
                last.rows(r, c) = last.columns(c, r) =
                    c == p ? 1 : (double{data.row(i)[c]} - centre[c]) * gain_[c];
            }
            last.targets(data.label(i), r) = weights[data.label(i)] / total;
        }
        errors_ = take_padded<double>(memory_, classes_, piece_rows);
        partial_ = take_padded<double>(memory_, classes_, p + 1);
    }

    std::size_t stride() const { return penalty_.size(); }
    const std::vector<double>& gain() const { return gain_; }

    double operator()(std::span<double> x, std::span<double> gradient) const {
        double loss = 0;
        for (std::size_t i = 0; i < x.size(); ++i) {
            gradient[i] = penalty_[i % stride()] * x[i];
            loss += gradient[i] * x[i] / 2;
        }
        for (const auto& each : pieces_) {
            multiply<double>({x.data(), stride(), 1}, each.columns, errors_);
            loss += compare(each.targets);
            multiply<double>(factor<double>::of(errors_), each.rows, partial_);
            simd::add_scaled(gradient.data(), 1.0, partial_.data(), gradient.size());
        }
        return loss;
    }

private:
    static constexpr std::size_t piece_rows = 48;

    struct piece {
        frames<double> rows;
        frames<double> columns;
        frames<double> targets; // Each example's weight, in the row of its class.
    };

    // Turns the log-odds in `errors_` into the loss's derivatives, an example in each lane.
    double compare(frames<double> targets) const {
        using V = simd::lanes<double>;
        V loss(0);
        for (std::size_t r = 0; r < piece_rows; r += simd::width<double>) {
            V top = simd::load<V>(&errors_(0, r));
            for (std::size_t k = 1; k < classes_; ++k) {
                top = simd::larger(top, simd::load<V>(&errors_(k, r)));
            }
            V total(0);
            V weight(0);
            for (std::size_t k = 0; k < classes_; ++k) {
                const V behind = top - simd::load<V>(&errors_(k, r));
                const V odds = simd::exp(-simd::smaller(behind, V(300)));
                const V target = simd::load<V>(&targets(k, r));
                simd::store(&errors_(k, r), odds);
                loss = simd::fma(target, behind, loss);
                total += odds;
                weight += target;
            }
            loss = simd::fma(weight, simd::log(total), loss);
            const V scale = weight / total;
            for (std::size_t k = 0; k < classes_; ++k) {
                simd::store(&errors_(k, r), simd::fma(simd::load<V>(&errors_(k, r)), scale,
                                                      -simd::load<V>(&targets(k, r))));
            }
        }
        return simd::sum(loss);
    }

    std::size_t classes_;
    std::vector<double> gain_;
    std::vector<double> penalty_;
    heap_arena memory_;
    std::vector<piece> pieces_;
    frames<double> errors_;
    frames<double> partial_;
};

} // namespace detail

/// A linear classifier that is trained for its probabilities.
struct logistic {
    static constexpr std::string_view name = "classify::logistic";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    logistic_options options;

    void check() const {
        detail::require_positive(options.cost, name, "the cost");
        detail::require_not_negative(options.tolerance, name, "the tolerance");
        detail::require_some(options.iterations, name, "the number of iterations");
        options.weights.check(name);
    }

    template <Sample T>
    linear_scores<T> fit(const examples<T>& data) const {
        const auto centre = constants<T>::copy_of(detail::mean_of(data));
        const detail::logistic_objective objective(data, centre, options.weights.of(data, name),
                                                   options.cost);
        linalg::matrix x(data.classes().size(), objective.stride());
        detail::minimize(x.values, objective, options.iterations, options.tolerance);
        std::vector<T> weights;
        std::vector<T> bias;
        for (std::size_t k = 0; k < x.rows; ++k) {
            for (std::size_t c = 0; c < data.width(); ++c) {
                weights.push_back(static_cast<T>(x(k, c) * objective.gain()[c]));
            }
            bias.push_back(static_cast<T>(x(k, data.width())));
        }
        return {centre, std::move(weights), std::move(bias)};
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
