// Seven LED strips on an Arduino Uno that runs hardware/firmware/led_stimulator.c.
//
// The board goes dark half a second after the last message. No thread keeps it alive behind the
// program's back, so a program that hangs also ends the flicker.
#pragma once

#include <myelin/hardware/byte_channel.hpp>
#include <myelin/hardware/detail/led_protocol.hpp>
#include <myelin/hardware/timebase.hpp>

namespace myelin::inline MYELIN_TARGET::hardware {

/// The strips of Aygün (2023), from left to right.
inline constexpr std::array<flicker, 7> aygun_flicker{
    {{{17}}, {{7}}, {{11}}, {{9}}, {{13}}, {{5}}, {{16}}}};

/// How a `led_stimulator` connects.
struct led_options {
    seconds timeout{5}; ///< For the board, which restarts when its port is opened.
};

/// A `Stimulator`. After `link_lost`, `start` connects afresh.
class led_stimulator {
public:
    /// How many lights the board drives.
    static constexpr std::size_t strips = 7;

    /// Connects, and waits for the board to answer.
    explicit led_stimulator(port device, const led_options& options = {}, timebase clock = {})
        : link_(std::move(device)), timeout_(options.timeout), clock_(std::move(clock)) {
        greet();
    }
    led_stimulator(const led_stimulator&) = delete;
    led_stimulator& operator=(const led_stimulator&) = delete;

    ~led_stimulator() {
        try {
            stop();
        } catch (...) { // NOLINT(bugprone-empty-catch): the board then goes dark by itself.
        }
    }

    /// Restarts all the strips together. Those beyond `waves` stay dark.
    void start(std::span<const flicker> waves) {
        require(waves.size() <= strips, "the stimulator has ", strips, " strips, not ",
                waves.size());
        std::string payload;
        for (const auto& [frequency, phase] : waves) {
            require(frequency.value == 0 || (frequency >= hertz{5} && frequency <= hertz{500}),
                    "a strip cannot flicker at ", frequency,
                    "; it takes 5 Hz to 500 Hz, or 0 for dark");
            require(std::isfinite(phase), "a phase must be finite");
            io::detail::append_little_endian(
                payload, static_cast<std::uint32_t>(std::lround(frequency.value * 1000)));
            io::detail::append_little_endian(payload, static_cast<std::uint16_t>(std::lround(
                                                          (phase - std::floor(phase)) * 65536)));
        }
        payload.resize(strips * 6);
        if (!link_.is_open()) {
            greet();
        }
        running_ = false;
        require(ask('S', payload, {1}).accepted, "the stimulator on ", link_.name(),
                " refused the frequencies");
        running_ = true;
    }

    /// Call it at least five times a second while the strips run. It does not wait.
    void keep_alive() {
        if (!std::exchange(running_, false)) {
            return;
        }
        pending_ += link_.read({});
        while (const auto reply = detail::led::take_reply(pending_)) {
            unanswered_ = 0;
            if (!reply->running) {
                lose_link("the stimulator on ", link_.name(),
                          " has gone dark: it lost power, or heard "
                          "nothing from this program for half a second");
            }
        }
        if (clock_.now() - sent_ >= seconds{0.1}) {
            if (++unanswered_ > 5) {
                no_answer();
            }
            send('K', {});
        }
        running_ = true;
    }

    /// Turns every strip off, and waits for the board to say so.
    void stop() {
        running_ = false;
        if (link_.is_open()) {
            ask('X', {}, {1});
        }
    }

    /// Whether the strips flicker, as far as is known.
    bool running() const { return running_; }

private:
    void greet() {
        pending_.clear();
        const int found = ask('X', {}, timeout_).version;
        if (found != detail::led::version) {
            link_.close();
            fail("the stimulator on ", link_.name(), " speaks version ", found, ", not ",
                 detail::led::version, "; flash it again");
        }
    }

    void send(char command, std::string_view payload) {
        link_.write(detail::led::message(++sequence_, command, payload));
        sent_ = clock_.now();
    }

    // Repeats the command until it is answered.
    detail::led::reply ask(char command, std::string_view payload, seconds timeout) {
        const auto first = static_cast<std::uint8_t>(sequence_ + 1);
        const auto deadline = clock_.now() + timeout;
        while (clock_.now() < deadline) {
            send(command, payload);
            do {
                pending_ += link_.read({0.01});
                while (const auto reply = detail::led::take_reply(pending_)) {
                    if (static_cast<std::uint8_t>(reply->sequence - first) <=
                        static_cast<std::uint8_t>(sequence_ - first)) {
                        unanswered_ = 0;
                        return *reply;
                    }
                }
            } while (clock_.now() - sent_ < seconds{0.2});
        }
        no_answer();
    }

    [[noreturn]] void no_answer() {
        link_.close();
        lose_link("the stimulator on ", link_.name(),
                  " does not answer; check its cable, and that it runs the firmware");
    }

    detail::connection link_;
    seconds timeout_;
    timebase clock_;
    std::string pending_;
    seconds sent_;
    std::uint8_t sequence_ = 0;
    int unanswered_ = 0;
    bool running_ = false;
};

} // namespace myelin::inline MYELIN_TARGET::hardware
