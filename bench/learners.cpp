// Classifiers and selectors on simulated rows, and the tangent space on simulated windows.
#include "work.hpp"

#include <myelin/classify.hpp>
#include <myelin/select.hpp>
#include <myelin/spatial/tangent.hpp>

namespace bench::learners {

using namespace myelin;
using data = examples<float>;

std::vector<int> in_turn(std::size_t count, std::size_t classes) {
    std::vector<int> labels(count);
    for (std::size_t i = 0; i < count; ++i) {
        labels[i] = static_cast<int>(i % classes);
    }
    return labels;
}

// Overlapping classes: the same numbers as `clouds` in learner_peers.py.
data clouds(std::size_t count, std::size_t width, std::size_t classes, std::uint64_t seed = 1) {
    auto rows = noise(count, width, seed);
    const auto centres = noise(classes, width, 99);
    for (std::size_t i = 0; i < count; ++i) {
        simd::add_scaled(&rows(i, 0), 0.25F, centres.frame(i % classes).data(), width);
    }
    annotations truth{in_turn(count, classes)};
    for (std::size_t c = 0; c < width; ++c) {
        truth.names.push_back(text("ch", c / 4, "/f", c % 4));
    }
    return data::of_rows(std::move(rows), truth);
}

// 256 windows of 250 frames, each with its own coupling between neighbouring channels.
data windows() {
    auto x = noise(250 * 256, 10);
    const auto coupling = noise(256, 9, 2);
    for (std::size_t t = 0; t < x.length(); ++t) {
        for (std::size_t c = 9; c > 0; --c) {
            x(t, c) += x(t, c - 1) * coupling(t / 250, c - 1);
        }
    }
    return data::of_windows(std::move(x), 250, hertz{1000}, {in_turn(256, 4)});
}

// Fits the stage beforehand, and applies it to each input in turn, as a stream would.
template <DeclaredStage S>
work applying(const S& stage, const data& training, const data& inputs) {
    const auto built = steps::build<float>(stage, training);
    const auto memory = std::make_shared<heap_arena>();
    const auto step = std::make_shared<decltype(built.step)>(built.step);
    return [step, inputs, memory, state = steps::start(*step, *memory),
            out = memory->take_frames<float>(inputs.size(), built.output.width())]() mutable {
        for (std::size_t i = 0; i < inputs.size(); ++i) {
            if constexpr (S::takes == kind::window) {
                steps::apply(*step, inputs.window(i), out.frame(i), state);
            } else {
                steps::apply(*step, inputs.row(i), out.frame(i), state);
            }
        }
        return frames<const float>(out);
    };
}

// A fit gives no numbers of its own. `shown` is what an untimed fit, to the same rows, led to.
template <DeclaredStage S>
work fitting(const S& stage, const data& training, const std::vector<float>& shown = {}) {
    return [=] {
        steps::build<float>(stage, training);
        return frames<const float>(shown.data(), shown.size(), 1);
    };
}

template <Classifier S>
work random_fit(const S& stage) {
    const auto training = clouds(5000, 40, 8);
    const auto unseen = clouds(20'000, 40, 8, 2);
    const auto predict = applying(stage, training, unseen);
    const auto scores = predict();
    float right = 0;
    for (std::size_t i = 0; i < unseen.size(); ++i) {
        right += steps::best_of(scores.frame(i)).label == unseen.truth(i).label ? 1.0F : 0.0F;
    }
    return fitting(stage, training, {right / static_cast<float>(unseen.size())});
}

// It gives the best accuracy, and the subsets that were judged as a share of all individuals.
work genetic_with(std::size_t trials, std::size_t k) {
    return [k, rows = clouds(trials, 39, 2), found = frame_buffer<float>(1, 2)]() mutable {
        const auto error = select::error_of(rows, select::neighbours{k},
                                            evaluate::stratified_k_fold{10, 1, false});
        const auto result = select::genetic_search(rows.width(), error, {.generations = 2});
        found(0, 0) = static_cast<float>(1 - result.error);
        found(0, 1) = static_cast<float>(result.evaluations) / 300;
        return frames<const float>(found);
    };
}

const row tangent("tangent", [] { return applying(spatial::tangent{}, windows(), windows()); });

const row svm_fit("svm-fit", [] {
    const classify::svm stage{};
    const auto training = clouds(5000, 100, 2);
    const auto predict = applying(stage, training, clouds(1000, 100, 2, 2));
    const auto scores = predict();
    std::vector<float> margins(scores.length());
    for (std::size_t i = 0; i < margins.size(); ++i) {
        margins[i] = scores(i, 1);
    }
    return fitting(stage, training, margins);
});

const row knn("knn", []() -> work {
    return [step = classify::knn{}.fit(clouds(5000, 40, 8)), queries = clouds(1000, 40, 8, 2),
            scores = frame_buffer<float>(1000, 8)]() mutable {
        step.apply_to_rows({queries.row(0).data(), 1000, 40}, scores.view());
        return frames<const float>(scores);
    };
});

const row knn_live("knn-live", [] {
    return applying(classify::knn{}, clouds(5000, 40, 8), clouds(1000, 40, 8, 2));
});

const row forest_fit("forest-fit", [] { return random_fit(classify::forest{{.trees = 30}}); });
const row mlp_fit("mlp-fit",
                  [] { return random_fit(classify::mlp{{.epochs = 30, .patience = 30}}); });
const row genetic("genetic", [] { return genetic_with(200, 3); });
const row genetic_large("genetic-large", [] { return genetic_with(1000, 13); });

data inputs(kind takes) { return takes == kind::window ? windows() : clouds(2000, 40, 8); }

// NAME/fit learns from the inputs, and NAME/predict is applied to all of them.
template <auto Make>
void add_rows(const std::string& name) {
    constexpr auto takes = decltype(Make())::takes;
    const row fit((name + "/fit").c_str(), [] { return fitting(Make(), inputs(takes)); });
    const row predict((name + "/predict").c_str(),
                      [] { return applying(Make(), inputs(takes), inputs(takes)); });
}

template <DeclaredStage S>
S plain() {
    return {};
}

auto bagged() { return classify::bagging{classify::lda{}}; }
auto calibrated() { return classify::calibrated{classify::lda{}}; }
auto voting() { return classify::soft_vote(classify::lda{}, classify::naive_bayes{}); }
auto kernel_bayes() { return classify::naive_bayes{{.form = classify::density::kernel}}; }
auto short_search() {
    return select::genetic{select::neighbours{}, {.population = 20, .generations = 2}};
}

[[maybe_unused]] const bool without_peers = [] {
    add_rows<plain<classify::adaptive_lda>>("adaptive_lda");
    add_rows<bagged>("bagging");
    add_rows<plain<classify::boosted_trees>>("boosted_trees");
    add_rows<calibrated>("calibrated");
    add_rows<plain<classify::forest>>("forest");
    add_rows<kernel_bayes>("kernel_bayes");
    add_rows<plain<classify::knn>>("knn");
    add_rows<plain<classify::lda>>("lda");
    add_rows<plain<classify::logistic>>("logistic");
    add_rows<plain<classify::mdm>>("mdm");
    add_rows<plain<classify::mlp>>("mlp");
    add_rows<plain<classify::naive_bayes>>("naive_bayes");
    add_rows<plain<classify::qda>>("qda");
    add_rows<voting>("soft_vote");
    add_rows<plain<classify::svm>>("svm");
    add_rows<plain<classify::tree>>("tree");

    add_rows<plain<select::anova>>("anova");
    add_rows<plain<select::best_channels<>>>("best_channels");
    add_rows<plain<select::forward<>>>("forward");
    add_rows<short_search>("genetic");
    add_rows<plain<select::min_max>>("min_max");
    add_rows<plain<select::pca>>("pca");
    add_rows<plain<select::standardize>>("standardize");
    add_rows<plain<select::top_k>>("top_k");
    return true;
}();

} // namespace bench::learners
