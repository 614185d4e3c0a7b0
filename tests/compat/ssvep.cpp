// Telling which flickering light a simulated person looks at, if any.
#include "labelled.hpp"

#include <myelin/classify.hpp>

namespace compat::ssvep_program {

using namespace myelin;
using namespace labelled;
using namespace myelin::classify;
using namespace myelin::literals;

static_assert(WindowClassifier<cca> && !WindowClassifier<lda>);
static_assert(GivesLogRatios<harmonic_bayes> && harmonic_bayes::log_ratios && !GivesLogRatios<cca>);

std::vector<hertz> lights() { return {9_Hz, 13_Hz}; }
sub_bands bank() { return {.count = 2, .step = 8_Hz, .margin = 3_Hz, .top = 45_Hz}; }

// Six trials of one second for each class, in turn. A third class has no flicker.
examples<float> trials(const names& classes) {
    random_source random(1);
    frame_buffer<float> eeg(6 * classes.size() * 128, 2);
    annotations truth{.classes = classes};
    for (std::size_t t = 0; t < eeg.length(); ++t) {
        const auto label = t / 128 % classes.size();
        const double cycles = label < 2 ? lights()[label].value * static_cast<double>(t) / 128 : 0;
        const double response = std::sin(2 * std::numbers::pi * cycles);
        eeg(t, 0) = static_cast<float>((2 * response) + random.normal());
        eeg(t, 1) = static_cast<float>(response + random.normal());
        if (t % 128 == 0) {
            truth.labels.push_back(static_cast<int>(label));
        }
    }
    return examples<float>::of_windows(std::move(eeg), 128, 128_Hz, truth);
}

void untrained() {
    const auto data = trials({"left", "right"});
    const cca_options plain{.frequencies = lights(),
                            .harmonics = 2,
                            .filtered = true,
                            .bank = bank(),
                            .classes = data.classes()};
    const auto rho = cca_scores(data.window(1), 128_Hz, plain);
    check(rho[1] > 0.7F && rho[1] <= 1 && rho[0] < 0.5F, "canonical correlations");
    check(held_out_accuracy(cca{plain}, data) == 1, "CCA as a stage");

    const fbcca_options banded{
        .frequencies = lights(), .harmonics = 2, .bank = bank(), .classes = data.classes()};
    const auto sums = fbcca_scores(data.window(0), 128_Hz, banded);
    check(sums[0] > 2 * sums[1], "filter-bank scores");
    check(held_out_accuracy(fbcca{banded}, data) == 1, "FBCCA as a stage");
    check(close_to(sub_bands::weight(0), 1.25, 1e-12), "the first band's weight");
    check(
        throws<error>([&] { cca_scores(data.window(0), 128_Hz, {.frequencies = {30_Hz, 9_Hz}}); }),
        "a harmonic above the Nyquist frequency");
}

void trained() {
    const auto data = trials({"left", "right"});
    const msetcca_options multiset{.filtered = true, .bank = bank()};
    check(held_out_accuracy(msetcca{multiset}, data) == 1, "multiset CCA");
    check(held_out_accuracy(trca{trca_options{.bank = bank()}}, data) == 1, "TRCA");
    const harmonic_bayes bayes{harmonic_bayes_options{.frequencies = lights(), .harmonics = 2}};
    check(held_out_accuracy(bayes, data) == 1, "the harmonic model");
    check(output_for(bayes, data, data.window(0))[0] > 3, "its scores are log-likelihood ratios");
}

void looking_away() {
    const cca inner{{.frequencies = lights(), .harmonics = 2}};
    const not_looking_options options{.rest = "idle", .prior = 0.3, .folds = 3};
    const auto three = trials({"left", "right", "idle"});
    check(held_out_accuracy(not_looking{inner, options}, three) > 0.85, "it finds rest too");
    const auto data = trials({"left", "right"});
    const not_looking without_rest{inner};
    check(output_for(without_rest, data, data.window(0))[0] > 0.8F, "and needs no trial of it");

    const std::vector<std::size_t> lengths{64, 128};
    const auto scores = held_out_scores(inner, data, lengths, held_out_options{.folds = 3});
    check(scores.size() == 2 && scores[0].length() == 12, "a table for each length");
    std::vector<int> labels(data.size());
    for (std::size_t i = 0; i < data.size(); ++i) {
        labels[i] = data.truth(i).label;
    }
    const attention_curve curve = fit_attention(scores[1], labels);
    check(curve.log_ratio(0.9, 0) > 0 && curve.log_ratio(0.1, 0) < 0, "evidence from a score");
    check(curve.slope > 0 && curve.log_ratio(curve.baselines[1], 1) == curve.offset, "its line");
    check(close_to(curve.distance(curve.baselines[0] + curve.knee, 0), std::asinh(1), 1e-9),
          "and its scale");
    const attention_options ratios{.log_ratios = true};
    check(fit_attention(scores[1], labels, ratios).baselines[0] == 0, "ratios need no baseline");
}

void run() {
    untrained();
    trained();
    looking_away();
}

const compat::program registered("ssvep", &run);

} // namespace compat::ssvep_program
