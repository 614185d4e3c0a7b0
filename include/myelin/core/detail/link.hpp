// A step in its place in a pipeline, with the buffer for its output. Streams and evaluation both
// run steps through these, which is why they agree.
#pragma once

#include <myelin/core/steps.hpp>
#include <myelin/core/vector_math.hpp>

#include <limits>

namespace myelin::inline MYELIN_TARGET::detail {

// Signals move through a stream in blocks of at most this many frames.
inline constexpr std::size_t block_frames = MYELIN_HAS_SIMD ? 128 : 32;

template <Sample T>
inline constexpr T missing = std::numeric_limits<T>::quiet_NaN();

// The numbers of a layout, without its names: all that running needs.
struct extent {
    std::size_t width = 0;
    std::size_t length = 1;
    bool fixed_length = true;
    std::size_t up = 1;
    std::size_t down = 1;

    static extent of(const layout& form) {
        return {form.width(), form.length, form.fixed_length, form.up, form.down};
    }

    stamp in_input_frames(cut window, bool valid) const {
        if (up == down) {
            return {window.begin, window.end, window.tag, valid};
        }
        const auto back = [&](std::int64_t frame) {
            return frame * static_cast<std::int64_t>(down) / static_cast<std::int64_t>(up);
        };
        return {back(window.begin), back(window.end - 1) + 1, window.tag, valid};
    }

    cut from_input_frames(cut event) const {
        return {rescaled(event.begin, up, down), rescaled(event.end, up, down), event.tag};
    }

    void fields(auto&& visit) {
        visit("width", width);
        visit("length", length);
        visit("fixed_length", fixed_length);
        visit("up", up);
        visit("down", down);
    }
};

template <Sample T, class S, kind In>
struct link_base {
    using stage_type = S;
    using step_type = steps::step_of<S, T>;
    static constexpr kind takes = In;
    static constexpr kind gives = Framewise<S> ? In : S::gives;

    step_type step;
    extent size;

    void fields(auto&& visit) {
        visit("size", size);
        visit("step", step);
    }
};

// Signal → signal.
template <Sample T, class S>
struct signal_link : link_base<T, S, kind::signal> {
    using step_type = steps::step_of<S, T>;
    using inner_state = steps::state_of<step_type>;
    static constexpr bool changes_rate = requires(step_type s) { s.output_length(1); };

    struct state {
        inner_state inner;
        frames<T> out;
    };

    std::size_t output_length(std::size_t length) const {
        if constexpr (changes_rate) {
            return this->step.output_length(length);
        } else {
            return length;
        }
    }

    state start(arena& memory) const {
        return {steps::start(this->step, memory),
                memory.take_frames<T>(output_length(block_frames), this->size.width)};
    }

    // A step with a memory never sees a NaN, which would stay in it: it restarts instead.
    std::size_t process(frames<const T> in, frames<T> out, inner_state& inner) const {
        if ((!steps::Stateful<step_type> && Causal<S>) || simd::all_finite(in)) {
            return pass(in, out, inner);
        }
        std::size_t written = 0;
        for (std::size_t first = 0, last = 0; first < in.length(); first = last) {
            const bool finite = simd::all_finite(in.frame(first));
            while (last < in.length() && simd::all_finite(in.frame(last)) == finite) {
                ++last;
            }
            const auto rest = out.slice(written, out.length() - written);
            written += finite ? pass(in.slice(first, last - first), rest, inner)
                              : skip(last - first, rest, inner);
        }
        return written;
    }

    template <class Next>
    void push(frames<const T> in, state& now, const Next& next) const {
        for (std::size_t first = 0; first < in.length(); first += block_frames) {
            const auto block = in.slice(first, (std::min)(block_frames, in.length() - first));
            if (const auto count = process(block, now.out, now.inner); count > 0) {
                next(frames<const T>(now.out.slice(0, count)));
            }
        }
    }

private:
    std::size_t pass(frames<const T> in, frames<T> out, inner_state& inner) const {
        if constexpr (changes_rate) {
            return steps::apply(this->step, in, out, inner);
        } else {
            steps::apply(this->step, in, out.slice(0, in.length()), inner);
            return in.length();
        }
    }

    std::size_t skip(std::size_t count, frames<T> out, [[maybe_unused]] inner_state& inner) const {
        if constexpr (requires { this->step.restart(inner); }) {
            this->step.restart(inner);
        }
        if constexpr (requires { this->step.skip(count, inner); }) {
            count = this->step.skip(count, inner);
        } else {
            count = (std::min)(output_length(count), out.length());
        }
        fill_frames(out.slice(0, count), missing<T>);
        return count;
    }
};

// Signal → windows.
template <Sample T, class S>
struct segment_link : link_base<T, S, kind::signal> {
    using step_type = steps::step_of<S, T>;
    using inner_state = steps::state_of<step_type>;
    static constexpr bool takes_marks =
        requires(step_type s, inner_state inner) { s.mark(cut{}, inner); };

    struct state {
        inner_state inner;
        frames<T> recent;
        std::size_t filled = 0;
        std::int64_t seen = 0;
        std::int64_t clean_from = 0; // No frame from here on is missing.
        std::int64_t last_begin = 0; // Of the last window.
    };

    state start(arena& memory) const {
        // Spare room makes moving the history back rare; firmware would rather have the memory.
        const auto history = this->step.history();
        const auto spare = MYELIN_HAS_SIMD ? history + block_frames : block_frames;
        return {steps::start(this->step, memory),
                memory.take_frames<T>(history + spare, this->size.width)};
    }

