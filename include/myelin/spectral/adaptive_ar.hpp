// Adaptive autoregressive coefficients by recursive least squares, as Ketenci (2018) uses them.
// With y the previous samples, newest first, and UC the update coefficient:
//
//     e = x − aᵀy    r = (1 + UC) A y    k = r / (yᵀr + 1)    a += k e    A = (1 + UC) A − k rᵀ
//
// from a = 0 and A = I at the first frame that has a full past. That start suits z-scored signals.
#pragma once

#include <myelin/core/frame_buffer.hpp>
#include <myelin/spectral/detail/ar_fitter.hpp>

namespace myelin::inline MYELIN_TARGET::spectral {

/// The defaults are Ketenci's.
struct adaptive_ar_options {
    std::size_t order = 6;
    double update = 0.007; ///< UC: the past fades over about 1 / UC frames.

    void check() const {
        detail::require_ar_order(order);
        require(update >= 0 && update < 1, "the update coefficient of an adaptive AR model is ",
                update, "; it must be at least 0 and below 1");
    }

    void fields(auto&& visit) {
        visit("order", order);
        visit("update", update);
    }
};

namespace detail {

// A is kept in double as U D Uᵀ (Bierman 1977), which rounding cannot make indefinite.
class ar_tracker {
public:
    using V = simd::lanes<double>;

    ar_tracker() = default;
    ar_tracker(const adaptive_ar_options& options, arena& memory)
        : order_(options.order), growth_(1 + options.update),
          memory_(memory.take<V>(order_ * (order_ + 3))) {}

    // Follows a block of channels, and calls visit(t, coefficients) after each update.
    template <Sample T, class Visit>
    void run(frames<const T> in, simd::block<double> block, const Visit& visit) const {
        std::fill(memory_.begin(), memory_.end(), V(0.0));
        for (std::size_t j = 0; j < order_; ++j) {
            row(j)[j] = V(1.0);
        }
        V* past = row(order_ + 1);
        for (std::size_t t = 0; t < in.length(); ++t) {
            const V x = block.load(&in(t, 0));
            if (t >= order_) {
                update(x);
                visit(t, std::span<const V>(row(order_), order_));
            }
            std::copy_backward(past, past + order_ - 1, past + order_);
            past[0] = x;
        }
    }

private:
    // Row j holds column j of U, with D[j] in place of its 1. Then come a, y and the gain.
    V* row(std::size_t index) const { return memory_.data() + (index * order_); }

    MYELIN_OUT_OF_LINE void update(V x) const {
        // On flat input nothing shrinks A, and it would grow until it overflowed.
        const V ceiling(1e12);
        V* a = row(order_);
        const V* y = row(order_ + 1);
        V* gain = row(order_ + 2);
        V error = x;
        V total(1.0);
        V inverse(1.0);
        for (std::size_t j = 0; j < order_; ++j) {
            V* u = row(j);
            V f = y[j];
            for (std::size_t i = 0; i < j; ++i) {
                f = simd::fma(u[i], y[i], f);
            }
            const V d = simd::smaller(u[j] * V(growth_), ceiling);
            gain[j] = d * f;
            const V step = f * inverse;
            for (std::size_t i = 0; i < j; ++i) {
                const V before = u[i];
                u[i] = simd::fnma(gain[i], step, before);
                gain[i] = simd::fma(before, gain[j], gain[i]);
            }
            const V earlier = std::exchange(total, simd::fma(f, gain[j], total));
            inverse = V(1.0) / total;
            u[j] = d * earlier * inverse;
            error = simd::fnma(a[j], y[j], error);
        }
        for (std::size_t j = 0; j < order_; ++j) {
            a[j] = simd::fma(gain[j], error * inverse, a[j]);
        }
    }

    std::size_t order_ = 0;
    double growth_ = 1;
    std::span<V> memory_;
};

} // namespace detail

/// For each lag from 1 on, its coefficient after every frame: frames × channels, zero at first.
template <SampleSource X>
std::vector<frame_buffer<sample_of<X>>> adaptive_ar(const X& x,
                                                    const adaptive_ar_options& options = {}) {
    const auto in = view(x);
    options.check();
    require(in.length() > options.order, "an adaptive AR model of order ", options.order,
            " needs at least ", options.order + 1, " frames, but there are ", in.length());
    heap_arena memory;
    const detail::ar_tracker tracker(options, memory);
    std::vector lags(options.order, frame_buffer<sample_of<X>>(in.length(), in.channels()));
    for (const auto block : simd::blocks<double>(in.channels())) {
        tracker.run(in, block, [&](std::size_t t, auto a) {
            for (std::size_t k = 0; k < a.size(); ++k) {
                block.store(&lags[k](t, 0), a[k]);
            }
        });
    }
    return lags;
}

} // namespace myelin::inline MYELIN_TARGET::spectral
