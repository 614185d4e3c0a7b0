// Scaling features, and choosing them by name, by ANOVA and by PCA.
#include "labelled.hpp"

#include <myelin/select.hpp>

namespace compat::selection_program {

using namespace myelin;
using namespace labelled;

void scalers() {
    const auto data = clusters();
    const select::scaling<float> standard = select::standardize{}.fit(data);
    check(close_to(standard.centre[0], 10 + (8.0 / 3), 0.6), "the mean of a feature");
    check(close_to(standard.gain[1], 1, 0.3), "one over its deviation");

    const std::vector<float> middle(standard.centre.begin(), standard.centre.end());
    const std::span<const float> row(middle);
    check(close_to(output_for(select::standardize{}, data, row)[2], 0, 1e-4), "the mean gives 0");
    const auto unit = output_for(select::min_max{}, data, row);
    check(unit[0] > 0.2F && unit[0] < 0.6F, "the mean lies within the range");
}

// A selector of one's own.
struct first_and_last {
    static constexpr std::string_view name = "first_and_last";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::features;

    static select::picking fit(const examples<float>& data) {
        return select::picking::of({0, data.width() - 1});
    }
};

static_assert(select::Selector<first_and_last, float> && !select::Selector<select::pca, float>);

void by_name() {
    const select::named braces{"C4/*", "*/mav"};
    check(kept_by(braces) == names{"C4/mav", "C4/zc", "C3/mav"}, "in the patterns' order");
    check(kept_by(select::named(names{"Cz/zc"})) == names{"Cz/zc"}, "patterns from a list");
    check(select::columns_named(clusters().form(), braces.patterns) == select::columns{2, 3, 0},
          "the same as positions");
    check(throws<error>([] { kept_by(select::named{"Oz/*"}); }), "a pattern must match");
    check(first_and_last::fit(clusters()).kept[1] == 3, "a picking holds its positions");
    check(kept_by(first_and_last{}) == names{"C3/mav", "C4/zc"}, "and keeps their names");
}

void by_anova() {
    const select::f_statistics found = select::f_test(clusters());
    check(found.f[0] > 100 && found.p[0] < 1e-10, "a feature that tells the classes apart");
    check(found.f[1] < 10 && found.p[1] > 1e-4, "and one that does not");
    const names telling{"C3/mav", "C4/mav"};
    check(kept_by(select::anova{{.alpha = 1e-6}}) == telling, "those below alpha");
    check(kept_by(select::top_k{.count = 2}) == telling, "those with the highest F");
    const select::anova_options strict{.alpha = 1e-300, .at_least = 3};
    check(kept_by(select::anova{strict}).size() == 3, "at least so many");
}

void by_pca() {
    check(kept_by(select::pca{{.components = 3}}) == names{"pc1", "pc2", "pc3"}, "by count");
    check(kept_by(select::pca{{.variance = 0.8}}).size() == 2, "by variance");
    check(kept_by(select::pca{{.least_share = 0.1}}).size() == 2, "by each one's share");

    const auto data = clusters();
    const select::projection<float> axes = select::pca{}.fit(data);
    check(axes.centre.size() == 4 && axes.weights.size() == 16, "a row for each component");
    check(axes.explained[0] + axes.explained[1] > 0.85F, "two components hold the clusters");

    const select::pca_options white{.standardize = true, .whiten = true};
    double squares = 0;
    for (std::size_t i = 0; i < data.size(); ++i) {
        squares += std::pow(output_for(select::pca{white}, data, data.row(i))[1], 2);
    }
    check(close_to(squares / 59, 1, 1e-3), "a whitened component has unit variance");
}

void at_run_time() {
    using any = select::any_selector<float>;
    check(kept_by(any{}).size() == 4, "nothing is dropped by default");
    check(kept_by(any(first_and_last{})) == names{"C3/mav", "C4/zc"}, "a selector");
    const select::pca one{{.components = 1}};
    check(kept_by(any(one)) == names{"pc1"}, "PCA");
    check(kept_by(any(select::top_k{2}, one)) == names{"pc1"}, "one and then the other");

    const auto known = select::preset_names();
    for (const std::string name : {"all", "anova", "pca", "anova-pca"}) {
        check(std::count(known.begin(), known.end(), name) == 1, "a preset is listed");
        check(kept_by(select::preset<float>(name)).front() ==
                  (name.ends_with("pca") ? "pc1" : "C3/mav"),
              "and keeps features or components");
    }
    check(throws<error>([] { select::preset<float>("no such set"); }), "an unknown preset");
}

void run() {
    scalers();
    by_name();
    by_anova();
    by_pca();
    at_run_time();
}

const compat::program registered("selection", &run);

} // namespace compat::selection_program
