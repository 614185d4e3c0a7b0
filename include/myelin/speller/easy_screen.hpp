// The text of Aygün's Easy Screen (PhD thesis, Karabük University, 2023): letters build a word, a
// shortcut takes a word from the list of completions, and commit moves the word into the sentence
// and learns it. Two things are added, so that every wrong key is undone by one delete and no hand
// is needed: delete on an empty word takes back the last word, and commit there is a full stop.
#pragma once

#include <myelin/speller/lexicon.hpp>

namespace myelin::inline MYELIN_TARGET::speller {

/// A word of the sentence, and what delete needs to take it back.
struct written_word {
    std::string word{};   ///< "." for a full stop.
    std::string typed{};  ///< The letters that stood there before.
    bool learned = false; ///< Whether writing it added it to the lexicon.

    /// Whether all three are the same.
    bool operator==(const written_word&) const = default;
};

/// All that is a person's own, to be saved between sessions.
struct writing {
    std::vector<written_word> sentence{}; ///< The finished words.
    std::string word{};                   ///< The letters typed since.
    std::vector<std::string> learned{};   ///< The words that they have added.

    /// Whether all three are the same.
    bool operator==(const writing&) const = default;
};

/// All its text is UTF-8, in small letters.
class easy_screen {
public:
    /// A learned word counts as this share of the word list, unless the list gives it more: about
    /// that of the fiftieth commonest word, so that it is offered after a letter or two.
    static constexpr double learned_share = 0.003;

    /// Goes on from `state`, whose learned words join the lexicon.
    easy_screen(key_layout keys, lexicon words, writing state = {})
        : keys_(std::move(keys)), words_(std::move(words)), state_(std::move(state)),
          learned_weight_(words_.size() == 0 ? 1 : learned_share * words_.mass()) {
        for (const auto& each : state_.learned) {
            if (keys_.missing(each).empty()) {
                promote(each);
            }
        }
        refresh();
    }

    /// The layout.
    const key_layout& keys() const { return keys_; }

    /// The lexicon, with the learned words.
    const lexicon& words() const { return words_; }

    /// What to save.
    const writing& state() const { return state_; }

    /// The letters typed so far.
    const std::string& word() const { return state_.word; }

    /// The finished words, between spaces.
    std::string sentence() const {
        std::string all;
        for (const auto& each : state_.sentence) {
            all += all.empty() || each.word == "." ? "" : " ";
            all += each.word;
        }
        return all;
    }

    /// The sentence, then the word.
    std::string text() const {
        return sentence() + (state_.sentence.empty() || word().empty() ? "" : " ") + word();
    }

    /// What the shortcuts stand for. There may be fewer words than shortcuts.
    const std::vector<std::string>& suggestions() const { return suggestions_; }

    /// Selects a key. False if that changes nothing.
    bool press(std::size_t number) {
        if (!works(number)) {
            return false;
        }
        const auto& pressed = keys_[number];
        if (pressed.kind == key_kind::letter) {
            state_.word += pressed.letter;
        } else if (pressed.kind == key_kind::erase) {
            erase();
        } else if (pressed.kind == key_kind::shortcut) {
            finish(suggestions_[pressed.shortcut], false);
        } else if (word().empty()) {
            finish(".", false);
        } else {
            const bool unknown = words_.weight(word()) == 0 && keys_.missing(word()).empty();
            finish(word(), unknown && add_word(word()));
        }
        refresh();
        return true;
    }

    /// Whether a key would change anything now.
    bool works(std::size_t number) const {
        const auto& asked = keys_[number];
        switch (asked.kind) {
        case key_kind::letter:
            return true;
        case key_kind::erase:
            return !word().empty() || !state_.sentence.empty();
        case key_kind::commit:
            return !word().empty() ||
                   (!state_.sentence.empty() && state_.sentence.back().word != ".");
        case key_kind::shortcut:
            return asked.shortcut < suggestions_.size();
        default:
            return false;
        }
    }

    /// Makes a word one of the person's own, in either case. False if it already is.
    bool add_word(std::string_view given) {
        require(!given.empty(), "an empty word cannot be added");
        require(keys_.missing(given).empty(), "\"", given,
                "\" cannot be added: there is no key for \"", keys_.missing(given), "\"");
        const auto added = keys_.lower(given);
        auto& learned = state_.learned;
        if (std::find(learned.begin(), learned.end(), added) != learned.end()) {
            return false;
        }
        learned.push_back(added);
        promote(added);
        refresh();
        return true;
    }

    /// Starts a new text. The learned words stay.
    void clear() {
        state_.sentence.clear();
        state_.word.clear();
        refresh();
    }

private:
    void promote(const std::string& own) {
        words_.set(own, (std::max)(words_.weight(own), learned_weight_));
    }

    void refresh() { suggestions_ = words_.complete(word(), keys_.shortcuts()); }

    void finish(const std::string& whole, bool learned) {
        state_.sentence.push_back({whole, word(), learned});
        state_.word.clear();
    }

    void erase() {
        auto& letters = state_.word;
        if (letters.empty()) {
            const auto& last = state_.sentence.back();
            if (last.learned) {
                std::erase(state_.learned, last.word);
                words_.set(last.word, 0);
            }
            letters = last.typed;
            state_.sentence.pop_back();
            return;
        }
        while (letters.size() > 1 && detail::continues(letters.back())) {
            letters.pop_back();
        }
        letters.pop_back();
    }

    key_layout keys_;
    lexicon words_;
    writing state_;
    double learned_weight_;
    std::vector<std::string> suggestions_;
};

} // namespace myelin::inline MYELIN_TARGET::speller
