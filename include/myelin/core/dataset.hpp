// Continuous recordings with labelled trials in them: what a pipeline is fitted and scored on.
#pragma once

#include <myelin/core/examples.hpp>
#include <myelin/core/vector_math.hpp>

namespace myelin::inline MYELIN_TARGET {

/// A stretch of one recording in which the person did one thing.
struct trial {
    std::int64_t begin = 0;
    std::int64_t end = 0; ///< One past the last frame; equal to `begin` for an instant.
    origin truth{};
};

/// Recordings that share a rate and channels. Copies and subsets share the samples.
template <Sample T>
class dataset {
public:
    using value_type = T;

    /// One unbroken run of frames. Filters start afresh in each.
    struct part {
        frames<const T> samples;
        std::string name; ///< For messages: usually the file's.
        std::shared_ptr<const void> owner;
    };

    /// Classes are numbered as they first appear, after any that are given here.
    dataset(hertz rate, std::vector<std::string> channels, std::vector<std::string> classes = {})
        : form_{rate, std::move(channels)}, classes_(std::move(classes)) {
        require_rate(rate);
        require(form_.width() > 0, "a dataset needs at least one channel");
    }

    /// With channels called ch1, ch2 and so on.
    dataset(hertz rate, std::size_t channels) : dataset(rate, numbered("ch", channels)) {}

    /// Adds samples that outlive the dataset, without a copy. Returns the recording's number.
    int add_recording(frames<const T> samples, std::string name = {});

    /// The same, taking over the samples.
    int add_recording(frame_buffer<T>&& samples, std::string name = {});

    /// Adds one of another dataset's `recordings()`, and shares its samples.
    int share_recording(const part& other) {
        const int number = add_recording(other.samples, other.name);
        recordings_.back().owner = other.owner;
        return number;
    }

    /// Labels the frames of a recording from `begin` up to `end`.
    void add_trial(int recording, std::int64_t begin, std::int64_t end, std::string_view label,
                   int group = 0);

    /// Adds a recording that is one trial from start to end.
    void add(frames<const T> samples, std::string_view label, int group = 0,
             std::string name = {}) {
        const auto length = static_cast<std::int64_t>(samples.length());
        add_trial(add_recording(samples, std::move(name)), 0, length, label, group);
    }
    void add(frame_buffer<T>&& samples, std::string_view label, int group = 0,
             std::string name = {}) {
        const auto length = static_cast<std::int64_t>(samples.length());
        add_trial(add_recording(std::move(samples), std::move(name)), 0, length, label, group);
    }

    /// The rate and the channels' names.
    const layout& form() const { return form_; }
    /// The names that labels index.
    const std::vector<std::string>& classes() const { return classes_; }
    /// By their numbers.
    const std::vector<part>& recordings() const { return recordings_; }

    /// The trials with their frames, counted at the rate that the dataset was made with.
    const std::vector<trial>& stretches() const { return trials_; }

    /// One entry for each trial, by rising trial number.
    std::vector<origin> trials() const;

    /// Only these trials, with the labels and groups given here. Recordings that hold none of them
    /// are left empty, so that the numbers of the others stand.
    dataset only(std::span<const origin> chosen) const;

    /// The same trials over other samples, one buffer for each recording: a stage's output.
    dataset with_samples(layout form, std::vector<frame_buffer<T>> samples) const;

    /// No examples yet, but this dataset's classes and samples kept alive.
    examples<T> no_examples(layout form) const;

    /// Each trial as one window.
    examples<T> whole_trials() const;

private:
    layout form_;
    std::vector<std::string> classes_;
    std::vector<part> recordings_;
    std::vector<trial> trials_;
    int next_trial_ = 0;
};

/// A `dataset` or `examples`.
template <class D>
concept Data =
    Sample<typename D::value_type> && (std::same_as<D, dataset<typename D::value_type>> ||
                                       std::same_as<D, examples<typename D::value_type>>);

} // namespace myelin::inline MYELIN_TARGET

#if MYELIN_HEADER_ONLY
#include <myelin/core/detail/dataset_definitions.hpp>
#endif
