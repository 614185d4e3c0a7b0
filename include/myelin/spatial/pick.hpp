// Keeping or dropping channels by name, as `find_channel` matches names. A NaN in a channel that
// is left out does no harm.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/spatial/apply.hpp>
#include <myelin/spatial/names.hpp>

namespace myelin::inline MYELIN_TARGET::spatial {

namespace detail {

// The step of `pick` and `drop`.
struct pick_step {
    constants<std::uint32_t> sources; // The input channel of each output.

    layout describe(const layout& in) const {
        std::vector<std::string> names;
        for (const auto source : sources) {
            names.push_back(in.names[source]);
        }
        return in.renamed(std::move(names));
    }

    template <Sample T>
    void apply(frames<const T> in, frames<T> out) const {
        for (std::size_t t = 0; t < in.length(); ++t) {
            for (std::size_t c = 0; c < sources.size(); ++c) {
                out(t, c) = in(t, sources[c]);
            }
        }
    }

    void fields(auto&& visit) { visit("sources", sources); }
};

inline std::vector<std::uint32_t>
distinct_channels(const layout& in, std::span<const std::string> wanted, std::string_view who) {
    std::vector<std::uint32_t> found;
    for (const auto& each : wanted) {
        const auto index = static_cast<std::uint32_t>(channel_index(in.names, each));
        require(std::find(found.begin(), found.end(), index) == found.end(), who,
                " was given the channel \"", in.names[index], "\" twice");
        found.push_back(index);
    }
    return found;
}

} // namespace detail

/// These channels in this order, under the names that they came with: `pick{{"C3", "Cz", "C4"}}`.
struct pick {
    static constexpr std::string_view name = "spatial::pick";
    static constexpr kind takes = kind::signal;
    static constexpr kind gives = kind::signal;
    static constexpr bool framewise = true;

    std::vector<std::string> channels;

    void check() const { require(!channels.empty(), name, " needs at least one channel"); }

    template <Sample T>
    detail::pick_step prepare(const layout& in) const {
        return {detail::distinct_channels(in, channels, name)};
    }
};

/// All but these channels: `drop{{"EMG", "Status"}}`.
struct drop {
    static constexpr std::string_view name = "spatial::drop";
    static constexpr kind takes = kind::signal;
    static constexpr kind gives = kind::signal;
    static constexpr bool framewise = true;

    std::vector<std::string> channels;

    template <Sample T>
    detail::pick_step prepare(const layout& in) const {
        const auto unwanted = detail::distinct_channels(in, channels, name);
        require(unwanted.size() < in.width(), name, " would leave none of the ", in.width(),
                " channels");
        std::vector<std::uint32_t> kept;
        for (std::uint32_t c = 0; c < in.width(); ++c) {
            if (std::find(unwanted.begin(), unwanted.end(), c) == unwanted.end()) {
                kept.push_back(c);
            }
        }
        return {std::move(kept)};
    }
};

} // namespace myelin::inline MYELIN_TARGET::spatial
