// A majority vote over the latest decisions (Englehart and Hudgins 2003).
#pragma once

#include <myelin/core/steps.hpp>

namespace myelin::inline MYELIN_TARGET::decide {
namespace detail {

// The decisions so far, newest first.
struct vote_state {
    std::span<verdict<double>> latest;
    std::size_t size = 0;
};

} // namespace detail

/// The commonest of the last `count` labels; a tie goes to the latest. "No decision" is a label
/// like the others, and a gap empties the vote. The confidence becomes the winner's share of
/// `count`, and the strength is the winner's latest. It delays a change by about `count` / 2 hops.
struct vote {
    static constexpr std::string_view name = "decide::majority";
    static constexpr kind takes = kind::decision;
    static constexpr kind gives = kind::decision;

    std::size_t count = 5; ///< From 1 to 10000.

    void check() const {
        require(count >= 1 && count <= 10000, "the vote is over ", count,
                " decisions; it must be over 1 to 10000");
    }

    detail::vote_state start(arena& memory) const { return {memory.take<verdict<double>>(count)}; }

    template <Sample T>
    void apply(decision<T>& current, detail::vote_state& past) const {
        if (!current.when.valid) {
            past.size = 0;
            return;
        }
        past.size = (std::min)(past.size + 1, count);
        const auto votes = past.latest.first(past.size);
        std::copy_backward(votes.begin(), votes.end() - 1, votes.end());
        votes[0] = {current.label, current.confidence, current.strength};
        std::ptrdiff_t most = 0;
        for (auto each = votes.begin(); votes.end() - each > most; ++each) {
            const auto agrees = [&](const auto& other) { return other.label == each->label; };
            if (const auto share = std::count_if(each, votes.end(), agrees); share > most) {
                most = share;
                current.label = each->label;
                current.strength = static_cast<T>(each->strength);
            }
        }
        current.confidence = static_cast<T>(most) / static_cast<T>(count);
    }

    void fields(auto&& visit) { visit("count", count); }
};

/// The same with the count as part of the type. Each loads the other's model files.
template <std::size_t Count>
    requires(Count >= 1)
struct majority : vote {
    constexpr majority() : vote{Count} {}
};

} // namespace myelin::inline MYELIN_TARGET::decide
