// A fitted pipeline from a signal to decisions, with its type hidden. Code that runs one live is
// then compiled once, whatever the pipeline.
#pragma once

#include <myelin/io/model_file.hpp>

#include <functional>
#include <memory>

namespace app {

using decision_sink = std::function<void(const myelin::decision<float>&)>;

/// A model's stream.
struct any_stream {
    std::function<void(myelin::frames<const double>, const decision_sink&)> push;
    std::function<void(std::size_t, const decision_sink&)> gap;
    std::function<bool(myelin::cut)> mark; ///< Empty unless its windows follow marks.
};

/// A `hardware::LiveModel` that can be saved.
class any_model {
public:
    using value_type = float;

    /// For a pipeline whose windows do not follow marks, pass `std::false_type{}`.
    template <myelin::Model M, bool Cued = true>
    explicit any_model(const M& fitted, std::bool_constant<Cued> /*cued*/ = {})
        : input_(fitted.input()), classes_(fitted.classes()),
          start_([fitted] { return stream_of<Cued>(fitted); }),
          document_([fitted](const myelin::io::model_notes& notes) {
              return myelin::io::document_of(fitted, notes);
          }) {}

    const myelin::layout& input() const { return input_; }
    const std::vector<std::string>& classes() const { return classes_; }
    any_stream stream() const { return start_(); }

    /// What its file holds, with these notes.
    myelin::io::model_document document(const myelin::io::model_notes& notes) const {
        return document_(notes);
    }

private:
    template <bool Cued, myelin::Model M>
    static any_stream stream_of(const M& fitted) {
        const auto live = std::make_shared<decltype(fitted.stream())>(fitted.stream());
        any_stream made{
            [live](myelin::frames<const double> samples, const decision_sink& sink) {
                live->push(samples, sink);
            },
            [live](std::size_t count, const decision_sink& sink) { live->gap(count, sink); }};
        if constexpr (Cued) {
            made.mark = [live](myelin::cut trial) { return live->mark(trial); };
        }
        return made;
    }

    myelin::layout input_;
    std::vector<std::string> classes_;
    std::function<any_stream()> start_;
    std::function<myelin::io::model_document(const myelin::io::model_notes&)> document_;
};

} // namespace app
