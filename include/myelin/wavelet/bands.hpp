// Chosen bands of a wavelet transform, by name. cA3 is the third approximation and cD3 the third
// detail; a path such as "ada" is a packet, with a for each low-pass and d for each high-pass.
#pragma once

#include <myelin/core/steps.hpp>
#include <myelin/wavelet/two_bands.hpp>

namespace myelin::inline MYELIN_TARGET::wavelet {
namespace detail {

inline std::string path_of(std::string_view band) {
    if (band.starts_with("cA") || band.starts_with("cD")) {
        std::size_t level = 0;
        const auto* end = band.data() + band.size();
        if (std::from_chars(band.data() + 2, end, level).ptr == end && level >= 1 && level <= 30) {
            return std::string(level - 1, 'a') + (band[1] == 'A' ? 'a' : 'd');
        }
    }
    require(!band.empty() && band.size() <= 30 && band.find_first_not_of("ad") == band.npos,
            "there is no wavelet band called \"", band,
            "\"; write cA3 or cD3 for a level from 1 to 30, or a packet's path such as aad");
    return std::string(band);
}

} // namespace detail

/// The bands of a multilevel transform: cA4, cD4, cD3, cD2, cD1.
inline std::vector<std::string> band_names(std::size_t levels) {
    options{.levels = levels}.check();
    std::vector<std::string> all{text("cA", levels)};
    for (auto level = levels; level > 0; --level) {
        all.push_back(text("cD", level));
    }
    return all;
}

namespace detail {

// Computes some bands of windows, making each split that they need once, without allocating.
template <Sample T>
class band_tree {
public:
    // A buffer for each band that was made on the way.
    using state = std::span<frames<T>>;

    band_tree() = default;

    // The bands decide the depth, in place of `how.levels`.
    band_tree(options how, const std::vector<std::string>& bands, const layout& in)
        : filters_(how.wavelet, how.mode), longest_(in.length), channels_(in.width()) {
        std::vector<std::string> paths{""};
        const auto find = [&](const std::string& path) {
            return static_cast<std::size_t>(std::find(paths.begin(), paths.end(), path) -
                                            paths.begin());
        };
        std::vector<std::size_t> parents;
        std::vector<std::size_t> depths{0};
        std::vector<std::size_t> chosen;
        how.levels = 0;
        for (const auto& band : bands) {
            const auto path = path_of(band);
            for (std::size_t depth = 0; depth < path.size(); ++depth) {
                const auto parent = path.substr(0, depth);
                if (find(parent + 'a') == paths.size()) {
                    parents.push_back(find(parent));
                    paths.push_back(parent + 'a');
                    paths.push_back(parent + 'd');
                    depths.resize(paths.size(), depth + 1);
                }
            }
            require(std::count(chosen.begin(), chosen.end(), find(path)) == 0, "the wavelet band ",
                    band, " is chosen twice");
            chosen.push_back(find(path));
            how.levels = (std::max)(how.levels, path.size());
        }
        how.require_length(in.length);
        least_ = how.least_length();
        parents_ = std::move(parents);
        depths_ = std::move(depths);
        chosen_ = std::move(chosen);
    }

    // The layout of chosen band `index`. Its channels are called C3/`name`.
    layout describe(layout in, std::size_t index, std::string_view name) const {
        const auto depth = depths_[chosen_[index]];
        for (auto& channel : in.names) {
            channel = text(channel, "/", name);
        }
        in.length = filters_.band_length(in.length, depth);
        in.rate = in.rate / static_cast<double>(std::size_t{1} << depth);
        in.down <<= depth;
        return in;
    }

    state start(arena& memory) const {
        const auto nodes = memory.take<frames<T>>(depths_.size());
        for (std::size_t i = 1; i < nodes.size(); ++i) {
            nodes[i] = memory.take_frames<T>(filters_.band_length(longest_, depths_[i]), channels_);
        }
        return nodes;
    }

    // False if the window is too short for the deepest band.
    bool split(frames<const T> in, state nodes) const {
        if (in.length() < least_ || in.length() > longest_) {
            return false;
        }
        for (std::size_t i = 0; i < parents_.size(); ++i) {
            filters_.split(i == 0 ? in : frames<const T>(node(parents_[i], in.length(), nodes)),
                           node((2 * i) + 1, in.length(), nodes),
                           node((2 * i) + 2, in.length(), nodes));
        }
        return true;
    }

    // Chosen band `index` of the window of `length` frames that was split last.
    frames<const T> band(std::size_t index, std::size_t length, state nodes) const {
        return node(chosen_[index], length, nodes);
    }

    void fields(auto&& visit) {
        visit("filters", filters_);
        visit("parents", parents_);
        visit("depths", depths_);
        visit("chosen", chosen_);
        visit("least", least_);
        visit("longest", longest_);
        visit("channels", channels_);
    }

private:
    frames<T> node(std::size_t index, std::size_t length, state nodes) const {
        return nodes[index].slice(0, filters_.band_length(length, depths_[index]));
    }

    two_bands<T> filters_;
    // Node 0 is the window. Split i turns node parents_[i] into nodes 2i + 1 and 2i + 2.
    std::vector<std::size_t> parents_;
    std::vector<std::size_t> depths_;
    std::vector<std::size_t> chosen_;
    std::size_t least_ = 0;
    std::size_t longest_ = 0;
    std::size_t channels_ = 0;
};

// The step of `keep_band`.
template <Sample T>
struct keep_band_step {
    band_tree<T> tree;

    using state = typename band_tree<T>::state;
    state start(arena& memory) const { return tree.start(memory); }

    // The frames written: none for a window that is too short.
    std::size_t apply(frames<const T> in, frames<T> out, state& nodes) const {
        if (!tree.split(in, nodes)) {
            return 0;
        }
        const auto kept = tree.band(0, in.length(), nodes);
        copy_frames(kept, out);
        return kept.length();
    }

    void fields(auto&& visit) { visit("tree", tree); }
};

} // namespace detail

/// Replaces each window by the coefficients of one band: `keep_band{"cA3", {.wavelet = "db3"}}`.
struct keep_band {
    static constexpr std::string_view name = "wavelet::keep_band";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::window;
    static constexpr shape output(shape in) { return {kind::window, in.width}; }

    std::string band{};
    options transform{};

    void check() const { detail::path_of(band); }

    template <Sample T>
    described<detail::keep_band_step<T>> prepare(const layout& in) const {
        const detail::band_tree<T> tree(transform, {band}, in);
        return {{tree}, tree.describe(in, 0, band)};
    }
};

} // namespace myelin::inline MYELIN_TARGET::wavelet
