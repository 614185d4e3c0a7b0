// Texts, numbers and types, spelled as C++ source that means the same on any target.
#pragma once

#include <myelin/core/error.hpp>

#include <algorithm>
#include <cmath>

namespace myelin::inline MYELIN_TARGET::io::detail {

inline bool is_word_character(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
}

// Printable ASCII alone, so that no encoding, trigraph or line end can change what it means. An
// octal escape ends after three digits, whereas a hexadecimal one would swallow what follows.
inline std::string text_literal(std::string_view words) {
    std::string out = "\"";
    for (const char c : words) {
        const auto byte = static_cast<unsigned char>(c);
        if (c == '"' || c == '\\' || c == '?') {
            out += {'\\', c};
        } else if (byte < 0x20 || byte > 0x7E) {
            out += text("\\", byte / 64, byte / 8 % 8, byte % 8);
        } else {
            out += c;
        }
    }
    out += '"';
    return words.find('\0') == std::string_view::npos
               ? out
               : text("std::string_view(", out, ", ", words.size(), ")");
}

// What is left cannot end a comment or continue it on the next line.
inline std::string comment_text(std::string words) {
    const auto unsafe = [](char c) {
        return !is_word_character(c) &&
               std::string_view(" .,:()[]").find(c) == std::string_view::npos;
    };
    std::replace_if(words.begin(), words.end(), unsafe, '_');
    return words;
}

template <Number N>
std::string number_type() {
    if constexpr (std::floating_point<N>) {
        return std::same_as<N, float>    ? "float"
               : std::same_as<N, double> ? "double"
                                         : "long double";
    } else if constexpr (std::same_as<N, std::size_t>) {
        return "std::size_t";
    } else {
        return text(std::is_signed_v<N> ? "std::int" : "std::uint", 8 * sizeof(N), "_t");
    }
}

// The fewest digits that give the bits back.
template <Number N>
std::string number_literal(N value) {
    std::array<char, 48> room{};
    std::string digits(room.data(), std::to_chars(room.data(), &room.back(), value).ptr);
    if constexpr (std::floating_point<N>) {
        if (!std::isfinite(value)) {
            return text(value < 0 ? "-" : "", "std::numeric_limits<", number_type<N>(),
                        std::isnan(value) ? ">::quiet_NaN()" : ">::infinity()");
        }
        digits += digits.find_first_of(".e") == std::string::npos ? ".0" : "";
        digits += std::same_as<N, float> ? "F" : std::same_as<N, double> ? "" : "L";
    } else if constexpr (std::is_unsigned_v<N>) {
        digits += "U";
    } else if (digits == "-9223372036854775808") {
        return "INT64_MIN"; // Without its sign, it is too large for a literal.
    }
    return digits;
}

inline std::string size_literal(std::size_t size) {
    return size == dynamic ? "myelin::dynamic" : text(size);
}

// Replaces `from` wherever it starts a word.
inline void replace_word(std::string& in, std::string_view from, std::string_view to) {
    for (auto at = in.find(from); at != std::string::npos; at = in.find(from, at)) {
        if (at == 0 || !is_word_character(in[at - 1])) {
            in.replace(at, from.size(), to);
            at += to.size();
        } else {
            ++at;
        }
    }
}

template <class X>
struct type_probe {
    static const char* signature() {
#if defined(__GNUC__) || defined(__clang__)
        return __PRETTY_FUNCTION__;
#else
        return __FUNCSIG__;
#endif
    }
};

// A type as the compiler prints it, less what belongs to this build: the namespace of its
// instruction set, and the value of `dynamic`, which depends on the width of a pointer.
inline std::string type_in(std::string_view signature) {
    const auto listed = signature.find("X = ");
    const bool as_gcc = listed != std::string_view::npos;
    const auto begin = as_gcc ? listed + 4 : signature.find("type_probe<") + 11;
    std::string name(signature.substr(begin, signature.rfind(as_gcc ? ']' : '>') - begin));
    replace_word(name, "myelin::" MYELIN_QUOTE(MYELIN_TARGET) "::", "myelin::");
    for (const char* suffix : {"ULL", "UL", "U", ""}) {
        replace_word(name, std::to_string(dynamic) + suffix, "myelin::dynamic");
    }
    for (const char* keyword : {"struct ", "class ", "enum "}) {
        replace_word(name, keyword, "");
    }
    return name;
}

template <class X>
std::string type_name() {
    return type_in(type_probe<X>::signature());
}

// False for a lambda, and for a type in a function or an unnamed namespace.
inline bool can_be_named(std::string_view type) {
    constexpr std::array marks{"{anonymous}", "anonymous namespace", "anonymous-namespace",
                               "<lambda(",    "(lambda at",          ")::"};
    return std::none_of(marks.begin(), marks.end(), [&](const char* mark) {
        return type.find(mark) != std::string_view::npos;
    });
}

inline void require_namespace_name(std::string_view name) {
    constexpr std::string_view taken =
        " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t "
        "char16_t char32_t class co_await co_return co_yield compl concept const const_cast "
        "consteval constexpr constinit continue decltype default delete do double dynamic_cast "
        "else enum explicit export extern false float for friend goto if inline int long main "
        "mutable myelin namespace new noexcept not not_eq nullptr operator or or_eq private "
        "protected public register reinterpret_cast requires return short signed sizeof static "
        "static_assert static_cast std struct switch template this thread_local throw true try "
        "typedef typeid typename union unsigned using virtual void volatile wchar_t while xor "
        "xor_eq ";
    require(!name.empty() && std::all_of(name.begin(), name.end(), is_word_character) &&
                name[0] != '_' && (name[0] < '0' || name[0] > '9'),
            "\"", name,
            "\" cannot name a namespace: it needs a letter, then letters, digits or underscores");
    require(taken.find(text(" ", name, " ")) == std::string_view::npos, "\"", name,
            "\" cannot name a namespace: it has a meaning in C++ already");
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
