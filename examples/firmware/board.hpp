// All that the decoder asks of the hardware. To run it on your own board, write these functions,
// and call `run_decoder` from your main.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace board {

/// What the amplifier gives. An integer type for ADC counts works as well, if the model learned
/// from counts.
using sample = float;

/// One decision, for the motors or the display.
struct gesture {
    std::int64_t frame = 0; ///< How many frames had arrived.
    int label = -1;         ///< The class's number, or -1 for no decision: then hold still.
    std::string_view name;
    std::span<const float> scores; ///< Of each class, before any rejection or vote.
};

/// The RAM for the decoder's state.
std::span<std::byte> memory();

/// Starts sampling. The decoder has taken `bytes` of that memory.
void start(std::string_view about, std::size_t bytes);

/// Waits for the next samples, frame after frame, and fills the block. Gives their number, which
/// is less than that only where the signal ends.
std::size_t read(std::span<sample> block);

void act(const gesture& now);

/// Makes the device safe, and halts.
[[noreturn]] void stop(std::string_view reason);

} // namespace board

/// Decodes until the signal ends.
void run_decoder();
