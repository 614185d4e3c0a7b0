// A stream: a model's stages with all their state, for data that arrives piece by piece.
// Once made, it does not allocate, lock, throw or do I/O. Only a call that breaks the interface,
// with the wrong number of channels, is refused; the stream is then unchanged.
#pragma once

#include <myelin/core/detail/chain.hpp>

namespace myelin::inline MYELIN_TARGET {

/// What a pipeline that ends in `Out` hands to its callback.
template <Sample T, kind Out>
using result_of = std::conditional_t<
    Out == kind::signal, frames<const T>,
    std::conditional_t<Out == kind::window, window<T>,
                       std::conditional_t<Out == kind::features, feature_vector<T>, decision<T>>>>;

/// Where a stream keeps its state: a block of its own, or the caller's.
template <class M>
concept StreamMemory =
    std::same_as<M, std::vector<std::byte>> || std::same_as<M, std::span<std::byte>>;

/// Made by `model::stream`. It keeps what it needs of the model, and serves one thread at a time.
template <StreamMemory Memory, Sample T, shape In, DeclaredStage... Stages>
class stream {
    using links_type = detail::chain<T, In.data, Stages...>;
    static constexpr kind gives = detail::shape_after<In, Stages...>().data;

public:
    using result_type = result_of<T, gives>;

    // This and `bytes_for` serve `model`, and are not part of the public API.
    stream(links_type links, detail::extent input, Memory memory)
        : links_(std::move(links)), input_(input), memory_(std::move(memory)),
          now_(start_in(memory_)) {}

    stream(const stream&) = delete;
    stream& operator=(const stream&) = delete;
    stream(stream&&) noexcept = default;
    stream& operator=(stream&&) noexcept = default;
    ~stream() = default;

    static std::size_t bytes_for(const links_type& links, detail::extent input) {
        heap_arena memory;
        return start(links, input, memory).bytes;
    }

    /// Takes the next frames, of any number, and calls `sink` with each result that they complete.
    /// A flat array is interleaved frames. Integers are converted. NaN marks a missing sample.
    /// Where the input is windows, it takes one window; where it is features, a row each.
    template <FrameSource X, std::invocable<const result_type&> Sink>
    void push(const X& chunk, Sink&& sink) {
        if constexpr (requires { X::static_channels; }) {
            static_assert(X::static_channels == In.width || X::static_channels == dynamic ||
                              In.width == dynamic,
                          "myelin: the chunk does not have as many channels as the input");
            static_assert(X::static_length == In.length || X::static_length == dynamic ||
                              In.length == dynamic,
                          "myelin: the window does not have as many frames as the input");
        }
        const auto in = checked(view(chunk), !Framed<X>);
        if constexpr (std::same_as<sample_of<X>, T>) {
            feed(in, sink);
        } else {
            const auto most = now_.staging.length();
            for (std::size_t first = 0; first < in.length(); first += most) {
                const auto part = in.slice(first, (std::min)(most, in.length() - first));
                copy_frames(part, now_.staging);
                feed(now_.staging.slice(0, part.length()), sink);
            }
        }
    }

    /// The same for `count` interleaved frames at a pointer.
    template <Number U, std::invocable<const result_type&> Sink>
    void push(const U* samples, std::size_t count, Sink&& sink) {
        push(frames<const U>(samples, count, input_.width), sink);
    }

    /// Says that `count` frames were lost. Windows that touch them are handed out as not valid,
    /// and filters then start again from a steady state.
    template <std::invocable<const result_type&> Sink>
        requires(In.data == kind::signal)
    void gap(std::size_t count, Sink&& sink) {
        fill_frames(now_.staging, detail::missing<T>);
        while (count > 0) {
            const auto part = (std::min)(count, now_.staging.length());
            feed(now_.staging.slice(0, part), sink);
            count -= part;
        }
    }

    /// Tells the segmenter of an event at a frame, or of a trial from `begin` up to `end`. The
    /// window's stamp will carry `tag`. False if too many windows are open already.
    [[nodiscard]] bool mark(cut event) { return links_.mark(event, now_.links); }
    [[nodiscard]] bool mark(std::int64_t frame, int tag = 0) { return mark({frame, frame, tag}); }

    /// How many frames have been pushed or lost.
    std::int64_t position() const { return now_.position; }

    /// The memory that would do for this stream, as `stream_bytes` gives it, but without a heap.
    std::size_t bytes_needed() const { return now_.bytes; }

    /// Forgets everything, as if just made.
    void reset() { now_ = start_in(memory_); }

private:
    struct state {
        typename links_type::state links;
        frames<T> staging;
        std::size_t bytes = 0;
        std::int64_t position = 0;
    };

    static state start(const links_type& links, detail::extent input, arena& memory) {
        // Frames that are converted at a time. Firmware would rather have the memory.
        constexpr std::size_t staged = MYELIN_HAS_SIMD ? detail::block_frames : 8;
        const auto length = In.data == kind::signal ? staged : input.length;
        return {links.start(memory), memory.take_frames<T>(length, input.width),
                memory.bytes_needed()};
    }

    state start_in(std::span<std::byte> block) const {
        arena memory(block);
        return start(links_, input_, memory);
    }

    template <Number U>
    frames<const U> checked(frames<const U> in, bool may_be_flat) const {
        if (may_be_flat && in.channels() == 1 && in.stride() == 1) {
            in = {std::span(in.data(), in.length()), input_.width};
        }
        require(in.channels() == input_.width, "the stream takes ", input_.width,
                " channels or features, but was given ", in.channels());
        if constexpr (In.data == kind::window) {
            require(input_.fixed_length ? in.length() == input_.length
                                        : !in.empty() && in.length() <= input_.length,
                    "the stream takes windows of ", input_.fixed_length ? "" : "1 to ",
                    input_.length, " frames, but was given ", in.length());
        }
        return in;
    }

    template <class Sink>
    void feed(frames<const T> in, Sink& sink) {
        const auto hand_out = [&](const result_type& result) { sink(result); };
        const auto deliver = [&](const auto& out) {
            if constexpr (gives == kind::signal) {
                hand_out(out);
            } else if constexpr (gives == kind::window) {
                hand_out({out.data, out.when});
            } else if constexpr (gives == kind::features) {
                hand_out({out.data.frame(0), out.when});
            } else {
                hand_out({out.choice, out.data.frame(0), out.when});
            }
        };
        const std::size_t each = In.data == kind::features ? 1 : in.length();
        for (std::size_t first = 0; first < in.length(); first += each) {
            const auto part = in.slice(first, each);
            const auto begin = now_.position;
            now_.position += static_cast<std::int64_t>(each);
            if constexpr (In.data == kind::signal) {
                links_.push(part, now_.links, deliver);
            } else {
                const stamp when{begin, now_.position, -1, simd::all_finite(part)};
                links_.push(packet<T>{part, when, {}}, now_.links, deliver);
            }
        }
    }

    links_type links_;
    detail::extent input_;
    Memory memory_;
    state now_;
};

} // namespace myelin::inline MYELIN_TARGET
