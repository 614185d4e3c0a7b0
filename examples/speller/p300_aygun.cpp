#include <speller/p300_method_of.hpp>

#include <myelin/classify/any_classifier.hpp>
#include <myelin/classify/lda.hpp>
#include <myelin/classify/logistic.hpp>
#include <myelin/classify/svm.hpp>
#include <myelin/speller/aygun.hpp>
#include <myelin/speller/log_odds.hpp>

namespace spell {
namespace {

// There are more features than averages to learn from, so each of the three is regularised.
myelin::classify::any_classifier<float> aygun_classifier(std::string_view name) {
    using namespace myelin;
    if (name == "lda") {
        return speller::log_odds{classify::lda{{.shrink = classify::shrinkage::ledoit_wolf}}};
    }
    if (name == "logistic") {
        return speller::log_odds{classify::logistic{}};
    }
    return classify::svm{};
}

} // namespace

p300_method aygun_method(const myelin::layout& in, const p300_settings& settings) {
    const auto [mains, marks] = p300_options_of(settings);
    const myelin::hertz edge{settings.hybrid ? 60.0 : 12.0};
    return p300_method_of(myelin::speller::aygun_recipe<float>(
        in, aygun_classifier(settings.classifier), {.mains = mains, .marks = marks, .edge = edge}));
}

} // namespace spell
