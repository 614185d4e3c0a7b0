#include <speller/p300_letters.hpp>
#include <speller/p300_outcome.hpp>

#include <myelin/core/random.hpp>

#include <support/program.hpp>

namespace real_p300_test {

// Of 1000 selections on a 7 × 7 matrix in which every flash draws a real non-target's score, how
// many end in a key within 15 rounds. With no target near, scores lie at the mean of all flashes.
int keys_while_away(const spell::p300_flash_pool& pool) {
    const auto mean = [](const std::vector<spell::p300_score>& scores) {
        double sum = 0;
        for (const auto& each : scores) {
            sum += each.evidence;
        }
        return sum / static_cast<double>(scores.size());
    };
    const auto& others = pool.others;
    const double lift = (mean(pool.targets) - mean(others)) / 6;
    myelin::random_source random(1);
    int selected = 0;
    for (int i = 0; i < 1000; ++i) {
        std::vector<spell::p300_score> scores(std::size_t{15} * 14);
        for (std::size_t f = 0; f < scores.size(); ++f) {
            scores[f] = {.flash = {.line = f % 14, .column = f % 14 >= 7},
                         .evidence = others[random.below(others.size())].evidence + lift};
        }
        selected += spell::stop_early(scores, {}).away ? 0 : 1;
    }
    return selected;
}

TEST_CASE("best on bci2-iib") {
    const spell::p300_request asked{
        .input = {.paths = {test::data("bci2-iib").string()}, .dataset = "bci2-iib"}};
    const auto result = spell::cross_validate_flashes(spell::load_flashes(asked.input), asked);
    const auto& all = result.pooled;
    const int false_keys = keys_while_away(result.flashes);
    MESSAGE("AUC ", all.auc, "; stopping early, ", all.early_correct, " letters in ",
            all.share(all.early_rounds), " repetitions; ", false_keys, " keys in 1000 while away");
    CHECK(all.total == 18);
    CHECK(result.flashes.targets.size() == 540);
    CHECK(all.auc >= 0.89);
    CHECK(all.early_correct >= 16);
    CHECK(all.share(all.early_rounds) <= 5);
    CHECK(false_keys <= 50);
}

TEST_CASE("best on bnci2015-003, well ahead of the thesis's method") {
    const auto evaluate = [](const std::string& method) {
        return test::run("speller", {"evaluate", "--dataset", "bnci2015-003",
                                     test::data("bnci2015-003"), "--method", method, "--json"})
            .json();
    };
    const auto best = evaluate("best");
    const auto aygun = evaluate("aygun");
    CHECK(best["total"] == 10 * best["subjects"].size());
    CHECK(best["by_repetitions"].size() == 15);
    CHECK(best["auc"] >= 0.78);
    CHECK(aygun["auc"] > 0.55);
    CHECK(best["correct"] > aygun["correct"]);
}

} // namespace real_p300_test
