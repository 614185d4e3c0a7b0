// The mean, or the root mean square, of the latest frames. Nothing is ever subtracted from a
// running sum, so no error builds up and a spike leaves no trace once it has passed.
#pragma once

#include <myelin/filter/stage.hpp>

namespace myelin::inline MYELIN_TARGET::filter {

namespace detail {

// The step of `moving_average` and `moving_rms`. Time is cut into runs of `length`; a window is
// the end of one run and the start of the next.
template <Sample T>
struct moving_step {
    std::size_t length = 1;
    std::size_t channels = 0;
    bool rms = false;
    bool steady = false;

    struct state {
        // Before `at`, the values of this run; from there on, sums to the end of the last run.
        // Then a frame of zeros, and the sum of this run.
        frames<T> table;
        std::size_t at = 0;
        bool unsettled = false;
    };

    state start(arena& memory) const {
        return {memory.take_frames<T>(length + 2, simd::padded<T>(channels)), 0, steady};
    }

    static void restart(state& now) { now.unsettled = true; }

    void apply(frames<const T> in, frames<T> out, state& now) const {
        using V = simd::lanes<T>;
        if (in.empty()) {
            return;
        }
        const auto zero = simd::splat<V>(0);
        const T share = 1 / static_cast<T>(length);
        for (const auto block : simd::blocks<T>(channels)) {
            const auto cell = [&, table = now.table](std::size_t row) {
                return &table(row, block.first);
            };
            // The square is spelled as a multiply-add so that it cannot be fused with a later sum.
            const auto value = [&](std::size_t t) {
                const V x = block.load(&in(t, 0));
                return rms ? simd::fma(x, x, zero) : x;
            };
            auto at = now.at;
            if (now.unsettled) {
                for (at = 0; at < length; ++at) {
                    simd::store(cell(at), value(0));
                }
            }
            V sum = simd::load<V>(cell(length + 1));
            for (std::size_t t = 0; t < in.length(); ++t, ++at) {
                if (at == length) {
                    for (sum = zero; at > 0; --at) {
                        sum += simd::load<V>(cell(at - 1));
                        simd::store(cell(at - 1), sum);
                    }
                    sum = zero;
                }
                const V x = value(t);
                simd::store(cell(at), x);
                sum += x;
                const V mean = (sum + simd::load<V>(cell(at + 1))) * share;
                block.store(&out(t, 0), rms ? simd::sqrt(mean) : mean);
            }
            simd::store(cell(length + 1), sum);
        }
        now.at = (((now.unsettled ? 0 : now.at) + in.length() - 1) % length) + 1;
        now.unsettled = false;
    }

    void fields(auto&& visit) {
        visit("length", length);
        visit("channels", channels);
        visit("rms", rms);
        visit("steady", steady);
    }
};

} // namespace detail

/// Made by `moving_average` and `moving_rms`.
struct moving_window : detail::same_channels {
    static constexpr std::string_view name = "filter::moving_window";

    duration length;
    bool rms = false;
    initial_state start = initial_state::rest;

    template <Sample T>
    detail::moving_step<T> prepare(const layout& in) const {
        return {length.length_at(in.rate, "a moving window"), in.width(), rms,
                start == initial_state::steady};
    }
};

/// The mean of the window that ends at each frame.
inline moving_window moving_average(duration length, const start_options& options = {}) {
    return {{}, length, false, options.start};
}

/// The root mean square of the window that ends at each frame: an EMG envelope.
inline moving_window moving_rms(duration length, const start_options& options = {}) {
    return {{}, length, true, options.start};
}

} // namespace myelin::inline MYELIN_TARGET::filter
