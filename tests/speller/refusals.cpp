// What the speller's parts refuse from a program that uses them directly.
#include <support/support.hpp>

#include <myelin/classify/lda.hpp>
#include <myelin/speller/flash_evidence.hpp>
#include <myelin/speller/log_odds.hpp>
#include <myelin/speller/posterior.hpp>
#include <myelin/speller/prior.hpp>
#include <myelin/speller/wiener_lda.hpp>

namespace speller_refusals_test {
using namespace myelin;
using speller::key_kind;
using speller::key_layout;

const double not_a_number = std::nan("");

speller::easy_screen small_screen() {
    const auto keys = key_layout::parse("A/a B/b C/c\n<delete> <commit> <word>");
    return {keys, speller::lexicon::parse("cab\n", keys)};
}

TEST_CASE("a layout needs a letter, and finds only the keys that it has") {
    CHECK_REFUSED("has no letter", key_layout::parse("<word> <blank>\n<delete> <commit>"));
    const auto keys = small_screen().keys();
    CHECK(keys.find(key_kind::shortcut, 0) == 5);
    CHECK_REFUSED("no such key", keys.find(key_kind::shortcut, 1));
    CHECK_REFUSED("no such key", keys.find(key_kind::blank));
}

TEST_CASE("an empty word is refused, and leaves nothing behind") {
    auto screen = small_screen();
    CHECK_REFUSED("an empty word cannot be added", screen.add_word(""));
    CHECK(screen.state().learned.empty());
    auto words = screen.words();
    CHECK_REFUSED("cannot hold an empty word", words.set("", 1));
    CHECK(words.size() == 1);
}

TEST_CASE("the share of shortcuts must be from 0 to 1") {
    for (const double share : {-0.1, 1.1, not_a_number}) {
        CAPTURE(share);
        CHECK_REFUSED("share of shortcuts",
                      speller::key_prior(small_screen(), {.shortcut = share}));
    }
}

TEST_CASE("the confidence of looking away must lie above 0.5 and its prior, and below 1") {
    const std::vector<speller::stopping_rule> rules{{.away_confidence = 0.5},
                                                    {.away_confidence = 1},
                                                    {.away_confidence = not_a_number},
                                                    {.away_prior = 0.8, .away_confidence = 0.8}};
    for (const auto& rule : rules) {
        CAPTURE(rule.away_confidence);
        CHECK_REFUSED("the confidence of looking away", speller::posterior(2, rule));
    }
}

TEST_CASE("evidence is not fitted to margins that are not finite") {
    const std::vector sound{-1.0, 1.0};
    for (const double wrong : {HUGE_VAL, -HUGE_VAL, not_a_number}) {
        CAPTURE(wrong);
        const std::vector spoilt{0.0, wrong};
        CHECK_REFUSED("needs finite margins", speller::fit_evidence(spoilt, sound));
        CHECK_REFUSED("needs finite margins", speller::fit_evidence(sound, spoilt));
    }
}

TEST_CASE("the classifiers of flashes need two classes") {
    const annotations truth{{0, 1, 2, 0, 1, 2}};
    const auto rows = examples<float>::of_rows(test::noise<float>(6, 2), truth);
    const auto epochs = examples<float>::of_windows(test::noise<float>(24, 2), 4, {40}, truth);
    CHECK_REFUSED("speller::log_odds needs 2 classes, but there are 3",
                  speller::log_odds{classify::lda{}}.fit(rows));
    CHECK_REFUSED("speller::wiener_lda needs 2 classes, but there are 3",
                  speller::wiener_lda{}.fit(epochs));
}

} // namespace speller_refusals_test
