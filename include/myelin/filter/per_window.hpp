// A signal stage run on each window alone, from a fresh state. Nothing outside a window reaches
// it, so even a zero-phase filter can stream.
#pragma once

#include <myelin/filter/stage.hpp>

namespace myelin::inline MYELIN_TARGET::filter {
namespace detail {

struct arena_piece {
    std::span<std::byte> bytes;
    arena_piece* next = nullptr;
};

// Hands out the pieces of a list in turn, so that a step can start again and again in the same
// memory. The first time round it takes them from `source`.
class reusing_arena : public arena {
public:
    reusing_arena(arena_piece** first, arena* source)
        : arena(&next_piece), next_(first), source_(source) {}

private:
    static std::span<std::byte> next_piece(arena& base, std::size_t bytes) {
        auto& self = static_cast<reusing_arena&>(base);
        auto*& piece = *self.next_;
        if (self.source_ != nullptr) {
            piece = self.source_->take<arena_piece>(1).data();
            piece->bytes = self.source_->take<std::byte>(bytes);
        }
        self.next_ = &piece->next;
        return piece->bytes;
    }

    arena_piece** next_;
    arena* source_;
};

// The step of `per_window`.
template <std::copy_constructible Step>
struct per_window_step {
    Step inner;

    struct state {
        arena_piece* pieces = nullptr;
    };

    state start(arena& memory) const {
        state now;
        reusing_arena first_time(&now.pieces, &memory);
        static_cast<void>(steps::start(inner, first_time));
        return now;
    }

    template <Sample T>
    std::size_t apply(frames<const T> in, frames<T> out, state& now) const {
        reusing_arena again(&now.pieces, nullptr);
        auto fresh = steps::start(inner, again);
        if constexpr (requires { inner.output_length(1); }) {
            return steps::apply(inner, in, out, fresh);
        } else {
            steps::apply(inner, in, out.slice(0, in.length()), fresh);
            return in.length();
        }
    }

    void fields(auto&& visit) {
        if constexpr (!std::is_empty_v<Step>) {
            inner.fields(visit);
        }
    }
};

} // namespace detail

/// Made by `per_window`.
template <SignalStage S>
struct on_each_window : detail::window_stage {
    static constexpr std::string_view name = "filter::per_window";
    static constexpr shape output(shape in) {
        return {kind::window, output_of<S>({kind::signal, in.width}).width};
    }

    S stage;

    void check() const { check_options(stage); }

    template <Sample T>
    auto prepare(const layout& in) const {
        auto built = steps::build<T>(stage, in);
        if constexpr (requires { built.step.least_length(); }) {
            require_length(in, built.step.least_length(), S::name);
        }
        if constexpr (requires { built.step.output_length(1); }) {
            built.output.length = built.step.output_length(in.length);
        }
        return described{detail::per_window_step<decltype(built.step)>{std::move(built.step)},
                         std::move(built.output)};
    }
};

/// A stage from windows to windows: `per_window(zero_phase(bandpass<4>(8_Hz, 30_Hz)))`.
template <SignalStage S>
    requires(!Learning<S, double>)
on_each_window<S> per_window(S stage) {
    return {{}, std::move(stage)};
}

} // namespace myelin::inline MYELIN_TARGET::filter
