// What happens to a window of EEG before any SSVEP method sees it.
#pragma once

#include <speller/ssvep_decoder.hpp>

#include <myelin/core/frame_buffer.hpp>
#include <myelin/core/layout.hpp>

namespace spell {

/// The places of the occipital and parietal channels; of all, if there are fewer than three.
std::vector<std::size_t> posterior_channels(const std::vector<std::string>& names);

/// Keeps the posterior channels, removes the mains, and lowers a high rate to about 250 Hz.
class ssvep_front {
public:
    ssvep_front() = default;

    /// Refuses a setup that no decoder can work with.
    explicit ssvep_front(const ssvep_setup& setup);

    /// Of the longest window, once cleaned.
    const myelin::layout& form() const { return form_; }

    /// In frames of the EEG.
    const std::vector<std::size_t>& looks() const { return looks_; }

    /// How many frames are left of so many.
    std::size_t reduced(std::size_t length) const { return (length + factor_ - 1) / factor_; }

    /// Empty if a channel that is used holds a NaN, or if all of them are flat.
    myelin::frame_buffer<float> cleaned(myelin::frames<const float> eeg) const;

private:
    myelin::hertz rate_;
    myelin::hertz mains_;
    std::size_t channels_ = 0;
    std::size_t factor_ = 1;
    std::vector<std::size_t> kept_;
    std::vector<std::size_t> looks_;
    myelin::layout form_;
};

} // namespace spell
