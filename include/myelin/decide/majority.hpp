// A majority vote over the latest decisions (Englehart and Hudgins 2003).
#pragma once

#include <myelin/core/steps.hpp>

#include <array>

namespace myelin::inline MYELIN_TARGET::decide {

/// The commonest of the last `Count` labels; a tie goes to the latest. "No decision" is a label
/// like the others, and a gap empties the vote. The confidence becomes the winner's share of
/// `Count`. It delays a change by about `Count` / 2 hops.
template <std::size_t Count>
    requires(Count >= 1)
struct majority {
    static constexpr std::string_view name = "decide::majority";
    static constexpr kind takes = kind::decision;
    static constexpr kind gives = kind::decision;

    /// The labels so far, newest first.
    struct state {
        std::array<int, Count> labels{};
        std::size_t size = 0;
    };

    static state start(arena& /*memory*/) { return {}; }

    template <Sample T>
    void apply(decision<T>& current, state& past) const {
        if (!current.when.valid) {
            past.size = 0;
            return;
        }
        std::shift_right(past.labels.begin(), past.labels.end(), 1);
        past.labels[0] = current.label;
        past.size = (std::min)(past.size + 1, Count);
        const auto votes = std::span(past.labels).first(past.size);
        std::ptrdiff_t most = 0;
        for (const int label : votes) {
            if (const auto count = std::count(votes.begin(), votes.end(), label); count > most) {
                most = count;
                current.label = label;
            }
        }
        current.confidence = static_cast<T>(most) / static_cast<T>(Count);
        current.strength = current.label == no_label ? 0 : current.strength;
    }

    void fields(auto&& visit) {
        std::size_t count = Count;
        visit("count", count);
    }
};

} // namespace myelin::inline MYELIN_TARGET::decide
