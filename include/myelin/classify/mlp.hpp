// Multilayer perceptrons. The defaults, the penalty, the starting weights (Glorot and Bengio 2010)
// and the rule for stopping follow scikit-learn's MLPClassifier. Scale the features first.
#pragma once

#include <myelin/classify/detail/backpropagation.hpp>
#include <myelin/classify/detail/lbfgs.hpp>
#include <myelin/classify/detail/training.hpp>

#include <bit>
#include <optional>

namespace myelin::inline MYELIN_TARGET::classify {

/// What the outputs are trained to hold. With linear outputs the nearest code wins, and the scores
/// are its probability if each output's error is Gaussian, as large as it was in training.
enum class output_code : std::uint8_t {
    softmax, ///< A probability for each class, by cross-entropy.
    one_hot, ///< A linear output for each class, by squared error.
    binary,  ///< Linear outputs with the class's number, from 1, in binary; by squared error.
};

/// How a network's weights are found.
enum class optimizer : std::uint8_t {
    adam,     ///< Kingma and Ba 2015, on mini-batches.
    momentum, ///< Gradient descent with classical momentum, on mini-batches.
    lbfgs,    ///< On all examples at once; an epoch is one iteration. Best for small sets.
};

/// The options of `mlp`.
struct mlp_options {
    std::vector<std::size_t> hidden = std::vector<std::size_t>(1, 100); ///< Units in each layer.
    activation units = activation::relu;                                ///< Of every hidden layer.
    output_code outputs = output_code::softmax; ///< What the outputs are trained to hold.
    optimizer method = optimizer::adam;         ///< How the weights are found.
    double rate = 1e-3;                         ///< The learning rate; L-BFGS has none.
    double momentum = 0.9;                      ///< For Adam, the decay of the mean gradient.
    double penalty = 1e-4;                      ///< On the squared weights: scikit-learn's alpha.
    std::size_t batch = 200;                    ///< The examples in a mini-batch.
    std::size_t epochs = 200;                   ///< The most.
    /// A smaller fall of the loss is no progress. L-BFGS without validation stops instead when no
    /// element of the gradient exceeds it.
    double tolerance = 1e-4;
    std::size_t patience = 10; ///< Training stops after more epochs than this without progress.
    /// The share of each class's trials to hold out. Their loss then measures progress, and the
    /// weights with the lowest are kept.
    double validation_share = 0;
    std::size_t starts = 1;  ///< The best of this many random starts is kept.
    std::uint64_t seed = 1;  ///< Draws the starts, the batches and what is held out.
    class_weights weights{}; ///< They multiply the examples' losses.
};

namespace detail {

inline linalg::matrix codes_for(output_code outputs, std::size_t classes) {
    if (outputs != output_code::binary) {
        return linalg::matrix::identity(outputs == output_code::one_hot ? classes : 0);
    }
    linalg::matrix codes(classes, static_cast<std::size_t>(std::bit_width(classes)));
    for (std::size_t k = 0; k < classes; ++k) {
        for (std::size_t bit = 0; bit < codes.columns; ++bit) {
            codes(k, bit) = static_cast<double>(((k + 1) >> bit) & 1U);
        }
    }
    return codes;
}

template <Sample T>
class network_training {
public:
    network_training(backpropagation<T>& net, const mlp_options& options, holdout rows)
        : net_(&net), options_(&options), rows_(std::move(rows)), now_(net.take_parameters()),
          gradient_(net.take_parameters()), mean_(net.take_parameters()),
          square_(net.take_parameters()) {}

