#include <support/support.hpp>

#include <speller/languages.hpp>

#include <myelin/core/random.hpp>
#include <myelin/speller/prior.hpp>
#include <myelin/speller/typist.hpp>

namespace easy_screen_test {

using namespace myelin::speller;

easy_screen screen_of(std::string_view code, std::string_view words = {}) {
    const auto files = spell::shipped_language(code);
    const auto keys = key_layout::parse(files.layout);
    return {keys, lexicon::parse(words.empty() ? files.words : words, keys)};
}

std::size_t labelled(const easy_screen& screen, std::string_view label) {
    std::size_t key = 0;
    while (screen.keys()[key].label != label) {
        ++key;
    }
    return key;
}

void press(easy_screen& screen, std::initializer_list<std::string_view> labels) {
    for (const auto label : labels) {
        screen.press(labelled(screen, label));
    }
}

TEST_CASE("letters narrow the list, a shortcut takes a word, and commit learns a new one") {
    auto screen = screen_of("en", "the 9\nthey 4\nwater 3\n");
    press(screen, {"T", "H"});
    CHECK(screen.suggestions() == std::vector<std::string>{"the", "they"});
    CHECK(!screen.press(labelled(screen, "E3")));
    press(screen, {"E2", "R", "U", "M", "<-", "N"});
    CHECK(screen.sentence() == "they");
    CHECK(screen.word() == "run");
    press(screen, {">>", "T", "H", "E", ">>", ">>", ">>", "R"});
    CHECK(screen.text() == "they run the. r");
    CHECK(screen.state().learned == std::vector<std::string>{"run"});
    CHECK(screen.suggestions() == std::vector<std::string>{"run"});
}

TEST_CASE("one delete undoes any other key, and what it taught") {
    auto screen = screen_of("tr");
    myelin::random_source random(3);
    const auto erase = screen.keys().find(key_kind::erase);
    for (int turn = 0; turn < 300; ++turn) {
        const auto key = turn % 4 == 3 ? screen.keys().find(key_kind::commit) : random.below(49);
        const auto before = screen.state();
        const auto listed = screen.suggestions();
        if (key != erase && screen.press(key)) {
            screen.press(erase);
            REQUIRE(screen.state() == before);
            REQUIRE(screen.suggestions() == listed);
            screen.press(key);
        }
    }
    CHECK(screen.state().learned.size() > 10);
}

TEST_CASE("an added word is soon offered, and comes back with the saved state") {
    auto screen = screen_of("tr");
    CHECK(screen.add_word("IRMAKÇI"));
    CHECK(!screen.add_word("ırmakçı"));
    CHECK_REFUSED("no key for \"w\"", screen.add_word("wifi"));
    press(screen, {"I"});
    CHECK(screen.suggestions().front() == "ırmakçı");
    const easy_screen again(screen.keys(), screen_of("tr").words(), screen.state());
    CHECK(again.suggestions() == screen.suggestions());
}

TEST_CASE("the prior follows the lexicon, and rules out no key") {
    auto screen = screen_of("en", "the 6\nto 2\nwater 2\n");
    press(screen, {"T"});
    const auto prior = key_prior(screen);
    const double floor = 0.2 / 49;
    CHECK(std::accumulate(prior.begin(), prior.end(), 0.0) == doctest::Approx(1));
    CHECK(prior[labelled(screen, "E1")] == doctest::Approx((0.75 * 0.75 * 0.8) + floor));
    CHECK(prior[labelled(screen, "O")] == doctest::Approx((0.75 * 0.25 * 0.2) + floor));
    CHECK(prior[labelled(screen, "<-")] == doctest::Approx(0.05 + floor));
    CHECK(prior[labelled(screen, "Q")] == doctest::Approx(floor));

    press(screen, {"Q"});
    const auto unknown = key_prior(screen);
    CHECK(std::accumulate(unknown.begin(), unknown.end(), 0.0) == doctest::Approx(1));
    CHECK(unknown[labelled(screen, ">>")] == doctest::Approx((0.75 * 0.2) + floor));
    CHECK(unknown[labelled(screen, "A")] == unknown[labelled(screen, "Z")]);
    CHECK_REFUSED("must be above 0", key_prior(screen, {.unknown = 0}));
}

TEST_CASE("a typist takes shortcuts, and reaches the text through any mistakes") {
    auto screen = screen_of("en", "water 3\nplease 2\n");
    const typist brief("Please go.", screen.keys());
    std::string labels;
    while (const auto key = brief.next_key(screen)) {
        labels += screen.keys()[*key].label + " ";
        screen.press(*key);
    }
    CHECK(labels == "E2 G O >> >> ");

    auto noisy = screen_of("en");
    const typist writer("i would like myelin. thank you", noisy.keys());
    myelin::random_source random(5);
    for (int turn = 0; turn < 1000 && writer.next_key(noisy); ++turn) {
        noisy.press(random.uniform() < 0.3 ? random.below(49) : *writer.next_key(noisy));
    }
    CHECK(noisy.text() == "i would like myelin. thank you");
    CHECK_REFUSED("no key for \"?\"", typist("why?", noisy.keys()));
    CHECK_REFUSED("is empty", typist(" ", noisy.keys()));
}

} // namespace easy_screen_test
