// The latest EEG since the last gap, in the precision that the recorder stores.
#pragma once

#include <myelin/hardware/any_source.hpp>

namespace spell {

class recent_eeg {
public:
    explicit recent_eeg(const myelin::hardware::source_info& source)
        : samples_(0, source.channels.size()), second_(std::llround(source.rate.value)) {}

    /// True if there was a gap before the block.
    bool add(const myelin::hardware::block& more) {
        if (more.samples.empty()) {
            return more.lost > 0;
        }
        const bool gap = more.first != end();
        if (gap) {
            samples_.resize(0);
            first_ = changed_ = more.first;
        }
        const auto before = samples_.length();
        samples_.resize(before + more.samples.length());
        myelin::copy_frames(more.samples.view(), samples_.slice(before, more.samples.length()));
        for (auto t = std::max<std::size_t>(before, 1); t < samples_.length(); ++t) {
            for (std::size_t c = 0; c < samples_.channels(); ++c) {
                if (std::abs(samples_(t, c) - samples_(t - 1, c)) > 0) {
                    changed_ = first_ + static_cast<std::int64_t>(t);
                    break;
                }
            }
        }
        return gap;
    }

    /// Keeps at least the last 15 s.
    void forget_old() {
        const auto kept = static_cast<std::size_t>(15 * second_);
        if (samples_.length() > 2 * kept) {
            first_ = end() - static_cast<std::int64_t>(kept);
            samples_ = myelin::frame_buffer<float>::copy_of(
                samples_.slice(samples_.length() - kept, kept));
        }
    }

    std::int64_t first() const { return first_; }
    std::int64_t end() const { return first_ + static_cast<std::int64_t>(samples_.length()); }

    /// Whether every channel has been flat or missing for a second.
    bool dead() const { return end() - changed_ > second_; }

    /// From a frame that is not before `first()`; empty if it has not come.
    myelin::frames<const float> since(std::int64_t frame) const {
        const auto skipped = static_cast<std::size_t>(std::min(frame, end()) - first_);
        return samples_.slice(skipped, samples_.length() - skipped);
    }

private:
    myelin::frame_buffer<float> samples_;
    std::int64_t second_;
    std::int64_t first_ = 0;
    std::int64_t changed_ = 0;
};

} // namespace spell
