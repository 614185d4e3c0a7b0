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

    dataset(hertz rate, std::size_t channels) : dataset(rate, numbered("ch", channels)) {}

    /// Adds samples that outlive the dataset, without a copy. Returns the recording's number.
    int add_recording(frames<const T> samples, std::string name = {}) {
        if (name.empty()) {
            name = text("recording ", recordings_.size() + 1);
        }
        require(samples.channels() == form_.width(), name, " has ", samples.channels(),
                " channels, but the dataset has ", form_.width());
        recordings_.push_back({samples, std::move(name), nullptr});
        return static_cast<int>(recordings_.size() - 1);
    }

    /// The same, taking over the samples.
    int add_recording(frame_buffer<T>&& samples, std::string name = {}) {
        const auto owned = std::make_shared<const frame_buffer<T>>(std::move(samples));
        const int number = add_recording(owned->view(), std::move(name));
        recordings_.back().owner = owned;
        return number;
    }

    /// Adds one of another dataset's `recordings()`, and shares its samples.
    int share_recording(const part& other) {
        const int number = add_recording(other.samples, other.name);
        recordings_.back().owner = other.owner;
        return number;
    }

    /// Labels the frames of a recording from `begin` up to `end`.
    void add_trial(int recording, std::int64_t begin, std::int64_t end, std::string_view label,
                   int group = 0) {
        require(recording >= 0 && recording < static_cast<int>(recordings_.size()),
                "there is no recording number ", recording);
        const auto& source = recordings_[static_cast<std::size_t>(recording)];
        require(begin >= 0 && begin <= end &&
                    end <= static_cast<std::int64_t>(source.samples.length()),
                source.name, " has ", source.samples.length(),
                " frames, so it holds no trial from ", begin, " to ", end);
        const auto known = std::find(classes_.begin(), classes_.end(), label) - classes_.begin();
        if (known == std::ssize(classes_)) {
            classes_.emplace_back(label);
        }
        trials_.push_back({begin, end, {static_cast<int>(known), group, next_trial_++, recording}});
    }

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

    const layout& form() const { return form_; }
    const std::vector<std::string>& classes() const { return classes_; }
    const std::vector<part>& recordings() const { return recordings_; }

    /// The trials with their frames, counted at the rate that the dataset was made with.
    const std::vector<trial>& stretches() const { return trials_; }

    /// One entry for each trial, by rising trial number.
    std::vector<origin> trials() const {
        std::vector<origin> all;
        all.reserve(trials_.size());
        for (const auto& each : trials_) {
            all.push_back(each.truth);
        }
        return all;
    }

    /// Only these trials, with the labels and groups given here. Recordings that hold none of them
    /// are left empty, so that the numbers of the others stand.
    dataset only(std::span<const origin> chosen) const {
        auto result = *this;
        result.trials_.clear();
        std::vector<bool> used(recordings_.size());
        for (const auto& wanted : chosen) {
            const auto found = std::partition_point(trials_.begin(), trials_.end(), [&](auto& t) {
                return t.truth.trial < wanted.trial;
            });
            require(found != trials_.end() && found->truth.trial == wanted.trial,
                    "there is no trial number ", wanted.trial);
            auto& kept = result.trials_.emplace_back(*found);
            kept.truth.label = wanted.label;
            kept.truth.group = wanted.group;
            used[static_cast<std::size_t>(kept.truth.recording)] = true;
        }
        std::sort(result.trials_.begin(), result.trials_.end(),
                  [](const trial& a, const trial& b) { return a.truth.trial < b.truth.trial; });
        for (std::size_t r = 0; r < used.size(); ++r) {
            if (!used[r]) {
                result.recordings_[r].samples = recordings_[r].samples.slice(0, 0);
            }
        }
        return result;
    }

    /// The same trials over other samples, one buffer for each recording: a stage's output.
    dataset with_samples(layout form, std::vector<frame_buffer<T>> samples) const {
        require(samples.size() == recordings_.size(), samples.size(), " buffers were given for ",
                recordings_.size(), " recordings");
        auto result = *this;
        result.form_ = std::move(form);
        for (std::size_t r = 0; r < samples.size(); ++r) {
            const auto owned = std::make_shared<const frame_buffer<T>>(std::move(samples[r]));
            result.recordings_[r].samples = owned->view();
            result.recordings_[r].owner = owned;
        }
        return result;
    }

    /// No examples yet, but this dataset's classes and samples kept alive.
    examples<T> no_examples(layout form) const {
        examples<T> result(std::move(form), classes_);
        result.keep(std::make_shared<const std::vector<part>>(recordings_));
        return result;
    }

    /// Each trial as one window.
    examples<T> whole_trials() const {
        std::vector<packet<T>> windows;
        auto form = form_;
        for (const auto& each : trials_) {
            const auto& all = recordings_[static_cast<std::size_t>(each.truth.recording)].samples;
            const auto place = [&](std::int64_t frame) {
                return (std::min)(static_cast<std::size_t>(form_.from_input(frame)), all.length());
            };
            const auto samples = all.slice(place(each.begin), place(each.end) - place(each.begin));
            form.fixed_length &= windows.empty() || samples.length() == form.length;
            form.length = (std::max)(form.length, samples.length());
            const bool valid = !samples.empty() && simd::all_finite(samples);
            windows.push_back({samples, {each.begin, each.end, each.truth.trial, valid}, {}});
        }
        auto result = no_examples(form);
        for (std::size_t i = 0; i < windows.size(); ++i) {
            result.add(windows[i], trials_[i].truth);
        }
        return result;
    }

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
