// Searching for features and channels by the error of a classifier.
#include "labelled.hpp"

#include <myelin/classify/lda.hpp>
#include <myelin/select.hpp>

namespace compat::selection_search_program {

using namespace myelin;
using namespace labelled;

static_assert(select::Judge<select::neighbours> && select::Judge<classify::lda> &&
              !select::Judge<select::pca>);

// The share of six features on which a subset differs from features 1 and 4.
double distance(const select::columns& chosen) {
    const auto right =
        std::count_if(chosen.begin(), chosen.end(), [](std::size_t c) { return c == 1 || c == 4; });
    return static_cast<double>(std::ssize(chosen) + 2 - (2 * right)) / 6;
}

names sorted(names all) {
    std::sort(all.begin(), all.end());
    return all;
}

void judges() {
    const auto data = clusters();
    const select::subset_error nearest = select::error_of(data);
    check(nearest({0, 2}) < 0.05 && nearest({1, 3}) > 0.4, "k-NN judges by default");
    const auto by_lda = select::error_of(data, classify::lda{}, evaluate::leave_one_group_out{});
    check(by_lda({0, 2}) < 0.05 && by_lda({0}) > 0.15, "any classifier, on any folds");

    const std::vector<select::ranked> features = select::rank_features(data);
    check(features.size() == 4 && features[0].name.ends_with("mav") &&
              features[1].name.ends_with("mav") && features[1].accuracy > features[2].accuracy,
          "the best features come first");
    const auto channels = select::rank_channels(data, classify::lda{}, evaluate::group_k_fold{2});
    check(channels.back().name == "Cz" && channels.back().features == select::columns{1},
          "the channel of noise comes last");

    const select::best_channels_options two{.count = 2, .validation = evaluate::inner_folds{3}};
    check(kept_by(select::best_channels{classify::lda{}, two}) ==
              names{"C3/mav", "C4/mav", "C4/zc"},
          "all features of the best channels");
    check(kept_by(select::best_channels{classify::lda{}}).front() != "Cz/zc", "one by default");
}

void forward() {
    const select::forward_result found = select::forward_search(6, distance, {.least_gain = 0.01});
    check(found.chosen == select::columns{1, 4}, "it adds features while they help");
    check(found.errors.size() == 2 && found.errors.back() == 0, "the error after each");

    const select::forward_options two{.count = 2, .validation = evaluate::group_k_fold{4}};
    const select::forward stage{classify::lda{}, two};
    check(sorted(kept_by(stage)) == names{"C3/mav", "C4/mav"}, "as a stage");
    check(kept_by(select::forward{}).front().ends_with("mav"), "with the default judge");
}

void genetic() {
    const select::genetic_options options{.population = 20,
                                          .tournament = 3,
                                          .elites = 1,
                                          .crossover = 0.9,
                                          .mutation = 0.2,
                                          .generations = 30,
                                          .patience = 0,
                                          .seed = 7,
                                          .validation = evaluate::inner_folds{3}};
    const select::genetic_result found = select::genetic_search(6, distance, options);
    check(found.chosen == select::columns{1, 4} && found.error == 0, "it finds the best subset");
    check(found.errors.size() == 31 && found.evaluations < 64, "and judges none twice");
    check(select::genetic_search(6, distance, options).errors == found.errors, "a seed repeats");

    const select::genetic stage{select::neighbours{.k = 5}, options};
    check(stage.judge.k == 5 && kept_by(stage) == names{"C3/mav", "C4/mav"}, "as a stage");
    check(throws<error>([] { kept_by(select::genetic<>{.options = {.mutation = 2}}); }),
          "a chance above 1");
}

void run() {
    judges();
    forward();
    genetic();
}

const compat::program registered("selection_search", &run);

} // namespace compat::selection_search_program