    MYELIN_OUT_OF_LINE void scan(frames<const T> block, std::int64_t first, inner_state& inner,
                                 cut_sink emit) const {
        this->step.scan(block, first, inner, emit);
    }

    bool mark(cut event, inner_state& inner) const {
        return this->step.mark(this->size.from_input_frames(event), inner);
    }

    // The window as a view of `samples`, which start at frame `base`; invalid if it lies outside.
    packet<T> take(cut wanted, frames<const T> samples, std::int64_t base,
                   std::int64_t clean_from) const {
        const auto length = static_cast<std::size_t>(wanted.end - wanted.begin);
        if (wanted.begin < base || wanted.end <= wanted.begin || length > this->size.length ||
            wanted.end > base + static_cast<std::int64_t>(samples.length())) {
            return {samples.slice(0, 0), this->size.in_input_frames(wanted, false), {}};
        }
        const auto part = samples.slice(static_cast<std::size_t>(wanted.begin - base), length);
        const bool valid = wanted.begin >= clean_from || simd::all_finite(part);
        return {part, this->size.in_input_frames(wanted, valid), {}};
    }

    template <class Next>
    void push(frames<const T> in, state& now, const Next& next) const {
        const auto emit = [&](cut wanted) {
            auto taken = take(wanted, now.recent.slice(0, now.filled),
                              now.seen - static_cast<std::int64_t>(now.filled), now.clean_from);
            if (wanted.begin > now.last_begin) {
                taken.shift = static_cast<std::size_t>(wanted.begin - now.last_begin);
            }
            now.last_begin = wanted.begin;
            next(taken);
        };
        for (std::size_t first = 0; first < in.length(); first += block_frames) {
            const auto block = in.slice(first, (std::min)(block_frames, in.length() - first));
            const auto before = now.seen;
            remember(block, now);
            scan(block, before, now.inner, cut_sink(&emit));
        }
    }

private:
    void remember(frames<const T> block, state& now) const {
        if (now.filled + block.length() > now.recent.length()) {
            const auto kept = this->step.history();
            const auto from = now.recent.slice(now.filled - kept, kept);
            std::copy(from.data(), from.data() + (kept * from.channels()), now.recent.data());
            now.filled = kept;
        }
        const bool finite =
            simd::detail::copy_finite(block, now.recent.slice(now.filled, block.length()));
        now.filled += block.length();
        now.seen += static_cast<std::int64_t>(block.length());
        if (!finite) {
            now.clean_from = now.seen;
        }
    }
};

// One window, feature vector or decision in, and one out.
template <Sample T, class S, kind In>
struct packet_link : link_base<T, S, In> {
    using step_type = steps::step_of<S, T>;
    using link_base<T, S, In>::gives;

    struct state {
        steps::state_of<step_type> inner;
        frames<T> out;
        bool took_last = false; // Whether the step went through all of the last window.
    };

    state start(arena& memory) const {
        const auto length = In == kind::decision ? 0 : this->size.length;
        return {steps::start(this->step, memory), memory.take_frames<T>(length, this->size.width)};
    }

    MYELIN_OUT_OF_LINE packet<T> process(const packet<T>& in, state& now) const {
        if constexpr (In == kind::decision) {
            return revise(in, now);
        } else {
            packet<T> out{now.out, in.when, {}};
            if constexpr (In == kind::window) {
                steps::moved(this->step, now.took_last ? in.shift : 0, now.inner);
                out.when.valid = in.when.valid && compute(in.data, out, now);
                now.took_last = out.when.valid;
            } else {
                const auto row = in.data.frame(0);
                out.when.valid = in.when.valid && simd::all_finite(row) && compute(row, out, now);
            }
            if (!out.when.valid) {
                out = {now.out.slice(0, gives == kind::window ? 0 : 1), out.when, {}};
                fill_frames(now.out.slice(0, out.data.length()), missing<T>);
            }
            return out;
        }
    }

    template <class Next>
    void push(const packet<T>& in, state& now, const Next& next) const {
        next(process(in, now));
    }

private:
    template <class Input>
    bool compute(Input in, packet<T>& out, state& now) const {
        if constexpr (gives == kind::decision) {
            out.choice = steps::choose(this->step, in, now.out.frame(0), now.inner);
            return simd::all_finite(out.data);
        } else if constexpr (gives == kind::features) {
            return steps::compute(this->step, in, now.out.frame(0), now.inner);
        } else if constexpr (std::same_as<decltype(steps::apply(this->step, in, now.out,
                                                                now.inner)),
                                          std::size_t>) {
            out.data = now.out.slice(0, steps::apply(this->step, in, now.out, now.inner));
            return !out.data.empty();
        } else {
            const auto to = this->size.fixed_length ? now.out : now.out.slice(0, in.length());
            out.data = to;
            return steps::compute(this->step, in, to, now.inner);
        }
    }

    packet<T> revise(const packet<T>& in, [[maybe_unused]] state& now) const {
        decision<T> current{in.choice, in.data.frame(0), in.when};
        if constexpr (steps::Stateful<step_type>) {
            this->step.apply(current, now.inner);
        } else {
            this->step.apply(current);
        }
        // Whatever a rule remembers, a missing signal never gives a gesture.
        const verdict<T>& revised = current;
        return {{current.scores.data(), 1, current.scores.size()},
                in.when,
                in.when.valid ? revised : verdict<T>{}};
    }
};

template <Sample T, class S, kind In>
using link = std::conditional_t<
    In != kind::signal, packet_link<T, S, In>,
    std::conditional_t<S::gives == kind::signal, signal_link<T, S>, segment_link<T, S>>>;

} // namespace myelin::inline MYELIN_TARGET::detail
