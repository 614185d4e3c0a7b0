// Choosing a fold's examples, scoring its decisions, and wording the warnings.
#pragma once

#include <myelin/evaluate/detail/scoring.hpp>

#include <map>
#include <set>

namespace myelin::inline MYELIN_TARGET::evaluate::detail {

template <Sample T>
examples<T> pick(const examples<T>& data, const std::vector<origin>& chosen, bool by_position,
                 bool context) {
    std::map<int, int> labels;
    std::set<int> recordings;
    for (const auto& each : chosen) {
        labels[each.trial] = each.label;
        recordings.insert(each.recording);
    }
    auto result = data.emptied(data.form());
    for (std::size_t i = 0; i < data.size(); ++i) {
        auto truth = data.truth(i);
        if (const auto found = labels.find(by_position ? static_cast<int>(i) : truth.trial);
            found != labels.end()) {
            truth.label = found->second;
            result.add(data.at(i), truth);
        } else if (context && recordings.contains(truth.recording)) {
            result.add(data.at(i), {.recording = truth.recording});
        }
    }
    return result;
}

template <Sample T>
report scored(const examples<T>& decisions, std::vector<std::string> features) {
    report result{.classes = decisions.classes()};
    const auto places = places_in(result.classes, decisions.form().names);
    result.folds.push_back({.features = std::move(features)});
    for (std::size_t i = 0; i < decisions.size(); ++i) {
        const auto& when = decisions.at(i).when;
        const auto& choice = decisions.at(i).choice;
        if (decisions.truth(i).label != no_label) {
            result.predictions.push_back({decisions.truth(i), when, placed(choice.label, places),
                                          choice.confidence, choice.strength,
                                          placed(decisions.row(i), places, result.classes.size())});
        }
    }
    result.recount();
    for (int k = 0; k < std::ssize(decisions.classes()); ++k) {
        const auto index = static_cast<std::size_t>(k);
        if (result.confusion.support(index) > 0 &&
            std::find(places.begin(), places.end(), k) == places.end()) {
            result.warn(text("the model has no class \"", result.classes[index],
                             "\", so all windows of that class count as wrong"));
        }
    }
    return result;
}

MYELIN_COMPILED std::vector<std::string> confounds(const std::vector<origin>& trials,
                                                   const std::vector<std::string>& classes) {
    const auto groups = positions_by(trials, &origin::group);
    if (groups.size() == trials.size()) {
        return {};
    }
    std::map<int, std::set<int>> meets;
    for (const auto& [group, positions] : groups) {
        std::set<int> present;
        for (const auto i : positions) {
            present.insert(trials[i].label);
        }
        for (const int label : present) {
            meets[label].insert(present.begin(), present.end());
        }
    }
    std::vector<std::string> warnings;
    for (const auto& [label, met] : meets) {
        std::string strangers;
        for (const auto& [other, unused] : meets) {
            if (other > label && !met.contains(other)) {
                strangers += text(strangers.empty() ? "\"" : " or \"",
                                  classes.at(static_cast<std::size_t>(other)), "\"");
            }
        }
        if (!strangers.empty()) {
            warnings.push_back(text("the class \"", classes.at(static_cast<std::size_t>(label)),
                                    "\" shares no group with ", strangers,
                                    ": class coincides with group, so the accuracy may come from "
                                    "what differs between the recordings"));
        }
    }
    return warnings;
}

MYELIN_COMPILED std::vector<origin> scored_trials(const report& result) {
    std::vector<origin> trials(result.predictions.size());
    std::transform(result.predictions.begin(), result.predictions.end(), trials.begin(),
                   [](const prediction& each) { return each.truth; });
    return trials;
}

MYELIN_COMPILED void warn_of_missed(report& result, const std::vector<origin>& wanted,
                                    const std::vector<origin>& present) {
    std::set<int> missed;
    for (const auto& each : wanted) {
        missed.insert(each.trial);
    }
    const auto total = missed.size();
    for (const auto& each : present) {
        missed.erase(each.trial);
    }
    if (!missed.empty()) {
        result.warn(text(missed.size(), " of ", total,
                         " trials gave no window and are not scored; the first is trial ",
                         *missed.begin()));
    }
}

MYELIN_COMPILED std::string untrained_class(const fold& split,
                                            const std::vector<std::string>& classes) {
    const auto trained = positions_by(split.train, &origin::label);
    for (const auto& [label, tested] : positions_by(split.test, &origin::label)) {
        if (!trained.contains(label)) {
            const auto& name = classes.at(static_cast<std::size_t>(label));
            return tested.size() == 1
                       ? text("; \"", name, "\" has only one trial, and that is being tested")
                       : text("; all trials of \"", name, "\" are being tested");
        }
    }
    return {};
}

MYELIN_COMPILED void review(report& result, const std::string& shortfall) {
    require(result.total() > 0, "there is nothing to score: no labelled trial gave a window",
            shortfall);
    const auto invalid = std::count_if(result.predictions.begin(), result.predictions.end(),
                                       [](const prediction& each) { return !each.when.valid; });
    if (invalid > 0) {
        result.warn(text(invalid, " of ", result.total(),
                         " windows held a gap or a NaN, or were rejected; they count as wrong"));
    }
}

} // namespace myelin::inline MYELIN_TARGET::evaluate::detail
