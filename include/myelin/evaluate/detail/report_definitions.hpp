// Counting and joining reports.
#pragma once

#include <myelin/evaluate/report.hpp>

namespace myelin::inline MYELIN_TARGET::evaluate {
namespace detail {

MYELIN_COMPILED std::vector<int> places_in(std::vector<std::string>& all,
                                           const std::vector<std::string>& names) {
    std::vector<int> places;
    for (const auto& name : names) {
        places.push_back(static_cast<int>(std::find(all.begin(), all.end(), name) - all.begin()));
        if (places.back() == std::ssize(all)) {
            all.push_back(name);
        }
    }
    return places;
}

MYELIN_COMPILED report joined(std::span<const report> parts, bool same_data) {
    report all;
    for (const auto& part : parts) {
        places_in(all.classes, part.classes);
    }
    for (const auto& part : parts) {
        const auto places = places_in(all.classes, part.classes);
        const auto first_source =
            same_data || all.predictions.empty() ? 0 : all.predictions.back().source + 1;
        for (auto each : part.predictions) {
            each.truth.label = placed(each.truth.label, places);
            each.label = placed(each.label, places);
            each.scores = placed<double>(each.scores, places, all.classes.size());
            each.fold += all.folds.size();
            each.source += first_source;
            all.predictions.push_back(std::move(each));
        }
        all.folds.insert(all.folds.end(), part.folds.begin(), part.folds.end());
        for (const auto& warning : part.warnings) {
            all.warn(warning);
        }
        if (all.protocol.find(part.protocol) == std::string::npos) {
            all.protocol += (all.protocol.empty() ? "" : "; ") + part.protocol;
        }
    }
    all.recount();
    return all;
}

} // namespace detail

MYELIN_COMPILED void report::recount() {
    confusion = confusion_matrix(classes.size());
    for (auto& each : folds) {
        each.confusion = confusion_matrix(classes.size());
    }
    for (const auto& each : predictions) {
        confusion.add(each.truth.label, each.label);
        folds.at(each.fold).confusion.add(each.truth.label, each.label);
    }
}

} // namespace myelin::inline MYELIN_TARGET::evaluate
