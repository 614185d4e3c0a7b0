// Özerdem and Emhan 2017: k-NN on one statistic of one wavelet band of one channel.
#include <channels/methods.hpp>

#include <myelin/classify/knn.hpp>
#include <myelin/evaluate/grid_search.hpp>
#include <myelin/feature/over_bands.hpp>
#include <myelin/feature/set.hpp>
#include <myelin/feature/statistics.hpp>
#include <myelin/select/judge.hpp>
#include <myelin/select/scale.hpp>

namespace channels {
namespace {

using namespace myelin;

constexpr std::size_t most_neighbours = 10;

// The four deepest levels that are asked for and that the epoch is long enough for.
std::pair<std::size_t, std::size_t> levels_for(const layout& epoch,
                                               const method_settings& settings) {
    const auto deepest =
        std::min(settings.level, wavelet::basis(settings.wavelet).deepest_level(epoch.length));
    require(deepest > 0, "an epoch of ", epoch.length, " frames is too short for ",
            settings.wavelet);
    return {deepest > 3 ? deepest - 3 : 1, deepest};
}

auto statistics_of(const layout& epoch, const method_settings& settings) {
    std::vector<std::string> bands;
    const auto [first, last] = levels_for(epoch, settings);
    for (const char* part : {"cA", "cD"}) {
        for (auto level = first; level <= last; ++level) {
            bands.push_back(text(part, level));
        }
    }
    using namespace feature;
    // clang-format off
    return window_input<double>(epoch)
         | over_bands(bands,
                      set(sum{}, variance{}, energy{epoch.rate}, shannon_entropy{},
                          maximum{}, minimum{}, mean{}, standard_deviation{}),
                      {.wavelet = settings.wavelet})
         | select::standardize{}; // It changes no feature's neighbours.
    // clang-format on
}

// Keeps the feature that does best in validation, with any k. A tie goes to the first.
struct best_feature {
    static constexpr std::string_view name = "channels::best_feature";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::features;

    evaluate::inner_folds validation;
    std::size_t jobs = 1;
    std::optional<cell> given;

    template <Sample T>
    select::picking fit(const examples<T>& data) const {
        if (given) {
            return select::picking::of({given->feature});
        }
        std::vector<std::size_t> most(data.width());
        for (const auto& counts : try_cells(data, validation, jobs).correct) {
            for (std::size_t f = 0; f < most.size(); ++f) {
                most[f] = std::max(most[f], counts[f]);
            }
        }
        const auto winner = std::max_element(most.begin(), most.end()) - most.begin();
        return select::picking::of({static_cast<std::size_t>(winner)});
    }
};

} // namespace

evaluate::experiment ozerdem(const epochs& data, const method_settings& settings,
                             const app::run_settings& run, std::optional<cell> given) {
    const evaluate::inner_folds validation{.seed = run.seed};
    std::vector<classify::knn> each_k;
    for (std::size_t k = 1; k <= most_neighbours; ++k) {
        if (!given || given->k == k) {
            each_k.push_back({{.k = k, .allow_fewer = true}});
        }
    }
    // clang-format off
    const auto recipe = statistics_of(data.form(), settings)
                      | best_feature{validation, run.jobs, given}
                      | evaluate::grid_search{each_k, {.validation = validation}};
    // clang-format on
    return {recipe, data};
}

std::string describe_ozerdem(const layout& epoch, const method_settings& settings) {
    const auto [first, last] = levels_for(epoch, settings);
    return text("k-NN on one statistic of one channel in one band of ", settings.wavelet,
                ", levels ", first, " to ", last);
}

examples<double> band_statistics(const epochs& data, const method_settings& settings) {
    return fit(statistics_of(data.form(), settings), data).transform(data);
}

cell_counts try_cells(const examples<double>& features, const evaluate::any_splitter& splitter,
                      std::size_t jobs) {
    cell_counts counts;
    auto largest_k = most_neighbours;
    for (const auto& fold : evaluate::positions_of(splitter, features)) {
        counts.total += fold.test.size();
        largest_k = std::min(largest_k, fold.train.size());
    }
    counts.correct.resize(largest_k);
    parallel_for(largest_k, jobs, [&](std::size_t i) {
        const auto error_with = select::error_of(features, select::neighbours{i + 1}, splitter);
        for (std::size_t f = 0; f < features.width(); ++f) {
            const double right = (1 - error_with({f})) * static_cast<double>(counts.total);
            counts.correct[i].push_back(static_cast<std::size_t>(std::llround(right)));
        }
    });
    return counts;
}

} // namespace channels
