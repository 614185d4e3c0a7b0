#include "flicker.hpp"

#include <myelin/classify/fbcca.hpp>
#include <myelin/classify/not_looking.hpp>
#include <myelin/classify/trca.hpp>
#include <myelin/core/model.hpp>
#include <myelin/segment/sliding.hpp>

namespace ssvep_not_looking_test {

using namespace flicker_test;
using namespace myelin::classify;
using namespace myelin::literals;

TEST_CASE("the curve finds the log-likelihood ratio of two Gaussians") {
    random_source random(1);
    frame_buffer<double> scores(6000, 3);
    std::vector<int> labels;
    for (std::size_t i = 0; i < scores.length(); ++i) {
        labels.push_back(static_cast<int>(i % 4) - 1);
        for (std::size_t k = 0; k < 3; ++k) {
            scores(i, k) = static_cast<double>(5 * k) + random.normal() + (i % 4 == k + 1 ? 1 : 0);
        }
    }
    const auto curve = fit_attention(scores, labels);
    for (const double x : {-1.0, 0.5, 2.0}) {
        CHECK(std::abs(curve.log_ratio(10 + x, 2) - (x - 0.5)) < 0.15);
    }
    for (double& score : scores.samples()) {
        score = -score;
    }
    CHECK(fit_attention(scores, labels).log_ratio(-12, 2) == 0);
    CHECK_REFUSED("with a target", fit_attention(scores, std::vector<int>(6000, no_label)));
}

TEST_CASE("held-out scores know nothing of their own trials") {
    const auto noise = trials_of({.each = 30, .length = 100, .strength = 0});
    CHECK(accuracy(trca{}, noise, noise) > 0.9);
    const std::array<std::size_t, 1> length{100};
    const auto scores = held_out_scores(trca{}, noise, length).front();
    int correct = 0;
    for (std::size_t i = 0; i < noise.size(); ++i) {
        correct += steps::best_of(scores.frame(i)).label == noise.truth(i).label ? 1 : 0;
    }
    CHECK(correct < 45);
}

TEST_CASE("rest is a class of its own where the data has it") {
    const auto training = trials_of({.rest = true});
    const auto tested = trials_of({.each = 25, .seed = 5000, .rest = true});
    CHECK(accuracy(not_looking{fbcca{{frequencies}}}, training, tested) > 0.95);
    CHECK_REFUSED("in the order of the data's classes",
                  not_looking{fbcca{{{11_Hz, 9_Hz, 13.5_Hz}}}}.fit(training));
}

TEST_CASE("a live pipeline decides nothing while the person looks away, in any chunks") {
    dataset<float> data(rate, 6);
    for (int k = 0; k < 3; ++k) {
        data.add(simulated<float>(1500, 6, k, static_cast<std::uint64_t>(k) + 1),
                 text("light ", k));
    }
    const auto model =
        fit(input<float>(rate, 6) | segment::sliding(1_s, 1_s) | not_looking{fbcca{{frequencies}}},
            data);
    frame_buffer<float> eeg(0, 6);
    const std::vector<int> truth{2, no_label, 0, no_label, no_label, 1};
    for (const int label : truth) {
        eeg.append(simulated<float>(250, 6, label, 50 + eeg.length()));
    }
    auto live = model.stream();
    std::vector<int> labels;
    frame_buffer<float> scores(0, 3);
    std::size_t first = 0;
    for (const auto count : test::chunks(eeg.length(), 90, 1)) {
        live.push(eeg.slice(first, count), [&](const auto& now) {
            labels.push_back(now.label);
            scores.append({now.scores.data(), 1, 3});
        });
        first += count;
    }
    CHECK(labels == truth);
    CHECK(scores == model.apply(eeg));
}

} // namespace ssvep_not_looking_test
