// From a simulated person's flashes to evidence, and from evidence to a key.
#include "labelled.hpp"

#include <myelin/classify/lda.hpp>
#include <myelin/speller.hpp>

namespace compat::speller_evidence_program {

using namespace myelin;
using namespace labelled;
using namespace myelin::literals;
using namespace myelin::speller;
using keys = std::vector<std::size_t>;

void beliefs() {
    const stopping_rule rule{.confidence = 0.9, .away_prior = 0.2, .away_confidence = 0.99};
    posterior belief(std::vector<double>{1, 1, 1, 5}, rule);
    check(belief.size() == 4 && close_to(belief.probability(3), 0.5, 1e-12) &&
              close_to(belief.away(), 0.2, 1e-12),
          "it starts from the prior");
    belief.add_flash(keys{0, 1}, std::log(100));
    check(close_to(belief.probability(0), 10 / 20.8, 1e-12), "Bayes' rule");
    check(belief.so_far().found == finding::unsure && !belief.settled() && !belief.worth_typing(),
          "two keys are equally likely");
    check(belief.row_settled(2), "but their row is sure");

    belief.set_flicker(keys{0, 2}, 9);
    belief.set_flicker(keys{0, 2}, -1);
    belief.set_flicker(1, 2);
    belief.add_flash(1, 1);
    const conclusion end = belief.so_far();
    check(end.found == finding::key && end.key == 1 && end.probability > 0.9,
          "later flicker counts");
    check(belief.settled() && belief.worth_typing(), "that key can be typed");

    posterior nobody(4);
    nobody.add_flash(keys{0, 1, 2, 3}, -1);
    check(nobody.at_last().found == finding::away, "no key stood out");
    check(throws<error>([] { posterior(4, {.confidence = 0.3}); }), "a confidence below a half");
}

void evidence() {
    const flash_evidence line{.slope = 2, .offset = -1, .lowest = -3, .highest = 3};
    check(line(1) == 1 && line(100) == 5, "a line, level beyond its range");
    const auto fitted = fit_evidence(std::vector{1.0, 2.0, 3.0}, std::vector{-2.0, 0.0, -1.0, 1.5});
    check(fitted(3) > 0 && fitted(-2) < 0, "fitted to margins");
}

// Every fourth flash is a target, and a bump follows it. Each round of four is a group.
dataset<float> flashes() {
    random_source random(1);
    frame_buffer<float> eeg(2100, 2);
    for (std::size_t t = 0; t < eeg.length(); ++t) {
        eeg(t, 0) = static_cast<float>(random.normal()) + (t % 100 / 10 == 3 ? 4.0F : 0.0F);
        eeg(t, 1) = static_cast<float>(random.normal());
    }
    dataset<float> data(100_Hz, {"Pz", "Oz"}, flash_classes());
    const int recording = data.add_recording(std::move(eeg));
    for (int i = 0; i < 80; ++i) {
        const auto frame = std::int64_t{25} * i;
        data.add_trial(recording, frame, frame, i % 4 == 0 ? "target" : "other", i / 4);
    }
    return data;
}

template <class Recipe>
double auc_of(const Recipe& plan) {
    const auto decisions = fit(plan, flashes()).transform(flashes());
    std::array<std::vector<double>, 2> margins;
    for (std::size_t i = 0; i < decisions.size(); ++i) {
        margins.at(decisions.label(i)).push_back(decisions.row(i)[1]);
    }
    return evaluate::auc(margins[1], margins[0]);
}

void recipes() {
    const auto form = flashes().form();
    const p300_options usual{.mains = 60_Hz, .marks = {}};
    check(auc_of(p300_recipe<float>(form, usual)) > 0.95, "the strongest method");
    const log_odds classifier{classify::lda{{.shrink = classify::shrinkage::ledoit_wolf}}};
    const aygun_options thesis{.mains = 60_Hz, .marks = {}, .edge = 10_Hz};
    check(auc_of(aygun_recipe<float>(form, classifier, thesis)) > 0.95, "Aygün's method");
}

void stages() {
    const std::vector<float> rows{0, 1, 5, 1, 0, 3, 5, 3, 1, 2, 6, 2};
    const auto data = examples<float>::of_rows(
        {rows.data(), 6, 2}, {.labels = {0, 1, 0, 1, 0, 1}, .groups = {0, 0, 1, 1, 2, 2}});
    check(output_for(zscore_vector{}, data, data.row(1)) == std::vector<float>{1, -1}, "z-scores");
    const log_odds odds{classify::lda{}};
    const auto scores = output_for(odds, data, data.row(1));
    check(scores[1] > 10 && scores[0] == -scores[1], "log-odds do not saturate");
    const on_averages averaged{odds.learner};
    check(output_for(averaged, data, data.row(1))[1] > 0.99F, "trained on each group's averages");

    const auto signal = flashes();
    annotations truth;
    for (int i = 0; i < 40; ++i) {
        truth.labels.push_back(i % 2 == 0 ? 1 : 0);
    }
    const auto epochs = examples<float>::of_windows(signal.recordings()[0].samples.slice(0, 2000),
                                                    50, 100_Hz, truth);
    const wiener_lda_options options{.amount = 0.1, .time = 50_ms, .frequency = 3_Hz};
    check(held_out_accuracy(wiener_lda{options}, epochs) > 0.95, "a discriminant of epochs");
}

void run() {
    beliefs();
    evidence();
    recipes();
    stages();
}

const compat::program registered("speller_evidence", &run);

} // namespace compat::speller_evidence_program
