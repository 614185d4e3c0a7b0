// A linear discriminant of two classes of epochs, with equal priors, for little training data.
// The noise is taken as stationary, so its covariance is block Toeplitz and has few unknowns. The
// difference of the class means is whitened by it, which leaves each value the same error. Each
// channel of that is then damped by e / (e + 2 × the error's variance), once over frequency and
// once over time, where e is the local mean square: what does not stand out of the error fades.
#pragma once

#include <myelin/classify/detail/training.hpp>
#include <myelin/classify/linear.hpp>
#include <myelin/core/linalg.hpp>

#include <numbers>

namespace myelin::inline MYELIN_TARGET::speller {

/// The options of `wiener_lda`.
struct wiener_lda_options {
    double amount = 0.05;  ///< Of shrinkage toward the diagonal: above 0, and up to 1.
    seconds time{0.075};   ///< The deviation of the Gaussian under which e is taken over time,
    hertz frequency{2.67}; ///< and that over frequency.
};

namespace detail {

// Each class's mean epoch, and every epoch less its class's mean, all as rows.
struct epoch_residuals {
    linalg::matrix means;
    linalg::matrix rows;

    template <Sample T>
    explicit epoch_residuals(const examples<T>& data)
        : means(2, data.form().length * data.width()), rows(data.size(), means.columns) {
        const auto counts = data.class_counts();
        for (std::size_t i = 0; i < data.size(); ++i) {
            copy_frames(data.window(i), frames<double>(rows.row(i), data.width()));
            simd::add_scaled(means.row(data.label(i)).data(),
                             1 / static_cast<double>(counts[data.label(i)]), rows.row(i).data(),
                             rows.columns);
        }
        for (std::size_t i = 0; i < data.size(); ++i) {
            simd::add_scaled(rows.row(i).data(), -1.0, means.row(data.label(i)).data(),
                             rows.columns);
        }
    }
};

// Sums the blocks of each lag and divides by the length, which keeps the matrix positive.
inline linalg::matrix stationary_covariance(const linalg::matrix& rows, std::size_t channels) {
    const auto size = rows.columns;
    const auto scatter = linalg::gram(rows);
    const double share = static_cast<double>(channels) / static_cast<double>(rows.rows * size);
    linalg::matrix result(size, size);
    for (std::size_t r = 0; r < channels; ++r) {
        for (std::size_t c = r; c < size; ++c) {
            double sum = 0;
            for (std::size_t shift = 0; c + shift < size; shift += channels) {
                sum += scatter(r + shift, c + shift);
            }
            for (std::size_t shift = 0; c + shift < size; shift += channels) {
                result(r + shift, c + shift) = result(c + shift, r + shift) = sum * share;
            }
        }
    }
    return result;
}

// W with W Σ Wᵀ = I for the shrunk Σ. On values of unit variance it is the symmetric root, which
// keeps each near its own time and channel. Constant values get no weight.
inline linalg::matrix local_whitener(linalg::matrix covariance, double shrink) {
    const auto size = covariance.rows;
    std::vector<double> gain(size);
    for (std::size_t i = 0; i < size; ++i) {
        gain[i] = covariance(i, i) > 0 ? 1 / std::sqrt(covariance(i, i)) : 0;
    }
    for (std::size_t r = 0; r < size; ++r) {
        for (std::size_t c = 0; c < size; ++c) {
            covariance(r, c) = r == c ? 1 : (1 - shrink) * covariance(r, c) * gain[r] * gain[c];
        }
    }
    const auto system = linalg::symmetric_eigen(covariance);
    auto scaled = system.vectors;
    for (std::size_t k = 0; k < size; ++k) {
        for (std::size_t c = 0; c < size; ++c) {
            scaled(k, c) *= gain[c] / std::sqrt((std::max)(system.values[k], shrink));
        }
    }
    return linalg::multiply(system.vectors.transposed(), scaled);
}

// The orthonormal DCT-II.
inline linalg::matrix cosine_basis(std::size_t size) {
    const auto n = static_cast<double>(size);
    linalg::matrix basis(size, size);
    for (std::size_t k = 0; k < size; ++k) {
        for (std::size_t t = 0; t < size; ++t) {
            const double turns = static_cast<double>(k * ((2 * t) + 1)) / (2 * n);
            basis(k, t) = std::sqrt((k == 0 ? 1 : 2) / n) * std::cos(std::numbers::pi * turns);
        }
    }
    return basis;
}

// Damps `x` by the mean square of `guide` under a Gaussian of `width` rows.
inline linalg::matrix damped(linalg::matrix x, const linalg::matrix& guide, double width,
                             double error) {
    for (std::size_t r = 0; r < x.rows; ++r) {
        for (std::size_t c = 0; c < x.columns; ++c) {
            double energy = 0;
            double total = 0;
            for (std::size_t other = 0; other < x.rows; ++other) {
                const double z = (static_cast<double>(other) - static_cast<double>(r)) / width;
                const double weight = std::exp(-z * z / 2);
                energy += weight * guide(other, c) * guide(other, c);
                total += weight;
            }
            x(r, c) *= energy / (energy + (2 * error * total));
        }
    }
    return x;
}

// The step of `wiener_lda`: a linear classifier of an epoch's frames, end to end.
template <Sample T>
struct epoch_scores {
    classify::linear_scores<T> linear;

