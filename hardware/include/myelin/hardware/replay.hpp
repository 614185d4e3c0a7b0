// Plays a recording as if it were arriving now, with its events and gaps.
#pragma once

#include <myelin/hardware/detail/pacer.hpp>
#include <myelin/io/chunk_reader.hpp>

namespace myelin::inline MYELIN_TARGET::hardware {

/// How a `replay_source` plays.
struct replay_options {
    double speed = 1;                   ///< 0 is flat out.
    bool loop = false;                  ///< Starts again at the end, after a gap of one frame.
    std::string name = "the recording"; ///< For messages.
};

/// A `Source`. A recording with an event labelled "simulated" gives a simulated source.
class replay_source {
public:
    /// Plays samples that are in memory.
    explicit replay_source(io::signal_group group, const replay_options& options = {},
                           timebase clock = {})
        : replay_source(group, group.samples.length(), options, std::move(clock)) {
        fetch_ = [all = std::move(group.samples)](std::size_t first, std::size_t count) {
            return all.slice(first, count);
        };
    }

    /// Plays a file piece by piece, in constant memory.
    explicit replay_source(io::chunk_reader file, const replay_options& options = {},
                           timebase clock = {})
        : replay_source(file.outline(), file.length(), options, std::move(clock)) {
        fetch_ = [shared = std::make_shared<io::chunk_reader>(std::move(file))](std::size_t first,
                                                                                std::size_t count) {
            shared->seek(first);
            return shared->next(count).value().samples;
        };
    }

    /// What the source delivers.
    const source_info& info() const { return info_; }

    /// Waits about `wait` at most for frames, as `Source` describes.
    bool read(reading& out, seconds wait) {
        if (at_ == length_) {
            if (!loop_) {
                return false;
            }
            at_ = 0;
            next_event_ = next_gap_ = 0;
            skip(1);
        }
        for (; next_gap_ < gaps_.size() && gaps_[next_gap_].frame <= at_; ++next_gap_) {
            skip((std::max<std::int64_t>)(duration(gaps_[next_gap_].missing).offset_at(info_.rate),
                                          1));
        }
        const auto until =
            next_gap_ < gaps_.size() ? (std::min)(gaps_[next_gap_].frame, length_) : length_;
        const auto count =
            (std::min)(pacer_.due(played_, wait), static_cast<std::size_t>(until - at_));
        if (count == 0) {
            return true;
        }
        out.samples.append(fetch_(static_cast<std::size_t>(at_), count));
        out.lost = std::exchange(lost_, 0);
        const auto first = at_;
        at_ += static_cast<std::int64_t>(out.samples.length());
        played_ += at_ - first;
        out.time = pacer_.time_of(played_ - 1);
        for (; next_event_ < events_.size() && (events_[next_event_].frame < at_ || at_ == length_);
             ++next_event_) {
            out.markers.emplace_back(events_[next_event_]).frame -= first;
        }
        return true;
    }

private:
    replay_source(const io::signal_group& outline, std::size_t length,
                  const replay_options& options, timebase clock)
        : info_(describe(outline, length, options)), events_(outline.events), gaps_(outline.gaps),
          length_(static_cast<std::int64_t>(length)), loop_(options.loop),
          pacer_(info_.rate, info_.speed, std::move(clock)) {
        info_.simulated = std::erase_if(events_, [](const auto& e) {
                              return e.label == io::simulated_label;
                          }) > 0;
        io::detail::sort_events(events_);
    }

    static source_info describe(const io::signal_group& outline, std::size_t length,
                                const replay_options& options) {
        require(length > 0, options.name, " holds no samples");
        require(outline.rate.value > 0, options.name,
                " does not store its sample rate; give one, as in replay:FILE?rate=1000");
        return {options.name, outline.rate, outline.channels, false, options.speed};
    }

    void skip(std::int64_t count) {
        lost_ += count;
        played_ += count;
    }

    source_info info_;
    std::vector<io::event> events_;
    std::vector<io::gap> gaps_;
    std::int64_t length_;
    bool loop_;
    detail::pacer pacer_;
    std::function<frames<const double>(std::size_t, std::size_t)> fetch_;
    std::int64_t at_ = 0;     // In the recording.
    std::int64_t played_ = 0; // Gaps and loops included.
    std::int64_t lost_ = 0;
    std::size_t next_event_ = 0;
    std::size_t next_gap_ = 0;
};

} // namespace myelin::inline MYELIN_TARGET::hardware
