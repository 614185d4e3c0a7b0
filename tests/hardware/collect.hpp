// Gathers what a source gives, and waits for things with a deadline that a busy machine can meet.
#pragma once

#include <support/support.hpp>

#include <live/open.hpp>

#include <cstdio>
#include <cstdlib>

namespace test {

namespace hardware = myelin::hardware;

[[noreturn]] inline void skip(const char* why) {
    std::printf("skipped: %s\n", why);
    std::exit(77);
}

/// Throws unless the condition comes to hold.
inline void eventually(const std::function<bool()>& holds) {
    const auto deadline = hardware::steady_time() + myelin::seconds{120};
    while (!holds()) {
        myelin::require(hardware::steady_time() < deadline, "the test waited in vain");
        hardware::steady_sleep({0.0005});
    }
}

/// Frames whose value is 100 times the frame's number, plus the channel's.
inline myelin::frame_buffer<double> ramp(std::size_t first, std::size_t length,
                                         std::size_t channels) {
    myelin::frame_buffer<double> all(length, channels);
    for (std::size_t t = 0; t < length; ++t) {
        for (std::size_t c = 0; c < channels; ++c) {
            all(t, c) = static_cast<double>((100 * (first + t)) + c);
        }
    }
    return all;
}

/// An acquisition with all that it has handed out. It checks that blocks follow each other.
struct collected {
    using gap = std::pair<std::int64_t, std::int64_t>; ///< The first frame lost, and how many.

    std::string notices;
    hardware::acquisition live;
    myelin::frame_buffer<double> samples;
    std::vector<myelin::io::event> markers;
    std::vector<gap> gaps;

    explicit collected(hardware::any_source source,
                       hardware::acquisition_options options = {.retry = {0.02}})
        : live(std::move(source), noting(std::move(options))),
          samples(0, live.info().channels.size()) {}
    explicit collected(const std::string& url) : collected(app::open_source(url)) {}

    void drain() {
        for (int turn = 0; turn < 64; ++turn) {
            const auto position = live.position();
            const auto* block = live.next({0.002});
            if (block == nullptr) {
                return;
            }
            myelin::require(block->first == position + block->lost,
                            "blocks do not follow each other");
            if (block->lost > 0) {
                gaps.emplace_back(position, block->lost);
            }
            samples.append(block->samples);
            markers.insert(markers.end(), block->markers.begin(), block->markers.end());
        }
    }

    void until(const std::function<bool()>& holds) {
        eventually([&] { return holds() || (drain(), holds()); });
    }
    void until_frames(std::size_t count) {
        until([&] { return samples.length() >= count; });
    }
    void until_state(hardware::link_state state) {
        until([&] { return live.state() == state; });
    }
    void until_end() { until_state(hardware::link_state::ended); }

    /// Waits for a notice with these words, and forgets the notices so far.
    void until_told(const std::string& words) {
        INFO(words);
        until([&] { return notices.find(words) != std::string::npos; });
        notices.clear();
    }

private:
    hardware::acquisition_options noting(hardware::acquisition_options options) {
        options.on_notice = [this](const std::string& notice) { notices += notice + '\n'; };
        return options;
    }
};

} // namespace test
