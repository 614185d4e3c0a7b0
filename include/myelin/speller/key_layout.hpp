// A speller's matrix of keys, read from text. The layout is also the alphabet: it pairs each
// capital with its small letter, so Turkish İ/i and I/ı need no locale.
#pragma once

#include <myelin/speller/detail/characters.hpp>

#include <optional>
#include <span>

namespace myelin::inline MYELIN_TARGET::speller {

/// What a key does.
enum class key_kind : std::uint8_t {
    letter,   ///< Adds its letter to the word.
    erase,    ///< Takes back a letter or a word.
    commit,   ///< Ends the word, or the sentence.
    shortcut, ///< Takes a word from the list.
    blank,    ///< Nothing.
};

/// One cell of a layout.
struct key {
    key_kind kind = key_kind::blank; ///< What it does.
    std::string label{};             ///< What it shows: "A", "<-", ">>" or "E3".
    std::string letter{};            ///< What a letter key writes: "a".
    std::size_t shortcut = 0;        ///< A shortcut's place in the word list, from 0.
};

/// Keys are numbered row by row from 0. *Lines* are numbered too: the rows, then the columns.
class key_layout {
public:
    /// Each line of the UTF-8 text is a row of keys between blanks: "A/a", one character that has
    /// no capital, `<delete>`, `<commit>`, `<word>` or `<blank>`. Lines that start with # are left
    /// out, and one may declare "myelin-layout 1".
    static key_layout parse(std::string_view source) {
        key_layout made;
        for (const auto& [number, fields] : detail::lines_of(source, "myelin-layout", " \t")) {
            for (const auto& field : fields) {
                made.add(field, number);
            }
            require(made.columns_ == 0 || fields.size() == made.columns_, "line ", number, " has ",
                    fields.size(), " keys, but the first row has ", made.columns_,
                    "; fill a gap with <blank>");
            made.columns_ = fields.size();
        }
        require(made.columns_ >= 2 && made.rows() >= 2 && made.columns_ <= 16 && made.rows() <= 16,
                "the layout has ", made.columns_ == 0 ? 0 : made.rows(), " rows of ", made.columns_,
                " keys; it needs from 2 to 16 of each");
        require(made.count(key_kind::letter) > 0, "the layout has no letter");
        require(made.count(key_kind::erase) == 1 && made.count(key_kind::commit) == 1,
                "the layout needs one <delete> and one <commit>");
        made.lines_.resize(made.rows() + made.columns_);
        for (std::size_t k = 0; k < made.size(); ++k) {
            made.lines_[k / made.columns_].push_back(k);
            made.lines_[made.rows() + (k % made.columns_)].push_back(k);
        }
        return made;
    }

    /// The number of keys, blanks among them.
    std::size_t size() const { return keys_.size(); }

    /// The keys in a row.
    std::size_t columns() const { return columns_; }

    /// The keys in a column.
    std::size_t rows() const { return keys_.size() / columns_; }

    /// The number of shortcut keys.
    std::size_t shortcuts() const { return count(key_kind::shortcut); }

    /// A key by its number.
    const key& operator[](std::size_t number) const {
        require(number < size(), "there is no key number ", number, " among ", size());
        return keys_[number];
    }

    /// The keys of a row or, from `rows()` on, of a column.
    std::span<const std::size_t> line(std::size_t number) const {
        require(number < lines_.size(), "there is no line number ", number, " among ",
                lines_.size());
        return lines_[number];
    }

    /// The first key of a kind; of the shortcuts, the one for that place in the word list.
    std::size_t find(key_kind kind, std::size_t shortcut = 0) const {
        const auto found =
            first([&](const key& k) { return k.kind == kind && k.shortcut == shortcut; });
        require(found.has_value(), "the layout has no such key");
        return *found;
    }

    /// The key for one character, capital or small.
    std::optional<std::size_t> find(std::string_view character) const {
        return first([&](const key& k) {
            return k.kind == key_kind::letter && (k.letter == character || k.label == character);
        });
    }

    /// A text in small letters. Characters that have no key are kept.
    std::string lower(std::string_view words) const { return recased(words, &key::letter); }

    /// A text in capitals. Characters that have no key are kept.
    std::string upper(std::string_view words) const { return recased(words, &key::label); }

    /// The first character of a word that has no key; empty if the word can be typed.
    std::string missing(std::string_view word) const {
        const auto plain = detail::normalized(word);
        for (std::string_view rest = plain; !rest.empty();) {
            const auto character = detail::first_character(rest);
            if (!find(character)) {
                return std::string(character);
            }
            rest.remove_prefix(character.size());
        }
        return {};
    }

private:
    key_layout() = default;

    template <class Test>
    std::optional<std::size_t> first(const Test& test) const {
        const auto found = std::find_if(keys_.begin(), keys_.end(), test);
        if (found == keys_.end()) {
            return std::nullopt;
        }
        return static_cast<std::size_t>(found - keys_.begin());
    }

    std::size_t count(key_kind kind) const {
        return static_cast<std::size_t>(std::count_if(
            keys_.begin(), keys_.end(), [&](const key& k) { return k.kind == kind; }));
    }

    std::string recased(std::string_view words, std::string key::* form) const {
        const auto plain = detail::normalized(words);
        std::string out;
        for (std::string_view rest = plain; !rest.empty();) {
            const auto character = detail::first_character(rest);
            const auto found = find(character);
            out += found ? std::string_view(keys_[*found].*form) : character;
            rest.remove_prefix(character.size());
        }
        return out;
    }

    void add(const std::string& field, std::size_t line) {
        if (field == "<word>") {
            keys_.push_back({key_kind::shortcut, text("E", shortcuts() + 1), {}, shortcuts()});
        } else if (field == "<delete>") {
            keys_.push_back({key_kind::erase, "<-", {}});
        } else if (field == "<commit>") {
            keys_.push_back({key_kind::commit, ">>", {}});
        } else if (field == "<blank>") {
            keys_.emplace_back();
        } else {
            const std::string capital(detail::first_character(field));
            const auto rest = field.substr(capital.size());
            const auto letter = rest.size() > 1 ? rest.substr(1) : capital;
            require(rest.empty() ||
                        (rest == "/" + letter && detail::first_character(letter) == letter),
                    "line ", line, ": \"", field,
                    "\" is not a key. Write keys between blanks: a capital and its small letter as "
                    "A/a, one character, <delete>, <commit>, <word> or <blank>");
            require(!find(capital) && !find(letter), "line ", line, ": \"", field,
                    "\" has a character that is on an earlier key");
            keys_.push_back({key_kind::letter, capital, letter});
        }
    }

    std::vector<key> keys_;
    std::size_t columns_ = 0;
    std::vector<std::vector<std::size_t>> lines_;
};

} // namespace myelin::inline MYELIN_TARGET::speller
