// The loss of a network on a batch of examples, and its gradient.
#pragma once

#include <myelin/classify/detail/network.hpp>
#include <myelin/classify/detail/product.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

// Parameters lie in one array. Each layer has a row for each input and then a row of biases; rows
// are padded to whole lanes with zeros, whose gradient is zero.
template <Sample T>
class backpropagation {
public:
    struct shape {
        std::vector<std::size_t> sizes; // The inputs, the hidden layers and the outputs.
        activation units = activation::relu;
        linalg::matrix codes; // Each class's target outputs; none for softmax and cross-entropy.
        std::vector<double> weights; // Of each class.
        double penalty = 0;
    };

    // Larger batches go through in pieces of this many rows, which stay in the cache.
    static constexpr std::size_t piece = 64;

    backpropagation(const examples<T>& data, shape form) : data_(&data), form_(std::move(form)) {
        const auto widest = *std::max_element(form_.sizes.begin() + 1, form_.sizes.end());
        offsets_.push_back(0);
        for (std::size_t l = 0; l <= layers(); ++l) {
            values_.push_back(take_padded<T>(memory_, piece, form_.sizes[l]));
            errors_.push_back(take_padded<T>(memory_, piece, form_.sizes[l]));
            if (l > 0) {
                offsets_.push_back(offsets_.back() +
                                   ((form_.sizes[l - 1] + 1) * values_[l].channels()));
                transposed_.push_back(
                    take_padded<T>(memory_, l > 1 ? form_.sizes[l] : 0, form_.sizes[l - 1]));
            }
        }
        passed_ = take_padded<T>(memory_, piece, widest);
        partial_ = take_parameters();
    }

    const shape& form() const { return form_; }
    std::size_t layers() const { return form_.sizes.size() - 1; }
    std::span<T> take_parameters() { return memory_.take<T>(offsets_.back()); }

    frames<T> layer(std::span<T> parameters, std::size_t l) const {
        return {parameters.data() + offsets_[l], form_.sizes[l] + 1, values_[l + 1].channels()};
    }

    // The weighted mean loss, without the penalty.
    double loss(std::span<T> parameters, std::span<const std::size_t> batch) {
        const double share = 1 / weight_of(batch);
        double total = 0;
        for (std::size_t first = 0; first < batch.size(); first += piece) {
            total += forward(parameters, piece_of(batch, first), share);
        }
        return total;
    }

    // The same with the penalty, and its gradient.
    double objective(std::span<T> parameters, std::span<const std::size_t> batch,
                     std::span<T> gradient) {
        const double share = 1 / weight_of(batch);
        transpose(parameters);
        double total = 0;
        for (std::size_t first = 0; first < batch.size(); first += piece) {
            const auto rows = piece_of(batch, first);
            total += forward(parameters, rows, share);
            backward(rows.size(), first == 0 ? gradient : partial_);
            if (first > 0) {
                simd::add_scaled(gradient.data(), T{1}, partial_.data(), gradient.size());
            }
        }
        for (std::size_t l = 0; form_.penalty > 0 && l < layers(); ++l) {
            const T* weights = parameters.data() + offsets_[l];
            const auto count = form_.sizes[l] * values_[l + 1].channels();
            const double strength = form_.penalty * share;
            total += strength * simd::dot(weights, weights, count) / 2;
            simd::add_scaled(gradient.data() + offsets_[l], static_cast<T>(strength), weights,
                             count);
        }
        return total;
    }

private:
    using V = simd::lanes<T>;

    static std::span<const std::size_t> piece_of(std::span<const std::size_t> batch,
                                                 std::size_t first) {
        return batch.subspan(first, (std::min)(piece, batch.size() - first));
    }

    double weight_of(std::span<const std::size_t> batch) const {
        double total = 0;
        for (const auto i : batch) {
            total += form_.weights[data_->label(i)];
        }
        return total;
    }

