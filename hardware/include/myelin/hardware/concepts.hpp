// The three kinds of equipment: a source of frames, an output for markers, and a stimulator.
#pragma once

#include <myelin/io/recording.hpp>

#include <optional>

namespace myelin::inline MYELIN_TARGET::hardware {

/// A device is absent, unplugged or sending rubbish. The call may be tried again, and the adapter
/// then reconnects. Any other `error` is final.
class link_lost : public error {
public:
    using error::error;
};

/// Throws `link_lost` with the parts as its message.
template <Printable... Parts>
[[noreturn]] void lose_link(const Parts&... parts) {
    throw link_lost(text(parts...));
}

/// What a source delivers. It does not change while the source is open.
struct source_info {
    std::string name{};                  ///< For messages.
    hertz rate{};                        ///< The nominal one.
    std::vector<io::channel> channels{}; ///< Voltages are in "µV".
    bool simulated = false;              ///< Whether the signal is made up.
    double speed = 1; ///< Seconds of signal in a second; 0 is flat out, waiting for the reader.
    std::vector<std::string> cues{}; ///< What a simulated person can be asked to do.

    /// The name of each channel, in order.
    std::vector<std::string> channel_names() const {
        std::vector<std::string> names;
        names.reserve(channels.size());
        for (const auto& each : channels) {
            names.push_back(each.name);
        }
        return names;
    }
};

/// A marker that is known by its time on the host's clock.
struct timed_marker {
    seconds time{};      ///< On the source's `timebase`.
    std::string label{}; ///< What happened.
};

/// What an adapter fills in one `read`. It comes empty, with `samples` of the right width.
struct reading {
    std::int64_t lost = 0;            ///< Frames that went missing just before these.
    bool broken = false;              ///< An unknown number did. `link_lost` implies it.
    frame_buffer<double> samples{};   ///< Frames that follow each other without a gap.
    std::optional<seconds> time{};    ///< When the last of them was taken; by default, now.
    std::vector<io::event> markers{}; ///< Counted from the first of `samples`.
    std::vector<timed_marker> timed_markers{}; ///< Those whose frame is not known.
    std::string warning{}; ///< For the user, about a fault that did not break the link.
};

/// An amplifier, or a stand-in for one. `read` waits about `wait` at most, may leave `out` empty,
/// and returns false once there will be nothing more.
template <class S>
concept Source = requires(S& source, reading& out, seconds wait) {
    { source.info() } -> std::convertible_to<const source_info&>;
    { source.read(out, wait) } -> std::same_as<bool>;
} && std::move_constructible<S>;

/// An event for other equipment. Trigger lines carry the code, and text outputs the label.
struct marker {
    int code = 1;        ///< From 1 to 255.
    std::string label{}; ///< It may be empty.

    /// The label, or else the code as text.
    std::string name() const { return label.empty() ? text(code) : label; }
};

/// Something that tells other equipment of an event, now.
template <class M>
concept MarkerOutput = requires(M& output, const marker& what) { output.send(what); };

/// One light's square wave. It is lit in the first half of each cycle.
struct flicker {
    hertz frequency{}; ///< Zero keeps the light dark.
    double phase = 0;  ///< The share of a cycle that has passed at the start.
};

/// Lights that flicker. `start` restarts all of them together. `keep_alive` must be called often
/// while they run, and throws `link_lost` if they no longer do.
template <class S>
concept Stimulator = requires(S& lights, std::span<const flicker> waves) {
    lights.start(waves);
    lights.keep_alive();
    lights.stop();
};

} // namespace myelin::inline MYELIN_TARGET::hardware
