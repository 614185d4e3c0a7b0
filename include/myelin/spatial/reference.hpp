// Changing what channels are measured against: their average, other channels, or a neighbour.
#pragma once

#include <myelin/core/lanes.hpp>
#include <myelin/spatial/pick.hpp>

namespace myelin::inline MYELIN_TARGET::spatial {

namespace detail {

// The step of `common_average`.
struct average_step {
    constants<std::uint32_t> sources; // Empty for all the channels of each band.
    std::size_t channels = 0;         // In each band.

    template <Sample T>
    void apply(frames<const T> in, frames<T> out) const {
        for (std::size_t t = 0; t < in.length(); ++t) {
            for (std::size_t first = 0; first < in.channels(); first += channels) {
                const T* frame = &in(t, first);
                const simd::lanes<T> level(mean_of(frame));
                for (const auto block : simd::blocks<T>(channels)) {
                    block.store(&out(t, first), block.load(frame) - level);
                }
            }
        }
    }

    void fields(auto&& visit) {
        visit("sources", sources);
        visit("channels", channels);
    }

private:
    template <Sample T>
    T mean_of(const T* frame) const {
        if (sources.empty()) {
            auto total = simd::splat<simd::lanes<T>>(0);
            for (const auto block : simd::blocks<T>(channels)) {
                total += block.load(frame);
            }
            return simd::sum(total) / static_cast<T>(channels);
        }
        T total = 0;
        for (const auto source : sources) {
            total += frame[source];
        }
        return total / static_cast<T>(sources.size());
    }
};

} // namespace detail

/// Subtracts the mean of all channels from each; after a filter bank, band by band. With names it
/// subtracts the mean of those instead: `common_average{{"A1", "A2"}}` is linked ears.
struct common_average {
    static constexpr std::string_view name = "spatial::common_average";
    static constexpr kind takes = kind::signal;
    static constexpr kind gives = kind::signal;
    static constexpr bool framewise = true;
    static constexpr shape output(shape in) { return in; }

    std::vector<std::string> channels;

    template <Sample T>
    detail::average_step prepare(const layout& in) const {
        const auto count = channels.empty() ? in.width() / in.bands : in.width();
        require(count > 1, name, " needs at least 2 channels, since one would become zero");
        return {detail::distinct_channels(in, channels, name), count};
    }
};

namespace detail {

// Channels less weighted sums of others: the step of `bipolar` and of the Laplacians.
template <Sample T>
struct derivation_step {
    constants<std::uint32_t> ends;    // Where each output's terms end.
    constants<std::uint32_t> sources; // The input channel of each term.
    constants<T> weights;

    void apply(frames<const T> in, frames<T> out) const {
        for (std::size_t t = 0; t < in.length(); ++t) {
            for (std::size_t c = 0, term = 0; c < ends.size(); ++c) {
                T total = 0;
                for (; term < ends[c]; ++term) {
                    total = simd::fma(weights[term], in(t, sources[term]), total);
                }
                out(t, c) = total;
            }
        }
    }

    void fields(auto&& visit) {
        visit("ends", ends);
        visit("sources", sources);
        visit("weights", weights);
    }
};

class derivation_builder {
public:
    // The first channel less the mean of the others, weighted by `shares`.
    void add(std::string name, std::span<const std::uint32_t> channels,
             std::span<const double> shares) {
        double total = 0;
        for (const double share : shares) {
            total += share;
        }
        weights_.push_back(1);
        for (const double share : shares) {
            weights_.push_back(-share / total);
        }
        sources_.insert(sources_.end(), channels.begin(), channels.end());
        ends_.push_back(static_cast<std::uint32_t>(sources_.size()));
        names_.push_back(std::move(name));
    }

    template <Sample T>
    described<derivation_step<T>> finish(const layout& in) const {
        return {{ends_, sources_, constants<T>::copy_of(weights_)}, in.renamed(names_)};
    }

private:
    std::vector<std::string> names_;
    std::vector<std::uint32_t> ends_;
    std::vector<std::uint32_t> sources_;
    std::vector<double> weights_;
};

} // namespace detail

/// One channel less another.
struct channel_pair {
    std::string plus;
    std::string minus;
};

/// A difference for each pair, named C3-Cz: `bipolar{{{"C3", "Cz"}, {"C4", "Cz"}}}`. Without pairs,
/// each channel less the next, as along an electrode array.
struct bipolar {
    static constexpr std::string_view name = "spatial::bipolar";
    static constexpr kind takes = kind::signal;
    static constexpr kind gives = kind::signal;
    static constexpr bool framewise = true;

    std::vector<channel_pair> pairs;

    template <Sample T>
    described<detail::derivation_step<T>> prepare(const layout& in) const {
        require(in.width() / in.bands > 1, name, " needs at least 2 channels");
        detail::derivation_builder all;
        const auto add = [&](std::uint32_t plus, std::uint32_t minus) {
            all.add(text(in.names[plus], "-", in.names[minus]), std::array{plus, minus},
                    std::array{1.0});
        };
        for (const auto& [plus, minus] : pairs) {
            const auto found = detail::distinct_channels(in, std::array{plus, minus}, name);
            add(found[0], found[1]);
        }
        for (std::uint32_t c = 1; pairs.empty() && c < in.width(); ++c) {
            if (c % (in.width() / in.bands) != 0) {
                add(c - 1, c);
            }
        }
        auto built = all.finish<T>(in);
        built.output.bands = pairs.empty() ? in.bands : 1;
        return built;
    }
};

} // namespace myelin::inline MYELIN_TARGET::spatial