    std::span<T> start(arena& memory) const { return linear.start(memory); }

    void apply(frames<const T> in, std::span<T> scores, std::span<T> flat) const {
        copy_frames(in, frames<T>(flat, in.channels()));
        linear.apply(flat, scores, flat);
    }

    void fields(auto&& visit) { visit("linear", linear); }
};

} // namespace detail

/// Its cost grows with the cube of frames × channels, so reduce both first.
struct wiener_lda {
    static constexpr std::string_view name = "speller::wiener_lda";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::decision;

    wiener_lda_options options;

    void check() const {
        require(options.amount > 0 && options.amount <= 1, name, " was given a shrinkage of ",
                options.amount, "; it must be above 0, and up to 1");
        classify::detail::require_positive(options.time.value, name, "the width in time");
        classify::detail::require_positive(options.frequency.value, name, "the width in frequency");
    }

    template <Sample T>
    detail::epoch_scores<T> fit(const examples<T>& data) const {
        const auto counts = data.class_counts();
        require(counts.size() == 2, name, " needs 2 classes, but there are ", counts.size());
        require(data.form().fixed_length, name, " needs windows of one length, but these vary");
        const detail::epoch_residuals epochs(data);
        const auto white = detail::local_whitener(
            detail::stationary_covariance(epochs.rows, data.width()), options.amount);

        const auto size = white.rows;
        linalg::matrix difference(size, 1);
        std::vector<double> centre(size);
        for (std::size_t i = 0; i < size; ++i) {
            difference(i, 0) = epochs.means(1, i) - epochs.means(0, i);
            centre[i] = (epochs.means(1, i) + epochs.means(0, i)) / 2;
        }
        linalg::matrix response(data.form().length, data.width());
        response.values = linalg::multiply(white, difference).values;

        const double error =
            (1 / static_cast<double>(counts[0])) + (1 / static_cast<double>(counts[1]));
        const double rate = data.form().rate.value;
        const double bins = options.frequency.value * 2 * static_cast<double>(response.rows) / rate;
        const auto basis = detail::cosine_basis(response.rows);
        const auto spectrum = linalg::multiply(basis, response);
        const auto smooth =
            linalg::multiply(basis.transposed(), detail::damped(spectrum, spectrum, bins, error));
        difference.values =
            detail::damped(smooth, response, options.time.value * rate, error).values;

        std::vector<double> weights(size); // The first class's are 0.
        const auto second = linalg::multiply(white.transposed(), difference).values;
        weights.insert(weights.end(), second.begin(), second.end());
        return {{constants<T>::copy_of(centre), constants<T>::copy_of(weights), std::vector<T>(2)}};
    }
};

} // namespace myelin::inline MYELIN_TARGET::speller