    void transpose(std::span<T> parameters) {
        for (std::size_t l = 1; l < layers(); ++l) {
            const auto weights = layer(parameters, l);
            for (std::size_t out = 0; out < form_.sizes[l + 1]; ++out) {
                for (std::size_t in = 0; in < form_.sizes[l]; ++in) {
                    transposed_[l](out, in) = weights(in, out);
                }
            }
        }
    }

    // Leaves the hidden units' slopes, and the outputs' errors, in `errors_`.
    double forward(std::span<T> parameters, std::span<const std::size_t> rows, double share) {
        for (std::size_t r = 0; r < rows.size(); ++r) {
            std::copy_n(data_->row(rows[r]).data(), form_.sizes[0], &values_[0](r, 0));
        }
        for (std::size_t l = 0; l < layers(); ++l) {
            const auto weights = layer(parameters, l);
            const auto out = values_[l + 1].slice(0, rows.size());
            const auto slopes = errors_[l + 1];
            multiply<T>(factor<T>::of(values_[l]), weights.slice(0, form_.sizes[l]), out);
            const auto units = l + 1 < layers() ? form_.units : activation::linear;
            for (std::size_t c = 0; c < out.channels(); c += simd::width<T>) {
                const auto bias = simd::load<V>(&weights(form_.sizes[l], c));
                for (std::size_t r = 0; r < rows.size(); ++r) {
                    const auto unit = respond<T>(units, simd::load<V>(&out(r, c)) + bias);
                    simd::store(&out(r, c), unit.value);
                    simd::store(&slopes(r, c), unit.slope);
                }
            }
        }
        double total = 0;
        for (std::size_t r = 0; r < rows.size(); ++r) {
            const auto label = data_->label(rows[r]);
            const double weight = form_.weights[label] * share;
            T* error = &errors_.back()(r, 0);
            std::fill(error + form_.sizes.back(), error + errors_.back().channels(), T{0});
            total += weight * compare(&values_.back()(r, 0), label, static_cast<T>(weight), error);
        }
        return total;
    }

    double compare(const T* out, std::size_t label, T weight, T* error) const {
        const auto count = form_.sizes.back();
        T total = 0;
        if (form_.codes.rows > 0) {
            for (std::size_t k = 0; k < count; ++k) {
                const T miss = out[k] - static_cast<T>(form_.codes(label, k));
                error[k] = weight * miss;
                total += miss * miss;
            }
            return total / 2;
        }
        const T top = *std::max_element(out, out + count);
        for (const auto part : simd::blocks<T>(count)) {
            part.store(error, simd::exp(simd::larger(part.load(out) - V(top), V(-30))));
        }
        for (std::size_t k = 0; k < count; ++k) {
            total += error[k];
        }
        const T scale = weight / total;
        for (std::size_t k = 0; k < count; ++k) {
            error[k] = (error[k] * scale) - (k == label ? weight : 0);
        }
        return std::log(total) + (top - out[label]);
    }

    void backward(std::size_t count, std::span<T> gradient) {
        for (std::size_t l = layers(); l-- > 0;) {
            const auto error = errors_[l + 1].slice(0, count);
            const auto slopes = layer(gradient, l);
            multiply<T>(factor<T>::transpose_of(values_[l]), error,
                        slopes.slice(0, form_.sizes[l]));
            const T one = 1;
            multiply<T>({&one, 0, 0}, error, slopes.slice(form_.sizes[l], 1));
            if (l > 0) {
                const frames<T> passed(passed_.data(), count, errors_[l].channels());
                multiply<T>(factor<T>::of(error), transposed_[l], passed);
                T* own = errors_[l].data();
                for (std::size_t i = 0; i < count * passed.channels(); i += simd::width<T>) {
                    simd::store(own + i, simd::load<V>(own + i) * simd::load<V>(passed.data() + i));
                }
            }
        }
    }

    const examples<T>* data_;
    shape form_;
    heap_arena memory_;
    std::vector<std::size_t> offsets_;
    std::vector<frames<T>> values_;
    std::vector<frames<T>> errors_;
    std::vector<frames<T>> transposed_;
    frames<T> passed_;
    std::span<T> partial_;
};

} // namespace myelin::inline MYELIN_TARGET::classify::detail
