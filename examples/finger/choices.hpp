// The selections and classifiers that the two studies compare. They are chosen at run time, so each
// study is one type of pipeline.
#pragma once

#include <finger/settings.hpp>

#include <myelin/classify/any_classifier.hpp>
#include <myelin/select/any_selector.hpp>

namespace finger {

/// What `settings.features` names.
myelin::select::any_selector<float> selector_for(const method_settings& settings);

/// What `settings.classifier` names: one classifier, or several for validation to choose among.
std::vector<myelin::classify::any_classifier<float>>
candidates_for(const method_settings& settings);

/// The feature sets of ketenci or of degirmenci.
std::vector<std::string> feature_sets_of(std::string_view paper);

/// Ketenci's three classifiers, or Değirmenci's seven families.
std::vector<std::string> families_of(std::string_view paper);

/// The other classifiers: k-NN with other distances, or the 28 presets.
std::vector<std::string> presets_of(std::string_view paper);

} // namespace finger
