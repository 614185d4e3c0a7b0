// Finding muscle activations frame by frame. Each channel's energy is weighed against its resting
// level, and the mean over the channels is averaged over a moving window. A run above the threshold
// is dropped if it is short, and joined to the one before if it is near.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/core/constants.hpp>
#include <myelin/core/units.hpp>

#include <numeric>
#include <optional>

namespace myelin::inline MYELIN_TARGET::segment {

/// The energy of a sample, once the channel's mean is removed.
enum class energy_operator : std::uint8_t {
    square,       ///< x[t]², as Ketenci (2018) has it.
    teager_kaiser ///< |x[t]² − x[t−1] x[t+1]|, which stresses high frequencies and ignores drift.
};

/// The frames from `begin` up to `end` in which a muscle worked.
struct activation {
    std::int64_t begin = 0;
    std::int64_t end = 0;

    /// Halfway, rounded down.
    std::int64_t middle() const { return begin + ((end - begin) / 2); }
    friend constexpr bool operator==(const activation&, const activation&) = default;
};

/// Made by `calibrate_on_rest` or `calibrate_on_mixture`. Lengths are frames.
struct activation_detector {
    energy_operator energy = energy_operator::square;
    constants<std::uint32_t> channels{}; ///< Those that it watches, counted from 0.
    constants<double> means{};           ///< One for each of those.
    constants<double> weights{};         ///< They bring the resting level to about 1.
    double threshold = 0;                ///< Ketenci's τ1, in resting levels.
    std::size_t window = 1;              ///< Ketenci's w.
    std::size_t shortest = 1;            ///< Ketenci's τ2.
    std::size_t merge = 0;               ///< Pauses up to this long are bridged.

    /// Times count frames as they arrive; what is reported is `lag()` earlier.
    struct state {
        std::span<double> past;   ///< The last two samples of each channel.
        std::span<double> recent; ///< The energies in the moving window.
        std::size_t at = 0;
        double sum = 0;
        bool primed = false;
        std::int64_t time = 0;
        std::int64_t run = 0; ///< Frames above the threshold, in a row.
        activation found{};   ///< The one that is open, or else the last.
        bool open = false;
    };

    /// What a frame revealed about `state::found`.
    enum class change : std::uint8_t { none, began, ended };

    /// From the middle of the moving window to the frame that completes it.
    std::int64_t lag() const {
        return static_cast<std::int64_t>(window / 2) + (energy == energy_operator::square ? 0 : 1);
    }

    /// The most frames from an activation's start or end until it is reported.
    std::int64_t latency() const { return lag() + static_cast<std::int64_t>(merge + shortest) + 1; }

    /// The state for `push` and `level`.
    state start(arena& memory) const {
        return {memory.take<double>(2 * channels.size()), memory.take<double>(window)};
    }

    /// The level once this frame has arrived; nothing if it holds a NaN.
    template <Sample T>
    std::optional<double> level(std::span<const T> frame, state& now) const {
        double total = 0;
        for (std::size_t i = 0; i < channels.size(); ++i) {
            const double x = frame[channels[i]] - means[i];
            const double x1 = now.primed ? now.past[2 * i] : x;
            const double x2 = now.primed ? now.past[(2 * i) + 1] : x;
            now.past[2 * i] = x;
            now.past[(2 * i) + 1] = x1;
            total += weights[i] *
                     (energy == energy_operator::square ? x * x : std::abs((x1 * x1) - (x * x2)));
        }
        now.primed = std::isfinite(total);
        if (!now.primed) {
            return std::nullopt;
        }
        now.sum += total - std::exchange(now.recent[now.at], total);
        if (++now.at == window) { // Summing anew drops the rounding that a burst left behind.
            now.at = 0;
            now.sum = std::accumulate(now.recent.begin(), now.recent.end(), 0.0);
        }
        return now.sum / static_cast<double>(window);
    }

    /// Takes the next frame. A gap continues whatever was going on.
    template <Sample T>
    change push(std::span<const T> frame, state& now) const {
        const auto current = level(frame, now);
        now.run = (current ? *current > threshold : now.run > 0) ? now.run + 1 : 0;
        const auto end = ++now.time - lag();
        if (now.run >= static_cast<std::int64_t>(shortest)) {
            now.found = {now.open ? now.found.begin : (std::max)(end - now.run, std::int64_t{0}),
                         end};
            return std::exchange(now.open, true) ? change::none : change::began;
        }
        if (now.open && end - now.run - now.found.end > static_cast<std::int64_t>(merge)) {
            now.open = false;
            return change::ended;
        }
        return change::none;
    }

    /// Refuses data that lacks a channel.
    void require_width(std::size_t width) const {
        require(!channels.empty(), "the activation detector has not been calibrated");
        const auto last = *std::max_element(channels.begin(), channels.end());
        require(last < width, "the activation detector watches channel ", last + 1,
                ", but the signal has ", width);
    }

    void fields(auto&& visit) {
        visit("energy", energy);
        visit("channels", channels);
        visit("means", means);
        visit("weights", weights);
        visit("threshold", threshold);
        visit("window", window);
        visit("shortest", shortest);
        visit("merge", merge);
    }
};

} // namespace myelin::inline MYELIN_TARGET::segment
