#include <finger/choices.hpp>

#include <myelin/classify/presets.hpp>
#include <myelin/select/genetic.hpp>

namespace finger {
namespace {

using namespace myelin;
using candidates = std::vector<classify::any_classifier<float>>;

std::string family_of(const std::string& preset) {
    if (preset.starts_with("subspace") || preset.ends_with("trees")) {
        return "ensemble";
    }
    return preset.substr(preset.rfind('-') + 1);
}

candidates ketenci_candidates(const std::string& name) {
    if (name == "lda") {
        return {classify::lda{}};
    }
    candidates all;
    if (name == "svm") {
        for (const double cost : {1, 10, 100}) {
            for (const double scale : {1, 3}) {
                all.emplace_back(classify::svm{{.cost = cost, .scale = scale}});
            }
        }
        return all;
    }
    const auto distance = name == "manhattan-knn"   ? classify::metric::manhattan
                          : name == "minkowski-knn" ? classify::metric::minkowski
                                                    : classify::metric::euclidean;
    for (std::size_t k = 3; k <= 21; k += 2) {
        all.emplace_back(classify::knn{{.k = k, .distance = distance, .allow_fewer = true}});
    }
    return all;
}

} // namespace

select::any_selector<float> selector_for(const method_settings& settings) {
    if (settings.features != "genetic") {
        return select::preset<float>(settings.features);
    }
    return select::genetic{
        select::neighbours{settings.imagined ? 13U : 3U},
        select::genetic_options{.mutation = settings.imagined ? 0.01 : 0.1, .seed = settings.seed}};
}

candidates candidates_for(const method_settings& settings) {
    if (settings.method == "ketenci") {
        return ketenci_candidates(settings.classifier);
    }
    candidates all;
    for (const auto& name : classify::preset_names()) {
        if (name == settings.classifier || family_of(name) == settings.classifier) {
            all.push_back(classify::preset<float>(name, {.seed = settings.seed}));
        }
    }
    return all;
}

std::vector<std::string> feature_sets_of(std::string_view paper) {
    if (paper == "ketenci") {
        return {"all", "genetic"};
    }
    return select::preset_names();
}

std::vector<std::string> families_of(std::string_view paper) {
    if (paper == "ketenci") {
        return {"knn", "lda", "svm"};
    }
    return {"tree", "discriminant", "bayes", "svm", "knn", "ensemble", "network"};
}

std::vector<std::string> presets_of(std::string_view paper) {
    if (paper == "ketenci") {
        return {"manhattan-knn", "minkowski-knn"};
    }
    return classify::preset_names();
}

} // namespace finger
