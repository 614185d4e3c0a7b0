// Debouncing: a decision stands until another has been made several times in a row.
#pragma once

#include <myelin/core/steps.hpp>

namespace myelin::inline MYELIN_TARGET::decide {
namespace detail {

struct debounce_state {
    verdict<double> held;
    int latest = no_label;
    std::size_t run = 0;     // Of `latest`.
    std::size_t against = 0; // Decisions since the last for the held class.
};

} // namespace detail

/// The options of `debounce`.
struct debounce_options {
    std::size_t enter = 3;   ///< Equal decisions in a row that start a class.
    std::size_t release = 3; ///< Decisions in a row for anything else that end it.
};

/// It starts with "no decision", and returns to it at once on a gap. Doubt cannot keep a movement
/// going: after `release` other decisions it stops, even if they disagree among themselves. While a
/// class is held against the classifier, it keeps its last confidence and strength.
struct debounce {
    static constexpr std::string_view name = "decide::debounce";
    static constexpr kind takes = kind::decision;
    static constexpr kind gives = kind::decision;

    debounce_options options;

    void check() const {
        require(options.enter >= 1 && options.release >= 1, name, " is to enter after ",
                options.enter, " decisions and release after ", options.release,
                "; both must be at least 1");
    }

    static detail::debounce_state start(arena& /*memory*/) { return {}; }

    template <Sample T>
    void apply(decision<T>& current, detail::debounce_state& now) const {
        if (!current.when.valid) {
            now = {};
            return;
        }
        now.run = current.label == now.latest ? (std::min)(now.run + 1, options.enter) : 1;
        now.latest = current.label;
        if (current.label == now.held.label ||
            (current.label != no_label && now.run >= options.enter)) {
            now.held = {current.label, current.confidence, current.strength};
            now.against = 0;
        } else if (++now.against >= options.release) {
            now.held = {};
        }
        current.label = now.held.label;
        current.confidence = static_cast<T>(now.held.confidence);
        current.strength = static_cast<T>(now.held.strength);
    }

    void fields(auto&& visit) {
        visit("enter", options.enter);
        visit("release", options.release);
    }
};

} // namespace myelin::inline MYELIN_TARGET::decide
