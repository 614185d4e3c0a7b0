// Makes a `p300_method` of a recipe.
#pragma once

#include <speller/p300_method.hpp>

#include <myelin/io/model_file.hpp>
#include <myelin/speller/p300_options.hpp>

namespace spell {

inline myelin::speller::p300_options p300_options_of(const p300_settings& settings) {
    return {.mains = myelin::hertz{settings.mains},
            .marks = {.delay = myelin::seconds{settings.delay}, .late = myelin::seconds{5}}};
}

template <myelin::Model M>
epoch_stream epoch_stream_of(const M& cutter) {
    const auto live = std::make_shared<decltype(cutter.stream())>(cutter.stream());
    const auto passing_to = [](const epoch_sink& sink) {
        return [&sink](const auto& epoch) {
            if constexpr (M::output_shape.data == myelin::kind::features) {
                sink(epoch.values, epoch.when);
            } else {
                sink({epoch.samples.data(), epoch.samples.length() * epoch.samples.channels()},
                     epoch.when);
            }
        };
    };
    return {[live](std::int64_t frame, int tag) { return live->mark(frame, tag); },
            [live, passing_to](myelin::frames<const float> eeg, const epoch_sink& sink) {
                live->push(eeg, passing_to(sink));
            },
            [live, passing_to](std::size_t count, const epoch_sink& sink) {
                live->gap(count, passing_to(sink));
            }};
}

template <myelin::Model M>
epoch_classifier epoch_classifier_of(const M& fitted) {
    const auto start = [fitted]() -> margin_stream {
        const auto live = std::make_shared<decltype(fitted.stream())>(fitted.stream());
        return [live](std::span<const float> epoch) {
            std::optional<double> margin;
            live->push(epoch, [&](const myelin::decision<float>& made) {
                if (made.when.valid && made.label != myelin::no_label &&
                    std::isfinite(made.scores[1])) {
                    margin = made.scores[1];
                }
            });
            return margin;
        };
    };
    return {start, [fitted] { return myelin::io::save_to_string(fitted); }};
}

/// The recipe's second stage must be its `segment::epochs`.
template <myelin::Recipe R>
p300_method p300_method_of(const R& recipe) {
    using namespace myelin;
    const auto first = recipe.template first<R::fixed_stages>();
    const auto cutter = prepare(first);
    const auto second = recipe.template after<R::fixed_stages>(cutter.output());
    return {.input = recipe.input,
            .latency = cutter.template step<1>().to,
            .epochs = [cutter](const dataset<float>& data) { return cutter.transform(data); },
            .stream = [cutter] { return epoch_stream_of(cutter); },
            .fit =
                [second](const examples<float>& data) {
                    return epoch_classifier_of(fit(second, data));
                },
            .save = [cutter] { return io::save_to_string(cutter); },
            .load =
                [first, second](const std::string& cutting, const std::string& scoring) {
                    static_cast<void>(io::load_from_string(cutting, first));
                    return epoch_classifier_of(io::load_from_string(scoring, second));
                }};
}

} // namespace spell
