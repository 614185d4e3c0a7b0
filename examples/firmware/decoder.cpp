// A gesture decoder for a microcontroller. MODEL_HEADER is the file that `myelin-emg export` wrote.
#include "board.hpp"

// Only making the stream can fail, before the first sample.
#define MYELIN_ON_ERROR()                                                                          \
    board::stop("the model needs more RAM, or was exported by another version of myelin")

#include MODEL_HEADER

void run_decoder() {
    constexpr std::size_t channels = trained::channels.size();
    constexpr std::size_t frames_at_once = 8;
    static std::array<board::sample, frames_at_once * channels> block;

    auto live = trained::model.stream(board::memory());
    board::start(trained::about, live.bytes_needed());
    while (const auto count = board::read(block)) {
        if (count % channels != 0) {
            board::stop("the signal ends inside a frame; does it have the model's channels?");
        }
        live.push(block.data(), count / channels, [](const myelin::decision<float>& now) {
            const auto name = now.label == myelin::no_label
                                  ? "(no decision)"
                                  : trained::classes[static_cast<std::size_t>(now.label)];
            board::act({now.when.end, now.label, name, now.scores});
        });
    }
}
