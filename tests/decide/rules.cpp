#include <myelin/decide/debounce.hpp>
#include <myelin/decide/majority.hpp>
#include <myelin/decide/reject.hpp>

#include <support/support.hpp>

namespace rules_test {
using namespace myelin;

// A letter is a class, a dash is no decision, and a space is a gap.
template <DecisionRule Rule>
std::vector<decision<float>> revised(const Rule& rule, std::string_view labels) {
    heap_arena memory;
    auto state = steps::start(rule, memory);
    std::vector<decision<float>> all(labels.size());
    const auto allocated = test::allocations([&] {
        for (std::size_t i = 0; i < labels.size(); ++i) {
            if (labels[i] >= 'a') {
                all[i] = {{labels[i] - 'a', 0.9F, static_cast<float>(i + 1) / 16}};
            }
            all[i].when.valid = labels[i] != ' ';
            rule.apply(all[i], state);
        }
    });
    CHECK(allocated == 0);
    return all;
}

template <DecisionRule Rule>
std::string after(const Rule& rule, std::string_view labels) {
    std::string letters;
    for (const auto& each : revised(rule, labels)) {
        letters += each.label == no_label ? '-' : static_cast<char>('a' + each.label);
    }
    return letters;
}

TEST_CASE("the vote gives the commonest label, and of equals the latest") {
    CHECK(after(decide::majority<3>{}, "aababbcabc") == "aaaabbbabc");
    CHECK(after(decide::vote{4}, "aaabbb") == "aaaabb");
    CHECK(after(decide::vote{1}, "ab-c") == "ab-c");
    CHECK(after(decide::vote{3}, "aa--a") == "aaa--");
    CHECK(after(decide::vote{5}, "aaaa b") == "aaaa-b");
    CHECK_REFUSED("over 0 decisions", decide::vote{0}.check());
}

TEST_CASE("an outvoted window lends the winner neither its confidence nor its strength") {
    for (const auto* labels : {"aab", "aa-"}) {
        const auto last = revised(decide::vote{4}, labels).back();
        CHECK(last.confidence == 0.5F);
        CHECK(last.strength == 2.F / 16);
    }
    CHECK(revised(decide::vote{3}, "--a").back().strength == 0);
}

TEST_CASE("debouncing waits for a run, and doubt ends a movement") {
    CHECK(after(decide::debounce{}, "aaabaabbbb") == "--aaaaaabb");
    CHECK(after(decide::debounce{}, "aaabcbcb") == "--aaa---");
    CHECK(after(decide::debounce{{.enter = 2, .release = 1}}, "aa-aabb") == "-a--a-b");
    CHECK(after(decide::debounce{}, "aaa aaa") == "--a---a");
    CHECK(after(decide::debounce{{1, 1}}, "ab-c") == "ab-c");
    CHECK(revised(decide::debounce{}, "aaab").back().strength == 3.F / 16);
    CHECK(revised(decide::debounce{}, "aa").back().strength == 0);
    CHECK_REFUSED("at least 1", decide::debounce{{.enter = 0}}.check());
}

TEST_CASE("rejection drops the label and the strength below its threshold only") {
    decision<float> sure{{1, 0.9F, 0.5F}};
    decision<float> unsure{{1, 0.89F, 0.5F}};
    decide::reject_below{0.9}.apply(sure);
    decide::reject_below{0.9}.apply(unsure);
    CHECK(sure.label == 1);
    CHECK(sure.strength == 0.5F);
    CHECK(unsure.label == no_label);
    CHECK(unsure.strength == 0);
    CHECK_REFUSED("is 90", decide::reject_below{90}.check());
}

} // namespace rules_test
