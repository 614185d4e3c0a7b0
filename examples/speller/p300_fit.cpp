// Fitting a decoder. Stretches of whole selections are held out in turn; their margins calibrate
// the evidence and tell the quality. The classifier is then trained on everything.
#include <speller/p300_letters.hpp>
#include <speller/p300_method.hpp>

#include <myelin/core/random.hpp>
#include <myelin/evaluate/metrics.hpp>
#include <myelin/speller/p300_options.hpp>

namespace spell {
namespace {

constexpr std::size_t fewest_p300_selections = 3;
constexpr std::size_t most_p300_folds = 5;

// Every flash with a whole epoch, and for each of them the flash and the number of its selection.
struct flash_epochs {
    myelin::examples<float> epochs;
    std::vector<p300_flash> flashes;
    std::vector<std::size_t> selections; // From 0, counting only those that have both classes.
};

flash_epochs epochs_of_flashes(const p300_training& data, const p300_method& method) {
    const auto classes = myelin::speller::flash_classes();
    myelin::dataset<float> signal(data.rate, data.channels, classes);
    for (const auto& each : data.recordings) {
        signal.add_recording(each);
    }
    std::vector<p300_flash> trials;
    for (int number = 0; const auto& selection : data.selections) {
        myelin::require(selection.recording < data.recordings.size(),
                        "there is no recording number ", selection.recording);
        const auto length = data.recordings[selection.recording].length();
        for (const auto& each : selection.flashes) {
            if (each.frame >= 0 &&
                each.frame <= static_cast<std::int64_t>(length) - method.latency) {
                signal.add_trial(static_cast<int>(selection.recording), each.frame, each.frame,
                                 classes[each.target ? 1 : 0],
                                 (2 * number) + (each.column ? 1 : 0));
                trials.push_back(each);
            }
        }
        ++number;
    }
    const auto all = method.epochs(signal).usable();
    std::vector<std::vector<std::size_t>> members(data.selections.size());
    for (std::size_t i = 0; i < all.size(); ++i) {
        members[static_cast<std::size_t>(all.truth(i).group / 2)].push_back(i);
    }
    flash_epochs found{all};
    std::vector<std::size_t> kept;
    std::size_t whole = 0;
    for (const auto& own : members) {
        const auto counts = all.subset(own).class_counts();
        if (counts[0] == 0 || counts[1] == 0) {
            continue;
        }
        for (const auto i : own) {
            kept.push_back(i);
            found.flashes.push_back(trials[static_cast<std::size_t>(all.truth(i).trial)]);
            found.selections.push_back(whole);
        }
        ++whole;
    }
    myelin::require(whole >= fewest_p300_selections, "the P300 decoder needs at least ",
                    fewest_p300_selections,
                    " selections with unbroken EEG after both target and other flashes, but has ",
                    whole, " of ", data.selections.size());
    found.epochs = all.subset(kept);
    return found;
}

std::span<const float> epoch_values(const myelin::examples<float>& epochs, std::size_t i) {
    const auto epoch = epochs.window(i);
    return {epoch.data(), epoch.length() * epoch.channels()};
}

// Gives the scores of all the flashes, without evidence, and counts the selections that were right.
std::vector<p300_score> held_out_margins(const flash_epochs& data, p300_decoder::parts& fitted,
                                         const p300_decoder& decoder) {
    const auto count = data.selections.back() + 1;
    const auto folds = std::min(most_p300_folds, count);
    std::vector<p300_score> all;
    for (std::size_t fold = 0; fold < folds; ++fold) {
        const auto first = fold * count / folds;
        const auto last = (fold + 1) * count / folds;
        std::vector<std::size_t> training;
        std::vector<std::vector<std::size_t>> held(last - first);
        for (std::size_t i = 0; i < data.selections.size(); ++i) {
            const auto own = data.selections[i];
            (own >= first && own < last ? held[own - first] : training).push_back(i);
        }
        fitted.classifier = fitted.method.fit(data.epochs.subset(training));
        const auto margin_of = fitted.classifier.stream();
        for (const auto& selection : held) {
            std::vector<p300_score> scores;
            for (const auto i : selection) {
                const auto epoch = epoch_values(data.epochs, i);
                if (const auto margin = margin_of(epoch)) {
                    all.push_back({.flash = data.flashes[i], .valid = true, .margin = *margin});
                    auto& own = scores.emplace_back(all.back());
                    own.evidence = *margin; // Calibration will keep the lines' order.
                    own.features.assign(epoch.begin(),
                                        fitted.averages() ? epoch.end() : epoch.begin());
                }
            }
            fitted.quality.correct += right_after(decoder, scores, scores.size()) ? 1U : 0U;
            ++fitted.quality.total;
        }
    }
    return all;
}

// d′: the distance of the means, over the root of the mean variance.
double separation_of(const std::vector<double>& targets, const std::vector<double>& others) {
    const auto moments = [](const std::vector<double>& x) {
        const auto n = static_cast<double>(x.size());
        const double mean = std::accumulate(x.begin(), x.end(), 0.0) / n;
        double variance = 0;
        for (const double each : x) {
            variance += (each - mean) * (each - mean) / n;
        }
        return std::pair(mean, variance);
    };
    const auto [high, spread] = moments(targets);
    const auto [low, other_spread] = moments(others);
    const double deviation = std::sqrt((spread + other_spread) / 2);
    return deviation > 0 ? (high - low) / deviation : 0;
}

// Spells on a 7 × 7 matrix for up to 15 rounds, drawing each flash from the held-out margins.
void rehearse_spelling(const std::vector<double>& targets, const std::vector<double>& others,
                       p300_decoder::parts& fitted) {
    constexpr std::size_t side = 7;
    constexpr std::size_t most_rounds = 15;
    constexpr int letters = 400;
    myelin::random_source random(1);
    double right = 0;
    for (int letter = 0; letter < letters; ++letter) {
        std::vector<p300_score> scores;
        for (std::size_t i = 0; i < most_rounds * 2 * side; ++i) {
            const auto line = i % (2 * side);
            const p300_flash flash{
                .line = line, .column = line >= side, .target = line % side == 3};
            const auto& pool = flash.target ? targets : others;
            scores.push_back(
                {.flash = flash, .evidence = fitted.evidence(pool[random.below(pool.size())])});
        }
        const auto stop = stop_early(scores, {.away_prior = 0});
        right += stop.right ? 1 : 0;
        fitted.quality.rounds += static_cast<double>(stop.rounds) / letters;
    }
    fitted.quality.good_enough = right / letters >= 0.9;
}

} // namespace

p300_decoder p300_decoder::fit(const p300_training& data, const p300_settings& settings) {
    const auto fitted = std::make_shared<parts>(
        parts{settings, p300_method_for({data.rate, data.channels}, settings)});
    p300_decoder decoder(fitted);
    const auto flashes = epochs_of_flashes(data, fitted->method);

    std::vector<double> targets;
    std::vector<double> others;
    for (const auto& each : held_out_margins(flashes, *fitted, decoder)) {
        (each.flash.target ? targets : others).push_back(each.margin);
    }
    fitted->evidence = myelin::speller::fit_evidence(targets, others);
    fitted->quality.auc = myelin::evaluate::auc(targets, others);
    fitted->quality.separation = separation_of(targets, others);
    rehearse_spelling(targets, others, *fitted);

    fitted->classifier = fitted->method.fit(flashes.epochs);
    return decoder;
}

} // namespace spell
