// Adding to a dataset, and choosing from it.
#pragma once

#include <myelin/core/dataset.hpp>

namespace myelin::inline MYELIN_TARGET {

template <Sample T>
int dataset<T>::add_recording(frames<const T> samples, std::string name) {
    if (name.empty()) {
        name = text("recording ", recordings_.size() + 1);
    }
    require(samples.channels() == form_.width(), name, " has ", samples.channels(),
            " channels, but the dataset has ", form_.width());
    recordings_.push_back({samples, std::move(name), nullptr});
    return static_cast<int>(recordings_.size() - 1);
}

template <Sample T>
int dataset<T>::add_recording(frame_buffer<T>&& samples, std::string name) {
    const auto owned = std::make_shared<const frame_buffer<T>>(std::move(samples));
    const int number = add_recording(owned->view(), std::move(name));
    recordings_.back().owner = owned;
    return number;
}

template <Sample T>
void dataset<T>::add_trial(int recording, std::int64_t begin, std::int64_t end,
                           std::string_view label, int group) {
    require(recording >= 0 && recording < static_cast<int>(recordings_.size()),
            "there is no recording number ", recording);
    const auto& source = recordings_[static_cast<std::size_t>(recording)];
    require(begin >= 0 && begin <= end && end <= static_cast<std::int64_t>(source.samples.length()),
            source.name, " has ", source.samples.length(), " frames, so it holds no trial from ",
            begin, " to ", end);
    const auto known = std::find(classes_.begin(), classes_.end(), label) - classes_.begin();
    if (known == std::ssize(classes_)) {
        classes_.emplace_back(label);
    }
    trials_.push_back({begin, end, {static_cast<int>(known), group, next_trial_++, recording}});
}

template <Sample T>
std::vector<origin> dataset<T>::trials() const {
    std::vector<origin> all;
    all.reserve(trials_.size());
    for (const auto& each : trials_) {
        all.push_back(each.truth);
    }
    return all;
}

template <Sample T>
dataset<T> dataset<T>::only(std::span<const origin> chosen) const {
    auto result = *this;
    result.trials_.clear();
    std::vector<bool> used(recordings_.size());
    for (const auto& wanted : chosen) {
        const auto found = std::partition_point(
            trials_.begin(), trials_.end(), [&](auto& t) { return t.truth.trial < wanted.trial; });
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

template <Sample T>
dataset<T> dataset<T>::with_samples(layout form, std::vector<frame_buffer<T>> samples) const {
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

template <Sample T>
examples<T> dataset<T>::no_examples(layout form) const {
    examples<T> result(std::move(form), classes_);
    result.keep(std::make_shared<const std::vector<part>>(recordings_));
    return result;
}

template <Sample T>
examples<T> dataset<T>::whole_trials() const {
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

} // namespace myelin::inline MYELIN_TARGET
