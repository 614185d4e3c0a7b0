// Compile errors that open with a sentence naming the stage.
#pragma once

#include <myelin/core/stage.hpp>

#include <array>

namespace myelin::inline MYELIN_TARGET::detail {

template <std::size_t Size>
struct sentence {
    char letters[Size + 1]{}; // NOLINT(modernize-avoid-c-arrays): compilers print this as text.

    constexpr std::size_t size() const { return Size; }
    constexpr const char* data() const { return letters; }
};

// Joins what Words::parts() lists.
template <class Words>
consteval auto spell() {
    constexpr auto size = [] {
        std::size_t total = 0;
        for (const auto part : Words::parts()) {
            total += part.size();
        }
        return total;
    }();
    sentence<size> result;
    std::size_t next = 0;
    for (const auto part : Words::parts()) {
        for (const char letter : part) {
            result.letters[next++] = letter;
        }
    }
    return result;
}

// Before C++26 a static_assert takes only a literal, but an undefined type shows its argument.
template <sentence Why>
struct mistake;

template <class Words>
inline constexpr bool allowed = false;

template <class Words>
constexpr auto refuse() {
#if __cplusplus > 202302L && __cpp_static_assert >= 202306L
    static_assert(allowed<Words>, spell<Words>());
#elif defined(__GNUC__) && !defined(__clang__)
    [[maybe_unused]] mistake<spell<Words>()> pipeline;
#else // Other compilers print that argument as numbers, but name the stage in the requirement.
    static_assert(allowed<Words>,
                  "myelin: the stage named here does not fit. Data goes from signal to windows to "
                  "features to decisions, and a stage that looks ahead cannot stream");
#endif
}

constexpr std::string_view noun(kind data) {
    constexpr std::array<std::string_view, 4> nouns{"a signal", "windows", "features", "decisions"};
    return nouns[static_cast<std::size_t>(data)];
}

constexpr std::string_view advice(kind given, kind wanted) {
    if (wanted < given) {
        return "; move it earlier";
    }
    if (given == kind::signal) {
        return "; cut windows first, with a stage such as segment::sliding";
    }
    return given == kind::window ? "; extract features first, with a stage such as feature::set"
                                 : "; classify first, with a stage such as classify::lda";
}

template <class S, shape In>
struct misplaced {
    static constexpr std::array<std::string_view, 7> parts() {
        if (takes_kind<S>(In.data)) {
            return {"myelin: ", S::name, " ", objection_of<S>(In)};
        }
        return {"myelin: ",
                S::name,
                " takes ",
                noun(S::takes),
                ", but is given ",
                noun(In.data),
                advice(In.data, S::takes)};
    }
};

template <class S>
struct looks_ahead {
    static constexpr std::array<std::string_view, 3> parts() {
        return {"myelin: ", S::name, " needs the whole recording, so this model cannot stream"};
    }
};

// The shape after the stages, or a compile error at the first that does not fit.
template <shape In>
constexpr shape shape_after() {
    return In;
}

template <shape In, class S, class... Rest>
constexpr shape shape_after() {
    if constexpr (Follows<S, In>) {
        return shape_after<output_of<S>(In), Rest...>();
    } else {
        refuse<misplaced<S, In>>();
        return {S::gives};
    }
}

template <class S>
constexpr void require_causal() {
    if constexpr (!Causal<S>) {
        refuse<looks_ahead<S>>();
    }
}

} // namespace myelin::inline MYELIN_TARGET::detail
