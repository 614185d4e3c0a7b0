// Rules that steady a stream of decisions, and proportional control.
#include "labelled.hpp"

#include <myelin/classify/lda.hpp>
#include <myelin/decide.hpp>

namespace compat::decisions_program {

using namespace myelin;
using namespace labelled;
using labels = std::vector<int>;

// What a rule makes of these labels, each decided with a confidence of 0.8.
template <DecisionRule Rule>
labels after(const Rule& rule, labels all) {
    heap_arena memory;
    auto state = steps::start(rule, memory);
    for (int& label : all) {
        decision<float> made{};
        made.label = label;
        made.confidence = 0.8F;
        if constexpr (steps::Stateful<Rule>) {
            rule.apply(made, state);
        } else {
            static_cast<void>(state);
            rule.apply(made);
        }
        label = made.label;
    }
    return all;
}

void rules() {
    const labels noisy{0, 0, 1, 0, 0, 1, 1, 1};
    const labels steady{0, 0, 0, 0, 0, 0, 1, 1};
    check(after(decide::vote{.count = 3}, noisy) == steady, "a vote drops a stray label");
    check(after(decide::majority<3>{}, noisy) == steady, "with its count in the type too");

    const decide::debounce_options twice{.enter = 2, .release = 2};
    check(after(decide::debounce{twice}, noisy) == labels{no_label, 0, 0, 0, 0, 0, 1, 1},
          "a class needs two decisions in a row");
    check(after(decide::debounce{twice}, {0, 0, 1, 2}).back() == no_label, "doubt releases it");

    check(after(decide::reject_below{.threshold = 0.9}, {1}) == labels{no_label}, "too unsure");
    check(after(decide::reject_below{0.7}, {1}) == labels{1}, "sure enough");
    check(throws<error>([] { check_options(decide::reject_below{2}); }), "a threshold above 1");
}

void strength() {
    const decide::proportional_options options{.amplitude = "*/mav",
                                               .logarithmic = false,
                                               .rest = "rest",
                                               .from = 0.25,
                                               .to = 1.25,
                                               .exponent = 2};
    const auto data = clusters();
    const auto plan = decide::proportional{classify::lda{}, options};
    const auto step = steps::build<float>(plan, data).step;
    heap_arena memory;
    auto state = steps::start(step, memory);
    const auto scores = memory.take<float>(3);
    const auto strength_at = [&](float amplitude) {
        const std::vector<float> row{amplitude, 0, 10, 0};
        return steps::choose(step, std::span<const float>(row), scores, state).strength;
    };
    check(strength_at(10) == 0, "none at rest");
    check(close_to(strength_at(18), 0.75 * 0.75, 0.1),
          "the training contraction is an effort of 1");
    check(strength_at(40) == 1, "and there is no more than all");
    check(decide::proportional{plan.classifier}.options.rest.empty(),
          "by default there is no rest");
}

void run() {
    rules();
    strength();
}

const compat::program registered("decisions", &run);

} // namespace compat::decisions_program
