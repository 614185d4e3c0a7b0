// Words with their frequencies: what completes the letters typed so far, and how likely each is.
#pragma once

#include <myelin/core/read_number.hpp>
#include <myelin/speller/key_layout.hpp>

#include <cmath>

namespace myelin::inline MYELIN_TARGET::speller {

/// Words are UTF-8, in small letters, and are compared byte by byte.
class lexicon {
public:
    /// A word of the list.
    struct entry {
        std::string word;  ///< In small letters.
        double weight = 0; ///< Its frequency, on any scale.
    };

    /// Each line of the UTF-8 text is a word, with or without its count, and a blank, a comma or a
    /// semicolon between them. Without counts the commonest comes first, and Zipf's law gives the
    /// weights. Lines that start with # are left out, and one may declare "myelin-words 1". Words
    /// that the layout cannot type go to `left_out()`.
    static lexicon parse(std::string_view source, const key_layout& keys) {
        require(!source.empty(), "the word list is empty; to have no words, give only a comment");
        auto lines = detail::lines_of(source, "myelin-words", " \t,;\"");
        const auto counted = [](const detail::numbered_line& line) {
            return line.fields.size() == 2 &&
                   (number_in(line.fields[0]) || number_in(line.fields[1]));
        };
        if (std::any_of(lines.begin(), lines.end(), counted) && lines[0].fields.size() == 2 &&
            (lines[0].fields[0] + lines[0].fields[1]).find_first_of("0123456789") ==
                std::string::npos) {
            lines.erase(lines.begin()); // The names of a spreadsheet's columns.
        }
        lexicon made;
        double rank = 0;
        for (auto& [number, fields] : lines) {
            if (fields.size() == 2 && number_in(fields[0]) && !number_in(fields[1])) {
                std::swap(fields[0], fields[1]);
            }
            const auto count = fields.size() == 2 ? number_in(fields[1]) : std::nullopt;
            require(
                fields.size() == 1 || count, "line ", number, ", at \"", fields[0],
                "\", must hold one word, and at most a count above 0 with no thousands separator");
            require(fields.size() == lines[0].fields.size(), "line ", number, ": \"", fields[0],
                    count ? "\" has a count" : "\" has no count", ", unlike \"", lines[0].fields[0],
                    "\"; give one for every word, or for none");
            ++rank;
            if (keys.missing(fields[0]).empty()) {
                made.entries_.push_back({keys.lower(fields[0]), count.value_or(1 / rank)});
            } else {
                made.left_out_.push_back(fields[0]);
            }
        }
        require(made.size() > 0 || lines.empty(), "the layout can type none of the ", lines.size(),
                " words; is it for another language?");
        made.merge_repeats();
        return made;
    }

    /// The number of words.
    std::size_t size() const { return entries_.size(); }

    /// The words of the parsed text that the layout cannot type.
    const std::vector<std::string>& left_out() const { return left_out_; }

    /// The words that start with `prefix`, in the order of their bytes.
    std::span<const entry> starting(std::string_view prefix) const {
        const auto from = place_of(prefix);
        return {from, std::partition_point(from, entries_.end(), [&](const entry& each) {
                    return each.word.starts_with(prefix);
                })};
    }

    /// A word's weight; 0 if it is unknown.
    double weight(std::string_view word) const {
        const auto found = place_of(word);
        return found != entries_.end() && found->word == word ? found->weight : 0;
    }

    /// The sum of the weights of the words that start with `prefix`.
    double mass(std::string_view prefix = {}) const {
        double sum = 0;
        for (const auto& each : starting(prefix)) {
            sum += each.weight;
        }
        return sum;
    }

    /// Up to `most` words that start with `prefix`, the commonest first.
    std::vector<std::string> complete(std::string_view prefix, std::size_t most) const {
        std::vector<const entry*> found;
        for (const auto& each : starting(prefix)) {
            found.push_back(&each);
        }
        std::vector<std::string> words((std::min)(most, found.size()));
        const auto end = found.begin() + static_cast<std::ptrdiff_t>(words.size());
        std::partial_sort(found.begin(), end, found.end(), [](const entry* a, const entry* b) {
            return a->weight != b->weight ? a->weight > b->weight : a < b;
        });
        std::transform(found.begin(), end, words.begin(), [](const entry* a) { return a->word; });
        return words;
    }

    /// Gives a word a weight, adding it if it is new. A weight of 0 removes it.
    void set(const std::string& word, double weight) {
        require(!word.empty(), "a lexicon cannot hold an empty word");
        require(weight >= 0 && std::isfinite(weight), "\"", word, "\" has the weight ", weight,
                "; it must be finite and not negative");
        auto at = place_of(word);
        if (at != entries_.end() && at->word == word) {
            at = entries_.erase(at);
        }
        if (weight > 0) {
            entries_.insert(at, {word, weight});
        }
    }

private:
    static std::optional<double> number_in(const std::string& field) {
        if (const auto point = field.find('.');
            point <= 3 && point + 4 == field.size() && field[0] > '0') {
            return std::nullopt; // "21.400" may be thousands.
        }
        double value = 0;
        const auto* last = field.data() + field.size();
        const auto [end, problem] = read_number(field, value);
        const bool in_range = value > 0 && value < 1e30;
        if (problem != std::errc{} || end != last || !in_range) {
            return std::nullopt;
        }
        return value;
    }

    std::vector<entry>::const_iterator place_of(std::string_view word) const {
        return std::partition_point(entries_.begin(), entries_.end(),
                                    [&](const entry& each) { return each.word < word; });
    }

    void merge_repeats() {
        auto all = std::move(entries_);
        std::sort(all.begin(), all.end(), [](const entry& a, const entry& b) {
            return a.word != b.word ? a.word < b.word : a.weight < b.weight;
        });
        entries_.clear();
        for (auto& each : all) {
            if (!entries_.empty() && entries_.back().word == each.word) {
                entries_.back().weight += each.weight;
            } else {
                entries_.push_back(std::move(each));
            }
        }
    }

    std::vector<entry> entries_;
    std::vector<std::string> left_out_;
};

} // namespace myelin::inline MYELIN_TARGET::speller
