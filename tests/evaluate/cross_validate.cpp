#include <myelin/classify/lda.hpp>
#include <myelin/decide/majority.hpp>
#include <myelin/evaluate/permutation.hpp>
#include <myelin/feature/amplitude.hpp>
#include <myelin/segment/sliding.hpp>

#include <support/support.hpp>

#include <atomic>
#include <map>

namespace cross_validate_test {
using namespace myelin;
using namespace myelin::literals;
using namespace evaluate;

// Passes the signal on, and counts its frames.
struct counting {
    static constexpr std::string_view name = "counting";
    static constexpr kind takes = kind::signal;
    static constexpr kind gives = kind::signal;
    static inline std::atomic<std::size_t> seen;

    static void apply(frames<const float> in, frames<float> out) {
        seen += in.length();
        copy_frames(in, out);
    }
};

// Three recordings, each a group of eight trials with pauses between. Each trial has gains of its
// own, and its class adds `effect` to one of them.
dataset<float> recordings(double effect, std::vector<std::string> classes = {},
                          std::uint64_t seed = 4) {
    dataset<float> data(100_Hz, numbered("ch", 8), std::move(classes));
    random_source random(seed);
    for (int group = 0; group < 3; ++group) {
        auto x = test::noise<float>(8 * 300, 8, random.bits());
        for (std::size_t part = 0; part < 64; ++part) {
            const auto t = part / 8;
            const auto c = part % 8;
            const auto gain = static_cast<float>(random.uniform(1, 3) + (c == t % 2 ? effect : 0));
            for (auto& value : x.slice(t * 300, 200).channel(c)) {
                value *= gain;
            }
        }
        const int number = data.add_recording(std::move(x));
        for (int t = 0; t < 8; ++t) {
            data.add_trial(number, t * 300, (t * 300) + 200, t % 2 == 0 ? "open" : "close", group);
        }
    }
    return data;
}

auto plan() {
    return input<float>(100_Hz, 8) | counting{} | segment::sliding(500_ms, 100_ms) |
           feature::mav{} | classify::lda{} | decide::majority<5>{};
}

bool warns(const report& result, std::string_view words) {
    return std::any_of(result.warnings.begin(), result.warnings.end(),
                       [&](const auto& each) { return each.find(words) != std::string::npos; });
}

TEST_CASE("the decisions that are scored are those of a stream, for any number of threads") {
    const auto data = recordings(2);
    counting::seen = 0;
    const auto result = cross_validate(plan(), data, leave_one_group_out{}, {.jobs = 3});
    CHECK(counting::seen == 3 * 2400);
    CHECK(result.total() == 24 * 16);
    CHECK(result.warnings.empty());
    CHECK(result.folds.at(1).name == "group 1");
    CHECK(result.folds.at(1).features.at(0) == "ch1/mav");

    std::map<std::int64_t, std::pair<int, double>> streamed;
    const auto fitted = fit(plan(), data.only(leave_one_group_out::split(data.trials())[1].train));
    fitted.stream().push(data.recordings()[1].samples, [&](const decision<float>& each) {
        streamed[each.when.begin] = {each.label, each.scores[0]};
    });
    const auto serial = cross_validate(plan(), data, leave_one_group_out{}, {.jobs = 1});
    for (std::size_t i = 0; i < result.total(); ++i) {
        const auto& each = result.predictions[i];
        CHECK(each.scores == serial.predictions.at(i).scores);
        CHECK((each.fold == 1) == (each.truth.group == 1));
        if (each.fold == 1) {
            CHECK(streamed.at(each.when.begin) == std::pair(each.label, each.scores[0]));
        }
    }
}

TEST_CASE("a test set's classes are matched by name") {
    const auto fitted = fit(plan(), recordings(9));
    const auto same = evaluate::test(fitted, recordings(9));
    auto data = recordings(9, {"pinch", "close"});
    CHECK(same.accuracy() > 0.95);
    CHECK(evaluate::test(fitted, data).correct() == same.correct());
    data.add(test::noise<float>(50, 8), "pinch");
    const auto wider = evaluate::test(fitted, data);
    CHECK(wider.total() - wider.correct() == same.total() - same.correct() + 1);
    CHECK(warns(wider, "no class \"pinch\""));
}

TEST_CASE("gaps count as wrong, and trials without a window are reported") {
    auto data = recordings(9);
    auto broken = test::noise<float>(50, 8);
    broken(3, 3) = std::nanf("");
    data.add(std::move(broken), "open");
    data.add_trial(0, 210, 230, "open");
    const auto result = cross_validate(plan(), data, leave_one_group_out{});
    CHECK(result.total() == (24 * 16) + 1);
    CHECK(result.undecided() == 1);
    CHECK(warns(result, "1 of 385 windows held a gap"));
    CHECK(warns(result, "1 of 26 trials gave no window and are not scored; the first is trial 25"));
    CHECK(warns(cross_validate(plan(), data, shuffled_windows{}), "1 of 26 trials gave no window"));
}

TEST_CASE("a class that coincides with a group is warned of") {
    auto trials = recordings(2).trials();
    for (auto& each : trials) {
        each.group = each.label;
    }
    const experiment days(plan(), recordings(2).only(trials));
    CHECK(warns(days.run(stratified_k_fold{}), "\"open\" shares no group with \"close\""));
    CHECK_REFUSED("when testing on group 0: classify::lda cannot learn: the class \"open\"",
                  days.run(leave_one_group_out{}));
    CHECK_REFUSED("coincides with group", days.run(leave_one_group_out{}));
    CHECK_REFUSED("set within_groups to false", permutation_test(days, stratified_k_fold{}));
}

TEST_CASE("permuted labels score chance, and shuffled windows flatter") {
    const auto real = permutation_test(plan(), recordings(9), stratified_k_fold{4}, {.rounds = 39});
    CHECK(real.p_value == 1. / 40);
    CHECK(std::abs(real.chance - 0.5) < 0.06);
    const experiment nothing(plan(), recordings(0));
    const auto none = permutation_test(nothing, stratified_k_fold{4}, {.rounds = 39, .jobs = 1});
    CHECK(none.accuracies ==
          permutation_test(nothing, stratified_k_fold{4}, {.rounds = 39, .jobs = 3}).accuracies);
    const auto leaked = nothing.run(shuffled_windows{hold_out{0.25}});
    CHECK(leaked.total() == 96);
    CHECK(leaked.accuracy() > none.chance + 0.15);
    CHECK(warns(leaked, "both sides of the split"));
    CHECK_REFUSED("cannot be permuted", permutation_test(nothing, shuffled_windows{}));
}

// Uniform p-values have a mean of 0.5, and a mean of 20 has a standard deviation of 0.065.
TEST_CASE("where the classes do not differ, p-values are spread evenly") {
    double mean = 0;
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
        const auto data = recordings(0, {}, seed);
        mean += permutation_test(plan(), data, leave_one_group_out{}, {.rounds = 19}).p_value / 20;
    }
    CHECK(std::abs(mean - 0.5) < 0.2);
}

struct first_is_high {
    static constexpr std::string_view name = "first_is_high";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    static void apply(std::span<const float> in, std::span<float> scores) {
        scores[0] = in[0];
        scores[1] = 0.5;
    }
    static layout describe(const layout& in) { return in.renamed({"high", "low"}); }
};

TEST_CASE("a recipe that learns nothing is scored as it is") {
    const std::vector<float> values{0, 1, 0, 0.25};
    const auto data = examples<float>::of_rows(view(values), {{0, 1, 0, 1}, {}, {"low", "high"}});
    const auto result =
        cross_validate(feature_input<float>(1) | first_is_high{}, data, leave_one_trial_out{});
    CHECK(result.correct() == 3);
    CHECK(result.confusion(1, 0) == 1);
}

} // namespace cross_validate_test