    // Trains from a random start, and returns the loss of the parameters that it leaves in `best`.
    double run(random_source random, std::vector<T>& best) {
        initialize(random);
        const auto objective = [&](std::span<T> x, std::span<T> gradient) {
            return net_->objective(x, rows_.kept, gradient);
        };
        std::optional<lbfgs<T>> search;
        if (options_->method == optimizer::lbfgs) {
            search.emplace(now_, objective);
        }
        const bool validating = !rows_.held.empty();
        double lowest = std::numeric_limits<double>::infinity();
        std::size_t idle = 0;
        for (std::size_t e = 0; e < options_->epochs && idle <= options_->patience; ++e) {
            const bool moved = !search || search->advance(objective);
            const double trained = search ? search->value() : epoch(random);
            const double loss = validating ? net_->loss(now_, rows_.held) : trained;
            require(std::isfinite(loss) && simd::all_finite<T>(now_),
                    "classify::mlp diverged in epoch ", e + 1,
                    ": scale the features, or lower the rate of ", options_->rate);
            const bool by_gradient = search && !validating;
            idle = by_gradient || loss < lowest - options_->tolerance ? 0 : idle + 1;
            if (loss < lowest || !validating) {
                best.assign(now_.begin(), now_.end());
            }
            lowest = (std::min)(lowest, loss);
            if (!moved || (by_gradient && search->steepness() <= options_->tolerance)) {
                break;
            }
        }
        return validating ? lowest : net_->loss(best, rows_.kept);
    }

private:
    using V = simd::lanes<T>;

    void initialize(random_source& random) {
        const auto& sizes = net_->form().sizes;
        const double gain = options_->units == activation::sigmoid ? 2 : 6;
        for (std::size_t l = 0; l < net_->layers(); ++l) {
            const double bound = std::sqrt(gain / static_cast<double>(sizes[l] + sizes[l + 1]));
            const auto weights = net_->layer(now_, l);
            for (std::size_t in = 0; in <= sizes[l]; ++in) {
                for (std::size_t out = 0; out < sizes[l + 1]; ++out) {
                    weights(in, out) = static_cast<T>(random.uniform(-bound, bound));
                }
            }
        }
        std::fill(mean_.begin(), mean_.end(), T{0});
        std::fill(square_.begin(), square_.end(), T{0});
        updates_ = 0;
    }

    double epoch(random_source& random) {
        random.shuffle(rows_.kept);
        const std::span<const std::size_t> all(rows_.kept);
        double total = 0;
        for (std::size_t first = 0, size = 0; first < all.size(); first += size) {
            size = (std::min)(options_->batch, all.size() - first);
            total += net_->objective(now_, all.subspan(first, size), gradient_) *
                     static_cast<double>(size);
            update();
        }
        return total / static_cast<double>(all.size());
    }

    // What a dead unit leaves would decay into denormal numbers, which are slow.
    static V flushed(V x, double least) {
        return simd::select(simd::abs(x) < simd::splat<V>(least), V(0), x);
    }

    void update() {
        constexpr double square_decay = 0.999;
        const bool adam = options_->method == optimizer::adam;
        const double decay = options_->momentum;
        updates_ += 1;
        const double gain = adam ? (1 - decay) * std::sqrt(1 - std::pow(square_decay, updates_)) /
                                       (1 - std::pow(decay, updates_))
                                 : 1;
        const auto rate = simd::splat<V>(options_->rate * gain);
        for (std::size_t i = 0; i < now_.size(); i += simd::width<T>) {
            const V slope = flushed(simd::load<V>(&gradient_[i]), 1e-15);
            V move =
                flushed(simd::fma(simd::splat<V>(decay), simd::load<V>(&mean_[i]), slope), 1e-20);
            simd::store(&mean_[i], move);
            if (adam) {
                const V before = simd::load<V>(&square_[i]);
                const V square = simd::fma(simd::splat<V>(1 - square_decay),
                                           simd::fma(slope, slope, -before), before);
                simd::store(&square_[i], flushed(square, 1e-32));
                move /= simd::sqrt(square) + simd::splat<V>(1e-8);
            }
            simd::store(&now_[i], simd::fnma(rate, move, simd::load<V>(&now_[i])));
        }
    }

