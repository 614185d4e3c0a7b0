// Support vector machines, one class against one, with the objective, kernels and rule for stopping
// of libsvm's C-SVC. Scale the features first. For probabilities, see calibrated.hpp.
#pragma once

#include <myelin/classify/detail/smo.hpp>
#include <myelin/classify/detail/training.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// The options of `svm`.
struct svm_options {
    kernel form = kernel::rbf; ///< The kernel.
    double cost = 1;           ///< C, the box constraint.
    double gamma = 0; ///< 0 is scikit-learn's "scale": 1 / (features × the variance of all values).
    double scale = 1; ///< Widens the kernel: gamma is divided by its square.
    std::size_t degree = 3;                            ///< Of `kernel::polynomial`.
    double offset = 0;                                 ///< libsvm's coef0.
    double tolerance = 1e-3;                           ///< libsvm's eps, at which training stops.
    std::size_t iterations = 1'000'000;                ///< The most, for each pair of classes.
    std::size_t cache_bytes = std::size_t{200} << 20U; ///< It changes the time, not the result.
    class_weights weights{};                           ///< They multiply the cost.
};

namespace detail {

// Solves the pairs of classes in turn, and gathers their support vectors.
template <Sample T>
class svm_training {
public:
    svm_training(const examples<T>& data, const svm_options& options, std::vector<double> weights)
        : data_(&data), options_(&options), weights_(std::move(weights)),
          members_(members_of(data)), coefficients_(data.size(), members_.size() - 1) {
        const bool polynomial = options.form == kernel::polynomial;
        linear_ = options.form == kernel::linear || (polynomial && options.degree == 1);
        // Moving the origin changes no linear margin, and keeps `float` exact.
        result_.centre =
            constants<T>::copy_of(linear_ ? mean_of(data) : std::vector<double>(data.width()));
        result_.likeness = {options.form, options.form == kernel::linear ? 1 : gamma(),
                            static_cast<T>(linear_ ? 0 : options.offset),
                            linear_ ? 1 : options.degree};
    }

    margin_scores<T> run() {
        for (std::size_t a = 0; a < members_.size(); ++a) {
            for (std::size_t b = a + 1; b < members_.size(); ++b) {
                separate(a, b);
            }
        }
        if (!linear_) {
            gather();
        }
        result_.vectors = std::move(vectors_);
        result_.bias = std::move(bias_);
        return result_;
    }

private:
    T gamma() const {
        double value = options_->gamma;
        if (value == 0) {
            const deviations all(*data_);
            const double middle = std::accumulate(all.mean.begin(), all.mean.end(), 0.0) /
                                  static_cast<double>(all.mean.size());
            const auto variances = all.variances();
            for (std::size_t c = 0; c < variances.size(); ++c) {
                value += variances[c] + std::pow(all.mean[c] - middle, 2);
            }
            value = value > 0 ? 1 / value : 1;
        }
        return static_cast<T>(value / (options_->scale * options_->scale));
    }

    void separate(std::size_t a, std::size_t b) {
        auto rows = members_[a];
        rows.insert(rows.end(), members_[b].begin(), members_[b].end());
        frame_buffer<T> points(rows.size(), data_->width());
        std::vector<double> bounds(rows.size());
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const auto row = data_->row(rows[i]);
            std::transform(row.begin(), row.end(), result_.centre.begin(), &points(i, 0),
                           [](T x, T centre) { return x - centre; });
            bounds[i] = options_->cost * (i < members_[a].size() ? weights_[a] : -weights_[b]);
        }
        kernel_cache<T> kernels(points, result_.likeness, options_->cache_bytes);
        smo<T> solver(kernels, std::move(bounds));
        const bool converged = solver.solve(options_->tolerance, options_->iterations);
        result_.converged = result_.converged && converged;
        std::vector<double> normal(linear_ ? data_->width() : 0);
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const double beta = solver.coefficients()[i];
            coefficients_(rows[i], i < members_[a].size() ? b - 1 : a) = beta;
            for (std::size_t c = 0; beta != 0 && c < normal.size(); ++c) {
                normal[c] += beta * points(i, c);
            }
        }
        if (linear_) {
            append_row<T>(vectors_, bias_.size(), constants<T>::copy_of(normal));
        }
        bias_.push_back(static_cast<T>(solver.bias()));
    }

    void gather() {
        std::vector<std::uint32_t> firsts{0};
        linalg::matrix kept(0, coefficients_.columns);
        for (const auto& members : members_) {
            for (const auto i : members) {
                const auto own = coefficients_.row(i);
                if (std::any_of(own.begin(), own.end(), [](double beta) { return beta != 0; })) {
                    append_row(vectors_, kept.rows++, data_->row(i));
                    kept.values.insert(kept.values.end(), own.begin(), own.end());
                }
            }
            firsts.push_back(static_cast<std::uint32_t>(kept.rows));
        }
        result_.firsts = std::move(firsts);
        result_.coefficients = constants<T>::copy_of(kept.transposed().values);
    }

    const examples<T>* data_;
    const svm_options* options_;
    std::vector<double> weights_;
    std::vector<std::vector<std::size_t>> members_;
    linalg::matrix coefficients_;
    bool linear_ = false;
    std::vector<T> vectors_;
    std::vector<T> bias_;
    margin_scores<T> result_;
};

} // namespace detail

/// The widest soft margin between each pair of classes. Its step's `converged` is false if the
/// iterations ran out.
struct svm {
    static constexpr std::string_view name = "classify::svm";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    svm_options options;

    void check() const {
        detail::require_positive(options.cost, name, "the cost");
        detail::require_not_negative(options.gamma, name, "gamma");
        detail::require_positive(options.scale, name, "the scale");
        detail::require_some(options.degree, name, "the degree");
        detail::require_not_negative(options.offset, name, "the offset");
        require(options.tolerance >= 1e-12 && options.tolerance <= 1, name, ": the tolerance is ",
                options.tolerance, "; it must be from 1e-12 to 1");
        detail::require_some(options.iterations, name, "the number of iterations");
        options.weights.check(name);
    }

    template <Sample T>
    detail::margin_scores<T> fit(const examples<T>& data) const {
        return detail::svm_training<T>(data, options, options.weights.of(data, name)).run();
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
