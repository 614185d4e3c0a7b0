#include "trained.hpp"

#include <myelin/classify/presets.hpp>
#include <myelin/io/model_file.hpp>

namespace any_classifier_test {

using namespace classify_test;

TEST_CASE("every preset survives a model file, loaded by a recipe that names none") {
    const auto training = blobs<float>(60, 5, 3);
    const auto start = feature_input<float>(5);
    const test::scratch folder;
    CHECK(preset_names().size() == 28);
    for (const auto& name : preset_names()) {
        INFO(name);
        const auto model = fit(start | preset<float>(name), training.data());
        io::save(folder / "model.json", model);
        const auto loaded = io::load(folder / "model.json", start | any_classifier<float>{});
        CHECK(loaded.apply(training.rows) == model.apply(training.rows));
    }
}

TEST_CASE("an unknown preset is refused with the list") {
    CHECK_REFUSED("no classifier preset \"fine tree\"; there are fine-tree, medium-tree",
                  preset<float>("fine tree"));
}

// A user's own classifier. Its step has no fields, so it cannot be saved.
struct first_feature {
    static constexpr std::string_view name = "first_feature";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    struct step {
        float limit = 0;
        void apply(std::span<const float> in, std::span<float> scores) const {
            scores[0] = in[0] - limit;
            scores[1] = 0;
        }
    };

    static step fit(const examples<float>& /*data*/) { return {2}; }
};

TEST_CASE("any_classifier holds a user's classifier, and says what it cannot do") {
    const auto training = blobs<float>(30, 2, 2, 1, 4);
    trained<float> model(first_feature{}, training);
    CHECK(model.accuracy(training) == 1);
    CHECK(model.step.as<first_feature::step>()->limit == 2);
    CHECK(model.step.as<linear_scores<float>>() == nullptr);
    CHECK_REFUSED("first_feature cannot be saved", archive::save(model.step));
    CHECK_REFUSED("holds no classifier", any_classifier<float>().fit(training.data()));
    CHECK_REFUSED("k is 0", any_classifier<float>(knn{{.k = 0}}));

    auto saved = archive::save(trained<float>(lda{}, training).step);
    CHECK(saved.find("kind")->words == "classify::lda");
    saved.items.front().words = "classify::oracle";
    CHECK_REFUSED("is classify::oracle, which this program never",
                  archive::load(saved, model.step));
}

} // namespace any_classifier_test
