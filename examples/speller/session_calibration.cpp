#include <speller/session_calibration.hpp>
#include <speller/session_record.hpp>

#include <common/terminal.hpp>

#include <myelin/spatial/names.hpp>
#include <myelin/speller/schedule.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace spell {

ssvep_setup ssvep_setup_for(const settings& chosen, const equipment& found) {
    return {.method = chosen.selection.ssvep_method,
            .rate = found.source.rate,
            .channels = found.source.channel_names(),
            .frequencies = found.frequencies,
            .mains = chosen.selection.mains,
            .longest = chosen.selection.window};
}

std::string conditions_of(const settings& chosen, const equipment& found) {
    const auto& how = chosen.selection;
    auto words = fmt::format("{}{} at {:.7g} Hz, {:g} Hz mains, a delay of {:g} s",
                             found.source.simulated ? found.source.name + ": " : "",
                             app::joined(found.source.channel_names(), " "),
                             found.source.rate.value, how.mains, chosen.devices.marker_delay);
    if (how.paradigm != paradigm::ssvep) {
        words += fmt::format(
            "; P300 by {}{}, flashes of {:g} s with {:g} s between", how.p300_method,
            how.p300_method == "aygun" ? " with " + how.p300_classifier : "", how.flash, how.dark);
    }
    if (how.paradigm != paradigm::p300) {
        words += fmt::format("; SSVEP by {}, {:g} s of flicker from {} at {:.2f} Hz",
                             how.ssvep_method, how.window, found.leds ? "LEDs" : "the screen",
                             fmt::join(found.frequencies, " "));
    }
    return words;
}

std::optional<decoders> decoders_if_fitting(const stored_calibration& stored,
                                            const settings& chosen, const equipment& found) {
    auto models = load_decoders({stored.p300, stored.ssvep});
    myelin::require(models.p300 || models.ssvep, "it holds no decoder");
    const auto names = models.p300 ? models.p300->input().names : models.ssvep->setup().channels;
    if (!myelin::spatial::same_channels(names, found.source.channel_names())) {
        return std::nullopt;
    }
    auto respelled = found;
    for (std::size_t c = 0; c < names.size(); ++c) {
        respelled.source.channels[c].name = names[c];
    }
    return stored.conditions == conditions_of(chosen, respelled) ? std::optional(std::move(models))
                                                                 : std::nullopt;
}

calibration_course::calibration_course(const settings& chosen, const equipment& found,
                                       const myelin::speller::key_layout& keys,
                                       myelin::random_source& random)
    : chosen_(chosen), found_(found), rows_(keys.rows()), columns_(keys.columns()),
      random_(random.bits()) {
    const auto which = chosen.selection.paradigm;
    keys_cued_ = which == paradigm::ssvep ? 0 : chosen.calibration.selections;
    const auto rows = myelin::speller::schedule(rows_, (keys_cued_ / rows_) + 1, random_);
    const auto columns = myelin::speller::schedule(columns_, (keys_cued_ / columns_) + 1, random_);
    for (std::size_t i = 0; i < keys_cued_; ++i) {
        auto key = (rows[i] * columns_) + columns[i];
        while (keys[key].kind == myelin::speller::key_kind::blank) {
            key = random_.below(keys.size());
        }
        plan_.push_back({which == paradigm::p300 ? step_kind::p300 : step_kind::hybrid, {}, key});
    }
    plan_cues();
}

void calibration_course::plan_cues() {
    plan_.resize(keys_cued_);
    if (chosen_.selection.paradigm == paradigm::p300) {
        return;
    }
    std::vector<std::size_t> given(columns_ + 1); // The last is the cue of no strip.
    for (const auto& each : plan_) {
        ++given[*each.target % columns_];
    }
    auto random = random_;
    for (const auto strip :
         myelin::speller::schedule(columns_ + 1, chosen_.calibration.cues, random)) {
        if (given[strip]++ < chosen_.calibration.cues) {
            plan_.push_back(
                {step_kind::column, {}, strip < columns_ ? std::optional(strip) : std::nullopt});
        }
    }
}

std::optional<question> calibration_course::next() const {
    return trials_.size() < plan_.size() ? std::optional(plan_[trials_.size()]) : std::nullopt;
}

void calibration_course::choose(std::size_t key) {
    if (trials_.size() < keys_cued_) {
        plan_[trials_.size()].target = key;
        plan_cues();
    }
}

void calibration_course::add(calibration_trial done) {
    for (auto& each : done.flashes) {
        each.target = line_holds(each.line, *done.asked.target, rows_, columns_);
    }
    trials_.push_back(std::move(done));
}

double calibration_course::progress() const {
    return static_cast<double>(trials_.size()) / static_cast<double>(plan_.size());
}

calibration_result calibration_course::train() const {
    calibration_result result{.usable = true, .good = true};
    try {
        if (chosen_.selection.paradigm != paradigm::ssvep) {
            train_p300(result);
        }
        if (chosen_.selection.paradigm != paradigm::p300) {
            train_ssvep(result);
        }
    } catch (const myelin::error& fault) {
        return {.findings = {myelin::text("Training failed: ", fault.what(), ".")}};
    }
    return result;
}

void calibration_course::train_p300(calibration_result& result) const {
    p300_training data{found_.source.rate, found_.source.channel_names()};
    for (const auto& each : trials_) {
        if (!each.flashes.empty()) {
            data.selections.push_back({data.recordings.size(), each.flashes});
            data.recordings.push_back(each.eeg.view());
        }
    }
    const auto& how = chosen_.selection;
    result.models.p300 = p300_decoder::fit(data, {.method = how.p300_method,
                                                  .classifier = how.p300_classifier,
                                                  .hybrid = how.paradigm == paradigm::hybrid,
                                                  .mains = how.mains});
    const auto& quality = result.models.p300->quality();
    result.findings.push_back(fmt::format(
        "Flashes: {} of {} {} were recognised when held out of the training (AUC {:.2f}).",
        quality.correct, quality.total, how.paradigm == paradigm::hybrid ? "rows" : "keys",
        quality.auc));
    if (!quality.good_enough) {
        result.good = false;
        result.findings.emplace_back(
            "The answer to the flashes is too weak. Check the electrodes at Cz, Pz, PO7 and PO8, "
            "and ask the person to count each flash of the marked key.");
    }
}

void calibration_course::train_ssvep(calibration_result& result) const {
    const auto window =
        static_cast<std::size_t>(std::ceil(chosen_.selection.window * found_.source.rate.value));
    std::vector<ssvep_trial> cues;
    for (const auto& each : trials_) {
        const auto& target = each.asked.target;
        cues.push_back(
            {each.eeg.slice(each.start, std::min(window, each.eeg.length() - each.start)),
             target ? static_cast<int>(*target % columns_) : -1});
    }
    result.models.ssvep = ssvep_decoder::fit(ssvep_setup_for(chosen_, found_), cues);
    const auto& quality = result.models.ssvep->quality();
    result.findings.push_back(
        fmt::format("Flicker: {} of {} cues were recognised when held out of the training.",
                    app::percent(quality.accuracy(), 0), quality.trials));
    if (quality.accuracy() < 0.8) { // Two steps are then both right less than two times in three.
        result.good = false;
        result.findings.emplace_back(
            "The answer to the flicker is too weak. Check the electrodes at O1, Oz and O2, dim "
            "the room, and bring the strips nearer.");
    }
}

} // namespace spell
