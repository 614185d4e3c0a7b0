// Any feature or set, taken over bands of each window's wavelet transform.
#pragma once

#include <myelin/feature/per_channel.hpp>
#include <myelin/wavelet/bands.hpp>

namespace myelin::inline MYELIN_TARGET::feature {

namespace detail {

// The step of `over_bands`.
template <Sample T, std::copy_constructible Step>
struct over_bands_step {
    wavelet::detail::band_tree<T> tree;
    std::vector<Step> parts;          // One for each band.
    std::vector<std::size_t> offsets; // Where each part's values begin, and the last one's end.

    struct state {
        typename wavelet::detail::band_tree<T>::state nodes;
        std::span<steps::state_of<Step>> parts;
    };

    state start(arena& memory) const {
        const state fresh{tree.start(memory), memory.take<steps::state_of<Step>>(parts.size())};
        for (std::size_t i = 0; i < parts.size(); ++i) {
            fresh.parts[i] = steps::start(parts[i], memory);
        }
        return fresh;
    }

    bool apply(frames<const T> in, std::span<T> out, state& now) const {
        bool valid = tree.split(in, now.nodes);
        for (std::size_t i = 0; valid && i < parts.size(); ++i) {
            valid =
                steps::compute(parts[i], tree.band(i, in.length(), now.nodes),
                               out.subspan(offsets[i], offsets[i + 1] - offsets[i]), now.parts[i]);
        }
        return valid;
    }

    void fields(auto&& visit) {
        visit("tree", tree);
        visit("parts", parts);
        visit("offsets", offsets);
    }
};

} // namespace detail

/// Made by `over_bands`.
template <DeclaredStage Inner>
struct wavelet_features {
    static constexpr std::string_view name = "feature::over_bands";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    wavelet::options transform{};
    std::vector<std::string> bands{};
    Inner inner;

    void check() const {
        require(!bands.empty(), name, " needs at least one band");
        for (const auto& band : bands) {
            wavelet::detail::path_of(band);
        }
        check_options(inner);
    }

    template <Sample T>
        requires(!Learning<Inner, T>)
    auto prepare(const layout& in) const {
        return build<T>(
            in, [](const auto& /*tree*/, std::size_t /*band*/, layout form) { return form; });
    }

    /// A feature that learns, such as a threshold, is fitted to each band apart.
    template <Sample T>
        requires Learning<Inner, T>
    auto fit(const examples<T>& data) const {
        return build<T>(data.form(), [&](const auto& tree, std::size_t band, layout form) {
            heap_arena memory;
            const auto nodes = tree.start(memory);
            examples<T> coefficients(std::move(form), data.classes());
            for (std::size_t i = 0; i < data.size(); ++i) {
                if (tree.split(data.window(i), nodes)) {
                    const auto kept = std::make_shared<const frame_buffer<T>>(
                        frame_buffer<T>::copy_of(tree.band(band, data.window(i).length(), nodes)));
                    coefficients.keep(kept).add({kept->view(), data.at(i).when, {}}, data.truth(i));
                }
            }
            return coefficients;
        });
    }

private:
    template <Sample T, class Source>
    auto build(const layout& in, const Source& source_of) const {
        detail::over_bands_step<T, steps::step_of<Inner, T>> step{{transform, bands, in}, {}, {0}};
        std::vector<std::string> names;
        for (std::size_t i = 0; i < bands.size(); ++i) {
            auto built = steps::build<T>(
                inner, source_of(step.tree, i, step.tree.describe(in, i, bands[i])));
            names.insert(names.end(), built.output.names.begin(), built.output.names.end());
            step.parts.push_back(std::move(built.step));
            step.offsets.push_back(names.size());
        }
        return described{std::move(step), in.renamed(std::move(names))};
    }
};

/// Over these bands, in this order: `over_bands({"cA3", "cD5"}, rms{}, {.wavelet = "db3"})`.
/// They decide the depth, in place of `transform.levels`. Values are called `C3/cD5/rms`.
template <Feature F>
wavelet_features<stage_of<F>> over_bands(std::initializer_list<std::string> bands, const F& each,
                                         const wavelet::options& transform = {}) {
    return {transform, bands, stage_of<F>{each}};
}

/// The same for bands chosen at run time.
template <Feature F>
wavelet_features<stage_of<F>> over_bands(std::vector<std::string> bands, const F& each,
                                         const wavelet::options& transform = {}) {
    return {transform, std::move(bands), stage_of<F>{each}};
}

/// Over the deepest approximation, then every detail from the deepest up.
template <Feature F>
wavelet_features<stage_of<F>> over_bands(const F& each, const wavelet::options& transform = {}) {
    return over_bands(wavelet::band_names(transform.levels), each, transform);
}

} // namespace myelin::inline MYELIN_TARGET::feature
