// Simulated flashes of three rows and three columns in noise, as in tests/reference/p300.py.
#pragma once

#include <speller/p300_decoder.hpp>

#include <support/support.hpp>

namespace test {

struct flashing {
    static constexpr myelin::hertz rate{500};

    myelin::frame_buffer<float> eeg;
    std::vector<spell::p300_selection> selections;

    /// Each selection has four rounds. `response` scales what follows a target.
    explicit flashing(std::size_t count, float response = 1)
        : eeg(noise<float>((count * 2900) + 500, 3)), selections(count) {
        for (std::size_t i = 0; i < count * 24; ++i) {
            const auto line = ((i * 5) + (i / 6)) % 6;
            const auto onset = 100 + (i / 24 * 2900) + (i % 24 * 88);
            const bool target = line % 3 == (i / 24) % 3;
            selections[i / 24].flashes.push_back(
                {static_cast<std::int64_t>(onset), line, line >= 3, target});
            for (auto t = onset + 125; target && t < onset + 175; ++t) {
                eeg(t, 0) += response / 4;
                eeg(t, 1) += response / 8;
                eeg(t, 2) -= response / 8;
            }
        }
    }

    /// All but the last selection.
    spell::p300_training training() const {
        return {rate, {"Cz", "Pz", "Oz"}, {eeg.view()}, {selections.begin(), selections.end() - 1}};
    }

    const std::vector<spell::p300_flash>& last() const { return selections.back().flashes; }
};

} // namespace test
