#include <speller/ssvep_data.hpp>
#include <speller/ssvep_trials.hpp>

#include <common/outcome.hpp>

#include <myelin/core/parallel.hpp>

namespace spell {
namespace ssvep {

using namespace myelin;

// Whether every fold leaves the three trials of each light that a calibration needs.
bool can_calibrate(const std::vector<evaluate::fold>& folds, const std::vector<int>& light_of) {
    for (const auto& fold : folds) {
        std::vector<int> counts(light_of.size());
        for (const auto& each : fold.train) {
            ++counts[static_cast<std::size_t>(each.label)];
        }
        for (std::size_t k = 0; k < counts.size(); ++k) {
            if (light_of[k] != no_label && counts[k] < 3) {
                return false;
            }
        }
    }
    return !folds.empty();
}

std::vector<ssvep_evidence> looks_at(const ssvep_decoder& decoder, frames<const float> eeg,
                                     const std::vector<double>& times) {
    std::vector<ssvep_evidence> looks;
    for (const double time : times) {
        const auto length = duration(seconds{time}).length_at(decoder.setup().rate, "a window");
        looks.push_back(decoder.score(eeg.slice(0, length <= eeg.length() ? length : 0)));
    }
    return looks;
}

} // namespace ssvep

double usual_seconds(const app::corpus& all) {
    double usual = HUGE_VAL;
    for (const auto& who : all.people) {
        std::vector<std::size_t> lengths;
        for (const auto& each : who.data.stretches()) {
            lengths.push_back(static_cast<std::size_t>(each.end - each.begin));
        }
        myelin::require(!lengths.empty(), who.name, " has no trials");
        const auto least = usual_length(std::move(lengths));
        usual = std::min(usual, static_cast<double>(least) / who.data.form().rate.value);
    }
    return usual;
}

scored_trials score_held_out(const app::person& who, ssvep_setup setup, std::size_t jobs) {
    using namespace myelin;
    scored_trials result;
    setup.rate = who.data.form().rate;
    setup.channels = who.data.form().names;
    setup.longest = setup.times.back();
    std::vector<int> light_of;
    for (const auto& name : who.data.classes()) {
        const double frequency = frequency_in(name).value_or(0);
        light_of.push_back(frequency > 0 ? static_cast<int>(result.lights.size()) : no_label);
        if (frequency > 0) {
            result.lights.push_back(name);
            setup.frequencies.push_back(frequency);
        }
    }
    const auto windows = who.data.whole_trials();
    const auto trial_of = [&](const origin& each) {
        return ssvep_trial{windows.window(static_cast<std::size_t>(each.trial)),
                           light_of[static_cast<std::size_t>(each.label)]};
    };

    std::vector<evaluate::fold> folds;
    if (who.groups.size() > 1) {
        const auto split = app::default_split(who);
        folds = evaluate::folds_of(split, who.data.trials());
        result.protocol = split.describe();
    }
    const bool calibrated = ssvep::can_calibrate(folds, light_of);
    if (!calibrated) {
        const std::string_view lack = "holding out a group leaves fewer than 3 trials of a light";
        require(!ssvep_needs_training(setup.method), setup.method, " cannot be trained: ", lack);
        result.warnings.push_back(text(lack, ", so nothing was calibrated",
                                       setup.method == "best" ? ", and best is fbcca" : ""));
        folds = {{{}, who.data.trials(), "all trials"}};
        result.protocol = "no training";
    }

    std::vector<std::vector<scored_trial>> scored(folds.size());
    parallel_for(folds.size(), jobs, [&](std::size_t f) {
        std::vector<ssvep_trial> training(folds[f].train.size());
        std::transform(folds[f].train.begin(), folds[f].train.end(), training.begin(), trial_of);
        const auto decoder =
            calibrated ? ssvep_decoder::fit(setup, training) : ssvep_decoder::untrained(setup);
        for (auto truth : folds[f].test) {
            const auto [eeg, light] = trial_of(truth);
            truth.label = light;
            scored[f].push_back({truth, f, ssvep::looks_at(decoder, eeg, setup.times)});
        }
    });
    for (std::size_t f = 0; f < folds.size(); ++f) {
        result.folds.push_back(folds[f].name);
        result.trials.insert(result.trials.end(), scored[f].begin(), scored[f].end());
    }
    return result;
}

} // namespace spell
