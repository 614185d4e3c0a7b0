#include <myelin/classify.hpp>
#include <myelin/decide/proportional.hpp>
#include <myelin/evaluate/grid_search.hpp>
#include <myelin/select.hpp>

#include <models/kept.hpp>

namespace feature_stages_test {
using namespace models_test;
using namespace classify;

// Three classes that overlap, so that the scores are not all 0 and 1.
examples<float> rows(std::size_t count, std::uint64_t seed) {
    auto x = test::noise<float>(count, 4, seed);
    annotations truth{.classes = {"rest", "open", "close"},
                      .names = {"a/mav", "b/mav", "a/rms", "b/rms"}};
    for (std::size_t i = 0; i < count; ++i) {
        truth.labels.push_back(static_cast<int>(i % 3));
        for (std::size_t c = 0; c < 4; ++c) {
            x(i, c) += (c % 2) + 1 == i % 3 ? 2.F : 1.F;
        }
    }
    return examples<float>::of_rows(std::move(x), truth);
}

void check(const std::string& name, const any_classifier<float>& classifier,
           const select::any_selector<float>& selector = {}) {
    const auto training = rows(36, 1);
    check_kept(name, feature_input<float>(training.form()) | selector | classifier, training,
               rows(9, 2));
}

TEST_CASE("every selector survives a file") {
    const select::neighbours judge{3};
    check("anova-pca", lda{}, select::preset<float>("anova-pca"));
    check("top-k", lda{}, select::top_k{2});
    check("genetic", lda{}, select::genetic{judge, {.population = 8, .generations = 3}});
    check("forward", lda{}, select::forward{judge, {.count = 2}});
    check("best-channels", lda{}, select::best_channels{});
}

TEST_CASE("every classifier of features survives a file") {
    check("qda", qda{});
    check("adaptive-lda", adaptive_lda{});
    check("logistic", logistic{});
    check("gaussian-bayes", naive_bayes{});
    check("kernel-bayes", naive_bayes{{.form = density::kernel}});
    check("knn", knn{});
    check("rbf-svm", svm{});
    check("linear-svm", svm{{.form = kernel::linear}});
    check("tree", tree{});
    check("forest", forest{{.trees = 3}});
    check("boosted-trees", boosted_trees{{.trees = 3, .limits = {.splits = 2}}});
    check("mlp", mlp{{.hidden = {5, 4}}});
}

TEST_CASE("every stage that wraps a classifier survives a file") {
    check("bagging", bagging{lda{}, {.learners = 3, .feature_share = 0.5}});
    check("calibrated", calibrated{lda{}});
    check("soft-vote", soft_vote{lda{}, qda{}});
    check("grid-search", evaluate::grid_search{std::vector{knn{{.k = 1}}, knn{{.k = 7}}}});
    check("proportional", decide::proportional{lda{}, {.rest = "rest"}});
}

} // namespace feature_stages_test
