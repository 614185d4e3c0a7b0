#include <support/support.hpp>

#include <speller/comparison_typing.hpp>

namespace ssvep_comparison_test {

using namespace myelin;
using spell::paradigm;

speller::easy_screen small_screen() {
    const auto keys = speller::key_layout::parse("a b c\n<word> <delete> <commit>\nd e f\n");
    return {keys, speller::lexicon::parse("cab 10\nbed 1\n", keys)};
}

const spell::flash_scores clear_flashes{{4}, {-4}, 0.8};
const spell::flicker_scores clear_flicker{{1.5, 2, 5}, {{{1, 9, 20}, 0}}, {{{-1, -9, -20}}}};

spell::typing_result typed(const spell::typing_way& way,
                           const spell::flash_scores& flashes = clear_flashes,
                           std::uint64_t seed = 1) {
    return spell::type_resampled({"cab face", "bed"}, small_screen(), way, flashes, clear_flicker,
                                 seed);
}

TEST_CASE("fixed rounds take the thesis's times, pauses included") {
    const auto seconds_each = [](paradigm which) {
        const auto result = typed({{.paradigm = which, .fixed = true}, false});
        CHECK(result.selections == 13);
        CHECK(result.correct == 13);
        CHECK(result.characters == 13);
        return result.seconds_each();
    };
    CHECK(seconds_each(paradigm::p300) == doctest::Approx((15 * 6 * 0.175) + 2.5));
    CHECK(seconds_each(paradigm::ssvep) == doctest::Approx(2 * (5 + 2.5)));
    CHECK(seconds_each(paradigm::hybrid) == doctest::Approx((5 * 3 * 0.175) + 2.5));
}

TEST_CASE("the word list saves selections, and early stopping saves time") {
    // "cab" is one shortcut, "face" four letters and commit, and "bed" a letter and a shortcut.
    CHECK(typed({{.paradigm = paradigm::p300, .fixed = true}}).selections == 8);
    CHECK(typed({{.paradigm = paradigm::ssvep}, false}).seconds_each() ==
          doctest::Approx(2 * (2 + 2.5)));
    const auto early = typed({{.paradigm = paradigm::p300}, false});
    CHECK(early.accuracy() == 1);
    CHECK(early.seconds_each() > 0.8 + 2.5);
    CHECK(early.seconds_each() < 0.8 + (12 * 0.175) + 2.5);
}

TEST_CASE("mistakes are deleted at their full cost, and a seed repeats") {
    const spell::flash_scores noisy{{3, 3, 3, 3, 3, 3, 3, -1}, {0, -1, -2}, 0.8};
    const spell::typing_way way{{.paradigm = paradigm::p300, .fixed = true, .rounds = 1}, false};
    std::size_t mistakes = 0;
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
        const auto result = typed(way, noisy, seed);
        CHECK(result.characters == 13);
        CHECK(result.selections >= 13 + (result.selections - result.correct));
        CHECK(result.seconds == typed(way, noisy, seed).seconds);
        mistakes += result.selections - result.correct;
    }
    CHECK(mistakes > 0);
    CHECK_REFUSED("faster than they can be deleted", typed(way, {{0, 1}, {0, 1}, 0.8}));
}

} // namespace ssvep_comparison_test
