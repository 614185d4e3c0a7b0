// What the program that exports and the one that compares have in common.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/core/frame_buffer.hpp>
#include <myelin/core/random.hpp>
#include <myelin/core/stream.hpp>

#include <bit>

namespace bits {

using namespace myelin;

/// Names that would end a literal or a comment, or change on the way, if they were copied in.
inline std::vector<std::string> class_names() {
    return {"\"}; int x; //\\", "a\nb\r\n#error */ ?\?/", std::string("nul\0001", 5)};
}
inline std::vector<std::string> channel_names() {
    return {"b\xC3\xBCk\xFF", "%s\t{}", "\\x41\1777"};
}

/// Noise on three channels, of which `loud` is a little stronger.
template <Sample T>
frame_buffer<T> noise(std::size_t length, std::size_t loud, std::uint64_t seed) {
    random_source random(seed);
    frame_buffer<T> x(length, 3);
    for (std::size_t t = 0; t < length; ++t) {
        for (std::size_t c = 0; c < 3; ++c) {
            x(t, c) = static_cast<T>(random.uniform(-1, 1) * (c == loud ? 1.5 : 1));
        }
    }
    return x;
}

/// The bits of every number that a stream hands out, for a signal with a gap.
template <Sample T, class Stream>
std::vector<std::uint64_t> outputs_of(Stream live) {
    std::vector<std::uint64_t> all;
    const auto keep = [&](double value) {
        all.push_back(std::isnan(value) ? ~std::uint64_t{0} : std::bit_cast<std::uint64_t>(value));
    };
    const auto sink = [&](const auto& result) {
        if constexpr (requires { result.scores; }) {
            std::for_each(result.scores.begin(), result.scores.end(), keep);
            keep(result.label);
            keep(result.confidence);
        } else {
            std::for_each(result.values.begin(), result.values.end(), keep);
        }
        keep(static_cast<double>(result.when.end));
    };
    for (std::size_t loud = 0; loud < 3; ++loud) {
        const auto x = noise<T>(700, loud, 100 + loud);
        live.push(x, sink);
        live.gap(loud * 20, sink);
    }
    return all;
}

/// A user's own stage, with a field of each kind and values that have no plain literal.
struct oddities {
    static constexpr std::string_view name = "oddities";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::features;

    std::size_t unlimited = 0;
    std::int64_t lowest = 0;
    float tenth = 0;
    kind chosen = kind::signal;
    std::array<hertz, 2> edges{};
    constants<float> singles;
    constants<std::int16_t> counts;
    constants<double> none;

    static layout describe(const layout& in) { return in.renamed(numbered("f", in.width() + 14)); }

    template <Sample T>
    void apply(std::span<const T> in, std::span<T> out) const {
        auto next = std::copy(in.begin(), in.end(), out.begin());
        next = std::copy(singles.begin(), singles.end(), next);
        next = std::copy(counts.begin(), counts.end(), next);
        *next++ = unlimited == dynamic && lowest == INT64_MIN && none.empty() ? 1 : 0;
        *next++ = tenth;
        *next++ = static_cast<T>(chosen);
        *next++ = edges[0].value;
        *next = edges[1].value;
    }

    void fields(auto&& visit) {
        visit("unlimited", unlimited);
        visit("lowest", lowest);
        visit("tenth\\", tenth);
        visit("chosen\n", chosen);
        visit("edges", edges);
        visit("singles", singles);
        visit("counts", counts);
        visit("none", none);
    }
};

} // namespace bits