    backpropagation<T>* net_;
    const mlp_options* options_;
    holdout rows_;
    std::span<T> now_;
    std::span<T> gradient_;
    std::span<T> mean_;
    std::span<T> square_;
    double updates_ = 0;
};

// The log-likelihood of a code is linear in the outputs, so decoding folds into the last layer.
inline linalg::matrix decoded(const linalg::matrix& units, const linalg::matrix& codes,
                              double loss) {
    const double variance = (std::max)(2 * loss / static_cast<double>(codes.columns), 1e-2);
    linalg::matrix result(codes.rows, units.columns);
    for (std::size_t k = 0; k < codes.rows; ++k) {
        for (std::size_t bit = 0; bit < codes.columns; ++bit) {
            simd::add_scaled(result.row(k).data(), codes(k, bit) / variance, units.row(bit).data(),
                             units.columns);
            result.row(k).back() -= codes(k, bit) / variance / 2;
        }
    }
    return result;
}

template <Sample T>
network_scores<T> scores_of(const backpropagation<T>& net, std::span<T> parameters, double loss) {
    const auto& form = net.form();
    std::vector<double> weights;
    std::vector<double> bias;
    for (std::size_t l = 0; l < net.layers(); ++l) {
        const auto layer = net.layer(parameters, l);
        linalg::matrix units(form.sizes[l + 1], layer.length());
        for (std::size_t i = 0; i < units.values.size(); ++i) {
            units.values[i] = layer(i % units.columns, i / units.columns);
        }
        if (l + 1 == net.layers() && form.codes.rows > 0) {
            units = decoded(units, form.codes, loss);
        }
        for (std::size_t u = 0; u < units.rows; ++u) {
            weights.insert(weights.end(), units.row(u).begin(), units.row(u).end() - 1);
            bias.push_back(units.row(u).back());
        }
    }
    const auto hidden = std::span(form.sizes).subspan(1, net.layers() - 1);
    return {form.units, constants<std::uint32_t>::copy_of(hidden), constants<T>::copy_of(weights),
            constants<T>::copy_of(bias)};
}

} // namespace detail

/// A fully connected network, trained by back-propagation.
struct mlp {
    static constexpr std::string_view name = "classify::mlp";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    mlp_options options;

    void check() const {
        for (const auto size : options.hidden) {
            detail::require_some(size, name, "the size of a hidden layer");
        }
        detail::require_positive(options.rate, name, "the rate");
        require(options.momentum >= 0 && options.momentum < 1, name, ": the momentum is ",
                options.momentum, "; it must be at least 0 and below 1");
        detail::require_not_negative(options.penalty, name, "the penalty");
        detail::require_not_negative(options.tolerance, name, "the tolerance");
        require(options.validation_share >= 0 && options.validation_share < 1, name,
                ": the validation share is ", options.validation_share,
                "; it must be at least 0 and below 1");
        detail::require_some(options.batch, name, "the size of a batch");
        detail::require_some(options.epochs, name, "the number of epochs");
        detail::require_some(options.starts, name, "the number of starts");
        options.weights.check(name);
    }

    template <Sample T>
    detail::network_scores<T> fit(const examples<T>& data) const {
        auto codes = detail::codes_for(options.outputs, data.classes().size());
        std::vector<std::size_t> sizes(options.hidden.size() + 2, data.width());
        std::copy(options.hidden.begin(), options.hidden.end(), sizes.begin() + 1);
        sizes.back() = codes.rows > 0 ? codes.columns : data.classes().size();
        detail::backpropagation<T> net(data, {sizes, options.units, std::move(codes),
                                              options.weights.of(data, name), options.penalty});
        const random_source random(options.seed);
        detail::network_training<T> training(
            net, options,
            detail::hold_out(data, detail::places_of(data, random), 0, options.validation_share));
        std::vector<T> best;
        double lowest = 0;
        for (std::size_t start = 0; start < options.starts; ++start) {
            std::vector<T> found;
            const double loss = training.run(random.fork(start), found);
            if (start == 0 || loss < lowest) {
                best = std::move(found);
                lowest = loss;
            }
        }
        return detail::scores_of<T>(net, best, lowest);
    }
};

/// The network of Güvenç 2014: 40 tanh units, the class's number in binary, a rate of 0.01 and a
/// momentum of 0.9. It expects `select::min_max`. The batch size and the epochs are our choice.
inline mlp guvenc_network(std::uint64_t seed = 1) {
    return {{.hidden = {40},
             .units = activation::tanh,
             .outputs = output_code::binary,
             .method = optimizer::momentum,
             .rate = 0.01,
             .momentum = 0.9,
             .penalty = 0,
             .batch = 16,
             .epochs = 200,
             .tolerance = 1e-5,
             .patience = 20,
             .seed = seed}};
}

} // namespace myelin::inline MYELIN_TARGET::classify
