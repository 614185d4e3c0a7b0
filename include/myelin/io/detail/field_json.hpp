// A tree of fields as JSON text and back, with every bit of every number, and its checksum.
#pragma once

#include <myelin/core/archive.hpp>
#include <myelin/io/detail/numbers.hpp>
#include <myelin/io/encoding.hpp>

#include <nlohmann/json.hpp>

#include <bit>
#include <charconv>
#include <cstdint>
#include <map>

namespace myelin::inline MYELIN_TARGET::io::detail {

// JSON has no NaN or infinity, so those are written {"$bits": "7ff0000000000000"}.
inline constexpr std::string_view bits_key = "$bits";

inline std::string hex_of(std::uint64_t bits) {
    std::array<char, 16> digits{};
    const std::string used(digits.data(),
                           std::to_chars(digits.data(), digits.data() + 16, bits, 16).ptr);
    return std::string(16 - used.size(), '0') + used;
}

template <Sample T>
std::string shortest_digits(T value) {
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

// A float needs only its own few digits, unless reading them through a double would round twice.
inline std::string number_json(double value, field::precision digits) {
    if (!std::isfinite(value)) {
        return text("{\"", bits_key, "\": \"", hex_of(std::bit_cast<std::uint64_t>(value)), "\"}");
    }
    if (value == 0) {
        return std::signbit(value) ? "-0.0" : "0";
    }
    if (digits == field::precision::single) {
        auto brief = shortest_digits(static_cast<float>(value));
        if (static_cast<float>(parse_number(brief).value_or(HUGE_VAL)) ==
            static_cast<float>(value)) {
            return brief;
        }
    }
    return shortest_digits(value);
}

inline std::string text_json(const std::string& words) {
    if (!is_utf8(words)) {
        fail("the text \"", to_utf8(words, encoding::utf8), "\" is not UTF-8");
    }
    return nlohmann::json(words).dump();
}

// Records take a line for each field; lists of numbers or names stay on one.
inline void append_json(std::string& out, const field& tree, std::size_t depth = 0) {
    using form = field::form;
    if (tree.holds == form::text) {
        out += text_json(tree.words);
    } else if (tree.holds == form::flag) {
        out += tree.numbers.at(0) != 0 ? "true" : "false";
    } else if (tree.holds == form::number) {
        out += number_json(tree.numbers.at(0), tree.digits);
    } else if (tree.holds == form::numbers) {
        out += '[';
        for (const double value : tree.numbers) {
            out += (out.back() == '[' ? "" : ", ") + number_json(value, tree.digits);
        }
        out += ']';
    } else {
        const bool record = tree.holds == form::record;
        const bool flat = tree.items.empty() || (!record && tree.items[0].holds == form::text);
        out += record ? '{' : '[';
        for (const auto& item : tree.items) {
            require(item.name != bits_key, "the name ", bits_key, " is reserved");
            out += &item == tree.items.data() ? "" : flat ? ", " : ",";
            out += flat ? "" : "\n" + std::string(2 * (depth + 1), ' ');
            out += record ? text_json(item.name) + ": " : "";
            append_json(out, item, depth + 1);
        }
        out += flat ? "" : "\n" + std::string(2 * depth, ' ');
        out += record ? '}' : ']';
    }
}

// Builds the tree from the parser's events, so that a long list of numbers is never a list of
// nodes.
class field_reader {
public:
    using json = nlohmann::json;

    field root;
    std::size_t stopped_at = 0; // Of a syntax error, from 1.

    static bool null() { fail("it holds a null, which no model file does"); }
    static bool binary(json::binary_t& /*bytes*/) { return false; }
    bool boolean(bool value) { return add({.holds = form::flag, .numbers = {value ? 1. : 0.}}); }
    bool number_integer(std::int64_t value) { return number(static_cast<double>(value)); }
    bool number_unsigned(std::uint64_t value) { return number(static_cast<double>(value)); }
    bool number_float(double value, const std::string& /*digits*/) { return number(value); }
    bool string(std::string& words) { return add({.holds = form::text, .words = words}); }
    bool start_object(std::size_t /*size*/) { return open(form::record); }
    bool start_array(std::size_t /*size*/) { return open(form::list); }
    bool end_object() { return close(); }
    bool end_array() { return close(); }

    bool key(std::string& name) {
        open_.back().words = name;
        return true;
    }

    bool parse_error(std::size_t position, const std::string& /*token*/,
                     const json::exception& /*problem*/) {
        stopped_at = position;
        return false;
    }

private:
    using form = field::form;

    bool open(form holds) {
        require(open_.size() < 100, "it is nested too deeply");
        open_.push_back({.holds = holds});
        return true;
    }

    bool close() {
        auto done = std::move(open_.back());
        open_.pop_back();
        done.words.clear();
        if (done.items.size() != 1 || done.items[0].name != bits_key) {
            return add(std::move(done));
        }
        const auto& hex = done.items[0].words;
        std::uint64_t bits = 0;
        const auto read = std::from_chars(hex.data(), hex.data() + hex.size(), bits, 16);
        require(hex.size() == 16 && read.ptr == hex.data() + 16, "\"", hex,
                "\" is not the 64 bits of a number");
        return number(std::bit_cast<double>(bits));
    }

    bool number(double value) {
        if (open_.empty() || open_.back().holds == form::record || !open_.back().items.empty()) {
            return add({.holds = form::number, .numbers = {value}});
        }
        open_.back().holds = form::numbers;
        open_.back().numbers.push_back(value);
        return true;
    }

    // An open record's `words` hold the name of the field that comes next.
    bool add(field item) {
        if (open_.empty()) {
            root = std::move(item);
            return true;
        }
        require(open_.back().holds != form::numbers, "a list holds both numbers and other things");
        item.name = open_.back().words;
        open_.back().items.push_back(std::move(item));
        return true;
    }

    std::vector<field> open_;
};

inline field parse_fields(std::string_view json) {
    require(!json.empty(), "it is empty");
    field_reader reader;
    if (!nlohmann::json::sax_parse(json.data(), json.data() + json.size(), &reader)) {
        require(reader.stopped_at <= json.size(), "it is cut off after ", json.size(), " bytes");
        const auto before = json.substr(0, reader.stopped_at);
        fail("it is not valid JSON, on line ", 1 + std::count(before.begin(), before.end(), '\n'));
    }
    return std::move(reader.root);
}

// FNV-1a over the values, not the text, so that spacing, line ends and key order do not count.
// docs/model-files.md defines it.
class checksum {
public:
    static std::string of(const field& tree) {
        checksum sum;
        sum.add(tree);
        return hex_of(sum.hash_);
    }

private:
    void add(char byte) { hash_ = (hash_ ^ static_cast<unsigned char>(byte)) * 0x100000001B3U; }

    void add(char tag, std::uint64_t word) {
        add(tag);
        for (unsigned shift = 0; shift < 64; shift += 8) {
            add(static_cast<char>((word >> shift) & 0xFFU));
        }
    }

    void add(const std::string& words) {
        add('s', words.size());
        for (const char byte : words) {
            add(byte);
        }
    }

    void add(const field& tree) {
        using form = field::form;
        if (tree.holds == form::text) {
            add(tree.words);
        } else if (tree.holds == form::flag) {
            add('b', tree.numbers.at(0) != 0 ? 1 : 0);
        } else if (tree.holds == form::record) {
            std::multimap<std::string_view, const field*> sorted;
            for (const auto& item : tree.items) {
                sorted.emplace(item.name, &item);
            }
            add('{', sorted.size());
            for (const auto& [name, item] : sorted) {
                add(item->name);
                add(*item);
            }
        } else {
            if (tree.holds != form::number) {
                add('[', tree.numbers.size() + tree.items.size());
            }
            for (const double value : tree.numbers) {
                add('n', std::bit_cast<std::uint64_t>(value));
            }
            for (const auto& item : tree.items) {
                add(item);
            }
        }
    }

    std::uint64_t hash_ = 0xCBF29CE484222325U;
};

} // namespace myelin::inline MYELIN_TARGET::io::detail
