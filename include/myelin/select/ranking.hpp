// Ranking channels or single features by the validated accuracy of each alone.
// A feature's channel is its name up to the first slash: C3/hjorth.mobility belongs to C3.
#pragma once

#include <myelin/select/judge.hpp>

#include <map>

namespace myelin::inline MYELIN_TARGET::select {

/// A channel or feature, with how well it does alone.
struct ranked {
    std::string name;
    columns features{};  ///< Its own.
    double accuracy = 0; ///< In validation, from 0 to 1.
};

namespace detail {

inline std::vector<ranked> channels_in(const layout& in) {
    std::vector<ranked> channels;
    std::map<std::string, std::size_t> places;
    for (std::size_t c = 0; c < in.width(); ++c) {
        const auto slash = in.names[c].find('/');
        require(slash != std::string::npos, "channels cannot be ranked: the feature \"",
                in.names[c], "\" is not called channel/feature");
        const auto [place, fresh] = places.emplace(in.names[c].substr(0, slash), channels.size());
        if (fresh) {
            channels.push_back({place->first});
        }
        channels[place->second].features.push_back(c);
    }
    return channels;
}

inline std::vector<ranked> best_first(std::vector<ranked> entries, const subset_error& error_with) {
    std::vector<double> accuracies(entries.size());
    for (std::size_t i = 0; i < entries.size(); ++i) {
        accuracies[i] = entries[i].accuracy = 1 - error_with(entries[i].features);
    }
    std::vector<ranked> sorted;
    sorted.reserve(entries.size());
    for (const auto i : by_falling(accuracies)) {
        sorted.push_back(std::move(entries[i]));
    }
    return sorted;
}

} // namespace detail

/// Every channel, the best first; ties keep their order.
template <Sample T, Judge J = neighbours>
std::vector<ranked>
rank_channels(const examples<T>& data, const J& judge = {},
              const evaluate::any_splitter& validation = evaluate::inner_folds{}) {
    return detail::best_first(detail::channels_in(data.form()), error_of(data, judge, validation));
}

/// Every feature, the best first; ties keep their order.
template <Sample T, Judge J = neighbours>
std::vector<ranked>
rank_features(const examples<T>& data, const J& judge = {},
              const evaluate::any_splitter& validation = evaluate::inner_folds{}) {
    std::vector<ranked> features;
    features.reserve(data.width());
    for (std::size_t c = 0; c < data.width(); ++c) {
        features.push_back({data.form().names[c], {c}});
    }
    return detail::best_first(std::move(features), error_of(data, judge, validation));
}

/// The options of `best_channels`.
struct best_channels_options {
    std::size_t count = 1; ///< How many channels are kept.
    evaluate::any_splitter validation =
        evaluate::inner_folds{}; ///< The folds that they are judged on.
};

/// Keeps all features of the best channels: `select::best_channels{classify::lda{}, {.count = 4}}`.
template <Judge J = neighbours>
struct best_channels {
    static constexpr std::string_view name = "select::best_channels";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::features;

    J judge{};
    best_channels_options options{};

    void check() const {
        detail::check_judge(judge);
        require(options.count > 0, name, " must keep at least 1 channel");
    }

    template <Sample T>
    picking fit(const examples<T>& data) const {
        const auto channels = rank_channels(data, judge, options.validation);
        require(options.count <= channels.size(), name, " is to keep ", options.count,
                " channels, but there are ", channels.size());
        columns chosen;
        for (const auto& each : std::span(channels).first(options.count)) {
            chosen.insert(chosen.end(), each.features.begin(), each.features.end());
        }
        std::sort(chosen.begin(), chosen.end());
        return picking::of(chosen);
    }
};

template <Judge J>
best_channels(J) -> best_channels<J>;
template <Judge J>
best_channels(J, best_channels_options) -> best_channels<J>;

} // namespace myelin::inline MYELIN_TARGET::select
