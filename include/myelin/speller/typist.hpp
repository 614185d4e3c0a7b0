// The key that someone who is writing a given text wants next: the target of copy spelling, and
// the mind of a simulated person. They delete their mistakes, and take a word as soon as it is
// listed.
#pragma once

#include <myelin/speller/easy_screen.hpp>

namespace myelin::inline MYELIN_TARGET::speller {

/// The options of `typist`.
struct typist_options {
    bool shortcuts = true; ///< Otherwise every word is spelled out.
};

/// Someone who writes a given text.
class typist {
public:
    /// `wanted` is words between spaces, in either case, with or without full stops.
    typist(std::string_view wanted, const key_layout& keys, const typist_options& options = {})
        : shortcuts_(options.shortcuts) {
        for (auto& word : detail::fields_of(keys.lower(wanted), " \t\r\n")) {
            const bool stop = word.size() > 1 && word.back() == '.' && !keys.find(".");
            word.resize(word.size() - (stop ? 1 : 0));
            require(keys.missing(word).empty(), "\"", wanted,
                    "\" cannot be typed: there is no key for \"", keys.missing(word), "\"");
            words_.push_back(std::move(word));
            if (stop) {
                words_.emplace_back(".");
            }
        }
        require(!words_.empty(), "the text to type is empty");
    }

    /// Nothing once the text is written. The first `earlier` words of the sentence are not theirs.
    std::optional<std::size_t> next_key(const easy_screen& screen, std::size_t earlier = 0) const {
        const auto& keys = screen.keys();
        const auto& sentence = screen.state().sentence;
        std::size_t done = 0;
        for (auto at = earlier; at < sentence.size(); ++at, ++done) {
            if (done == words_.size() || sentence[at].word != words_[done]) {
                return keys.find(key_kind::erase);
            }
        }
        const auto& typed = screen.word();
        if (done == words_.size()) {
            return typed.empty() ? std::nullopt : std::optional(keys.find(key_kind::erase));
        }
        const std::string_view word =
            words_[done] == "." && !keys.find(".") ? "" : std::string_view(words_[done]);
        if (!word.starts_with(typed)) {
            return keys.find(key_kind::erase);
        }
        if (word == typed) {
            return keys.find(key_kind::commit);
        }
        const auto& listed = screen.suggestions();
        const auto found = std::find(listed.begin(), listed.end(), word);
        if (shortcuts_ && found != listed.end()) {
            return keys.find(key_kind::shortcut, static_cast<std::size_t>(found - listed.begin()));
        }
        return keys.find(detail::first_character(word.substr(typed.size())));
    }

private:
    std::vector<std::string> words_;
    bool shortcuts_;
};

} // namespace myelin::inline MYELIN_TARGET::speller
