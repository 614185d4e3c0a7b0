// A speller's keys, words, text and timing.
#include "check.hpp"

#include <myelin/speller.hpp>

namespace compat::speller_text_program {

using namespace myelin;
using namespace myelin::literals;
using namespace myelin::speller;
using words = std::vector<std::string>;

key_layout matrix() {
    return key_layout::parse("myelin-layout 1\n"
                             "A/a  E/e  T/t  İ/i\n"
                             "<word>  <delete>  <commit>  <blank>\n");
}

lexicon word_list() {
    return lexicon::parse("myelin-words 1\ntea 5\nat 3\nate 1\nzoo 9\n", matrix());
}

void layouts() {
    const auto keys = matrix();
    check(keys.size() == 8 && keys.rows() == 2 && keys.columns() == 4 && keys.shortcuts() == 1,
          "its size");
    const key& first = keys[0];
    check(first.kind == key_kind::letter && first.label == "A" && first.letter == "a", "a letter");
    check(keys[4].kind == key_kind::shortcut && keys[4].shortcut == 0, "a shortcut");
    check(keys.find(key_kind::erase) == 5 && keys.find(key_kind::commit) == 6 &&
              keys.find(key_kind::blank) == 7 && keys.find(key_kind::shortcut, 0) == 4,
          "keys by their kind");
    check(keys.find("T") == 2 && !keys.find("z"), "and by their character");
    check(keys.line(1)[0] == 4 && keys.line(2)[1] == 4, "the rows, then the columns");
    check(keys.lower("TİE") == "tie" && keys.upper("tie") == "TİE", "case follows the layout");
    check(keys.missing("tax") == "x" && keys.missing("tie").empty(), "what cannot be typed");
    check(throws<error>([] { key_layout::parse("A/a B/b\nC/c\n"); }), "a short row");
}

void lexicons() {
    auto list = word_list();
    check(list.size() == 3 && list.left_out() == words{"zoo"}, "words that can be typed");
    check(list.weight("at") == 3 && list.mass("a") == 4 && list.mass() == 9, "their weights");
    const lexicon::entry& longer = list.starting("at")[1];
    check(longer.word == "ate" && longer.weight == 1, "those with a prefix");
    list.set("eat", 7);
    list.set("at", 0);
    check(list.complete("", 2) == words{"eat", "tea"}, "the commonest first");
}

void writing_a_text() {
    easy_screen screen(matrix(), word_list());
    check(!screen.works(5) && !screen.press(5), "there is nothing to delete yet");
    check(screen.press(0) && screen.word() == "a" && screen.suggestions() == words{"at"},
          "a letter");

    const auto prior =
        key_prior(screen, prior_options{.unknown = 0.1, .erase = 0.02, .shortcut = 0.9});
    check(close_to(std::accumulate(prior.begin(), prior.end(), 0.0), 1, 1e-9), "a prior sums to 1");
    check(prior[4] > prior[2] && prior[2] > prior[1] && key_prior(screen)[7] > 0,
          "it favours the list, and bars no key");

    const typist person("at tie", screen.keys());
    check(person.next_key(screen) == 4, "a typist takes the shortcut");
    check(typist("at", screen.keys(), typist_options{.shortcuts = false}).next_key(screen) == 2,
          "unless told not to");
    while (const auto wanted = person.next_key(screen)) {
        screen.press(*wanted);
    }
    check(typist("eat", screen.keys()).next_key(screen, 2) == 1, "earlier words are not theirs");
    screen.press(1);
    check(screen.sentence() == "at tie" && screen.text() == "at tie e", "the text");

    const writing saved = screen.state();
    check(saved.word == "e" && saved.learned == words{"tie"}, "a new word is learned");
    check(saved.sentence[0] == written_word{.word = "at", .typed = "a", .learned = false},
          "and each word can be taken back");
    easy_screen restored(matrix(), word_list(), saved);
    check(restored.state() == saved && restored.words().weight("tie") > 0, "it goes on later");
    check(restored.add_word("EAT") && !restored.add_word("eat"), "a word can be added");
    check(close_to(restored.words().weight("eat"), 9 * easy_screen::learned_share, 1e-12),
          "with a share of the list");
    restored.clear();
    check(restored.text().empty() && restored.state().learned.size() == 2, "a new text");
}

void flashes() {
    random_source random(1);
    const auto order = schedule(3, 20, random);
    check(order.size() == 60 && std::count(order.begin(), order.end(), 2) == 20, "whole rounds");
    check(std::adjacent_find(order.begin(), order.end()) == order.end(), "none twice in a row");

    const flash_timing timing(60_Hz, 100_ms, 75_ms);
    check(timing.onset(0) == 0 && timing.onset(2) == 21, "175 ms is 10.5 refreshes");
    check(timing.lit(26) == 2 && !timing.lit(27), "of which six are lit");
}

void run() {
    layouts();
    lexicons();
    writing_a_text();
    flashes();
}

const compat::program registered("speller_text", &run);

} // namespace compat::speller_text_program
