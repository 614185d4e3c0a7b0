// A P300 recipe with its type hidden, so that each is compiled once. It is used in two halves: the
// stages that learn nothing cut the epochs, once for all folds, and the others give their margins.
#pragma once

#include <speller/p300_decoder.hpp>

#include <myelin/core/dataset.hpp>
#include <myelin/speller/flash_evidence.hpp>

#include <optional>

namespace spell {

/// Gets an epoch as the classifier takes it: interleaved frames, or features.
using epoch_sink = std::function<void(std::span<const float>, const myelin::stamp&)>;

struct epoch_stream {
    std::function<bool(std::int64_t frame, int tag)> mark;
    std::function<void(myelin::frames<const float>, const epoch_sink&)> push;
    std::function<void(std::size_t, const epoch_sink&)> gap;
};

/// An epoch's margin, unless the classifier rejects it. It serves one thread at a time.
using margin_stream = std::function<std::optional<double>(std::span<const float>)>;

/// The half that has learned.
struct epoch_classifier {
    std::function<margin_stream()> stream;
    std::function<std::string()> save;
};

struct p300_method {
    myelin::layout input;
    std::int64_t latency = 0; ///< Frames from a flash to the end of its epoch.
    std::function<myelin::examples<float>(const myelin::dataset<float>&)> epochs;
    std::function<epoch_stream()> stream;
    std::function<epoch_classifier(const myelin::examples<float>&)> fit;

    /// The first half as a model file, and the classifier in one. `load` refuses a first half that
    /// is not this method's, since the classifier would then be given other epochs than it learned.
    std::function<std::string()> save;
    std::function<epoch_classifier(const std::string& first, const std::string& second)> load;
};

p300_method aygun_method(const myelin::layout& in, const p300_settings& settings);
p300_method best_p300_method(const myelin::layout& in, const p300_settings& settings);

/// The one that the settings name. Settings that make no sense are refused.
p300_method p300_method_for(const myelin::layout& in, const p300_settings& settings);

struct p300_decoder::parts {
    p300_settings settings;
    p300_method method;
    epoch_classifier classifier;
    myelin::speller::flash_evidence evidence;
    p300_quality quality;

    /// Whether fixed rounds score each line's average epoch.
    bool averages() const { return settings.method == "aygun" && settings.hybrid; }
};

} // namespace spell
