// Reads a source on a thread of its own, so that a slow program does not hold up the device.
//
//     hardware::acquisition live(hardware::open("rda://127.0.0.1"));
//     while (!live.ended()) {
//         if (const auto* block = live.next()) { use(*block); }
//     }
//
// Blocks follow each other exactly: what the device lost, what did not fit in the queue and the
// time that the link was down are all counted in `block::lost`.
#pragma once

#include <myelin/hardware/detail/reader_thread.hpp>

namespace myelin::inline MYELIN_TARGET::hardware {

/// How an `acquisition` queues, waits and reports.
struct acquisition_options {
    seconds buffer{10};        ///< How much signal the queue holds.
    seconds stall{0.25};       ///< A silence this long, and of three frames, is a stall.
    seconds retry{0.5};        ///< Between attempts to reconnect.
    seconds give_up{HUGE_VAL}; ///< After this long without a frame, `next` throws.
    seconds marker_delay{};    ///< Added to the times given to `mark`: the set-up's fixed delay.

    /// Called from `next` with each message for the user: a lost link, a stall, a recovery.
    std::function<void(const std::string&)> on_notice{};
};

/// How a source is doing.
enum class link_state : std::uint8_t { flowing, stalled, lost, ended };

/// What `acquisition::next` has handed out.
struct acquisition_counts {
    std::int64_t frames = 0;  ///< Frames that came.
    std::int64_t lost = 0;    ///< Frames in gaps.
    std::int64_t gaps = 0;    ///< Runs of lost frames.
    std::int64_t overrun = 0; ///< Frames that found the queue full. They end up in `lost`.
};

/// Starts reading at once. Use it from one thread.
///
/// A simulator that plays flat out is read inside `next` instead, so that it never runs ahead of
/// the cues and stimuli that it answers.
class acquisition {
public:
    /// Takes the source over.
    explicit acquisition(any_source source, acquisition_options options = {})
        : source_(std::move(source)), options_(std::move(options)), heard_(now() + seconds{1}) {
        require(options_.stall.value > 0, "a stall of ", options_.stall, " must be above 0 s");
        block_.samples = {0, info().channels.size()};
        const auto capacity = duration(options_.buffer).length_at(info().rate, "the queue");
        require(capacity <= (std::size_t{1} << 28U) / info().channels.size(), "a queue of ",
                options_.buffer, " for ", info().name, " would take more than 2 GB");
        if (info().speed > 0 || !source_.responsive()) {
            reader_.emplace(source_, capacity, options_.retry);
        }
    }

    /// What the source delivers.
    const source_info& info() const { return source_.info(); }

    /// The time on the source's clock, for `mark`.
    seconds now() const { return source_.clock().now(); }

    /// The next block, which lasts until the next call; null if none came within `wait`. Throws if
    /// the source has failed for good, once all that came before has been handed out.
    const block* next(seconds wait = {0.05}) {
        if (ended_) {
            return nullptr;
        }
        const bool finished = reader_ && reader_->finished();
        const bool came = reader_ ? reader_->pop(block_, wait) : read_here(wait);
        ended_ = ended_ || (finished && !came);
        pass_on_notices();
        if (came) {
            count_block();
        } else {
            block_.first = position();
            block_.lost = 0;
            block_.samples.resize(0);
            block_.markers.clear();
        }
        if (ended_ && reader_) {
            reader_->rethrow_failure();
        }
        if (!ended_) {
            watch_silence();
        }
        block_.markers.insert(block_.markers.end(), marks_.begin(), marks_.end());
        marks_.clear();
        return block_.empty() ? nullptr : &block_;
    }

    /// Stops reading. `next` still hands out what is queued, and then the acquisition has ended.
    void stop() {
        stopped_ = true;
        if (reader_) {
            reader_->stop();
        }
    }

    /// Whether the last block has been handed out.
    bool ended() const { return ended_; }

    /// As of the last call of `next`.
    link_state state() const { return ended_ ? link_state::ended : state_; }

    /// What is wrong and what to check; empty while frames flow.
    const std::string& problem() const { return problem_; }

    /// The number of the next frame to be handed out.
    std::int64_t position() const { return counts_.frames + counts_.lost; }

    /// The frames and gaps so far.
    acquisition_counts counts() const {
        auto all = counts_;
        all.overrun = reader_ ? reader_->overrun() : 0;
        return all;
    }

    /// The frame that was taken at a time. For a source that plays flat out, and before the first
    /// frame, it is `position()`.
    std::int64_t frame_at(seconds time) const {
        return block_.clock.known() ? (std::max<std::int64_t>)(block_.clock.frame_at(time), 0)
                                    : position();
    }

    /// Adds a marker for something that happened at `time`, by default now. It comes back in the
    /// next block. Returns its frame.
    std::int64_t mark(std::string label, std::optional<seconds> time = {}, duration length = {}) {
        const auto frame = frame_at(time.value_or(now()) + options_.marker_delay);
        marks_.push_back({frame, length.offset_at(info().rate), std::move(label)});
        return frame;
    }

    /// Asks a simulated person for one of `info().cues`. A real source ignores it.
    void cue(std::string_view what) { source_.cue(what); }

private:
    bool read_here(seconds wait) {
        ended_ = stopped_ || !source_.read(block_, wait);
        return !ended_;
    }

    void tell(const std::string& notice) const {
        if (options_.on_notice) {
            options_.on_notice(notice);
        }
    }

    void pass_on_notices() {
        if (reader_) {
            for (const auto& notice : reader_->take_notices()) {
                tell(notice);
            }
        }
    }

    void count_block() {
        counts_.frames += static_cast<std::int64_t>(block_.samples.length());
        counts_.lost += block_.lost;
        counts_.gaps += block_.lost > 0 ? 1 : 0;
    }

    void watch_silence() {
        if (!block_.samples.empty()) {
            heard_ = now();
            problem_.clear();
            if (std::exchange(state_, link_state::flowing) != link_state::flowing) {
                tell(text("the signal from ", info().name, " is back"));
            }
            return;
        }
        const auto silence = now() - heard_;
        auto fault = reader_ ? reader_->fault() : std::string();
        if (!fault.empty()) {
            state_ = link_state::lost;
            problem_ = std::move(fault);
        } else if (state_ == link_state::flowing && info().speed > 0 && silence > options_.stall &&
                   silence.value * info().rate.value * info().speed > 3) {
            state_ = link_state::stalled;
            problem_ = text(info().name, " has stopped sending; check its power, its cable, and "
                                         "the program that serves it");
            tell(problem_);
        }
        require(state_ == link_state::flowing || silence <= options_.give_up, "no signal for ",
                options_.give_up, ": ", problem_);
    }

    any_source source_;
    acquisition_options options_;
    seconds heard_; // When frames last came. A device is given a second to start.
    block block_;
    std::vector<io::event> marks_;
    acquisition_counts counts_;
    link_state state_ = link_state::flowing;
    std::string problem_;
    bool stopped_ = false;
    bool ended_ = false;
    std::optional<detail::reader_thread> reader_; // Last, so that it is joined first.
};

} // namespace myelin::inline MYELIN_TARGET::hardware
