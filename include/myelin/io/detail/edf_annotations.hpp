// The annotation signals of EDF+: when each record starts, and what happened when.
//
// A signal holds lists of the form "+onset[0x15 duration]0x14 text 0x14 ... 0x00". The first list
// of a record starts with an empty text, and its onset is the record's own.
#pragma once

#include <myelin/io/detail/records.hpp>

namespace myelin::inline MYELIN_TARGET::io::detail {

struct edf_annotation {
    double onset = 0;
    double duration = 0;
    std::string label;
};

// Records that follow each other without a break.
struct edf_stretch {
    std::size_t record = 0;
    double start = 0;
    double missing = 0; // Before it, in seconds.
};

class edf_timeline {
public:
    // `tolerance` is how far a record may start from its place without that being a gap.
    edf_timeline(double record_seconds, double tolerance, bool discontinuous, encoding from)
        : record_seconds_(record_seconds), tolerance_(tolerance), discontinuous_(discontinuous),
          encoding_(from) {}

    // Takes the first annotation signal of the next record. False if the record cannot be placed.
    bool add_record(std::string_view bytes, stored_recording& stored) {
        const auto start = add_annotations(bytes, stored);
        if (!start && discontinuous_) {
            return false;
        }
        if (!start) {
            doubt(stored, "has no start time");
        } else if (records_ == 0) {
            stretches_.front().start = *start;
        } else if (record_seconds_ > 0) {
            place(*start, stored);
        }
        previous_ = start.value_or(previous_ + record_seconds_);
        ++records_;
        return true;
    }

    // Returns the onset of the first list, if that keeps the time.
    std::optional<double> add_annotations(std::string_view bytes, stored_recording& stored) {
        std::optional<double> start;
        for (bool first = true;; first = false) {
            bytes.remove_prefix((std::min)(bytes.find_first_not_of('\0'), bytes.size()));
            const auto list = bytes.substr(0, bytes.find('\0'));
            if (trim(list).empty()) {
                return start;
            }
            bytes.remove_prefix(list.size());
            const auto parts = split(list, '\x14');
            const auto times = split(parts.front(), '\x15');
            const double onset = parse_number(times[0]).value_or(HUGE_VAL);
            const double duration = times.size() == 1 ? 0 : parse_number(times[1]).value_or(-1);
            const bool timed = std::abs(onset) < 1e12 && duration >= 0 && duration < 1e12;
            if (parts.size() < 2 || !timed) {
                stored.warn("a damaged annotation was left out: ",
                            excerpt(field_text(list, encoding_)));
                continue;
            }
            if (first && parts[1].empty()) {
                start = onset;
            }
            for (std::size_t i = 1; i < parts.size(); ++i) {
                if (!parts[i].empty()) {
                    annotations_.push_back({onset, duration, field_text(parts[i], encoding_)});
                }
            }
        }
    }

    bool has_annotations() const { return !annotations_.empty(); }

    // Gives a group the events and gaps, in its own frames.
    void describe(signal_group& group) const {
        for (const auto& each : annotations_) {
            const double from = stored_time(each.onset);
            const double length = stretches_.size() == 1
                                      ? each.duration
                                      : stored_time(each.onset + each.duration) - from;
            group.events.push_back({nearest_frame(from * group.rate.value),
                                    nearest_frame(length * group.rate.value), each.label});
        }
        // A group of events alone has no samples for a gap to lie between.
        for (std::size_t i = 1; !group.channels.empty() && i < stretches_.size(); ++i) {
            group.gaps.push_back(
                {nearest_frame(before(stretches_[i]) * group.rate.value), {stretches_[i].missing}});
        }
    }

private:
    double before(const edf_stretch& stretch) const {
        return static_cast<double>(stretch.record) * record_seconds_;
    }

    void place(double start, stored_recording& stored) {
        const auto& last = stretches_.back();
        const double expected =
            last.start + (static_cast<double>(records_ - last.record) * record_seconds_);
        // Writers of continuous files round their start times, or let them follow another clock.
        const double jump = start - (discontinuous_ ? expected : previous_ + record_seconds_);
        const double allowed = discontinuous_ ? tolerance_ : record_seconds_ / 2;
        if (jump > allowed && start > expected) {
            stretches_.push_back({records_, start, start - expected});
            if (!discontinuous_) {
                doubt(stored, "starts after a gap, although the file is marked as continuous");
            }
        } else if (start < expected - allowed) {
            doubt(stored, "starts before the one before it ends");
            if (discontinuous_) {
                stretches_.push_back({records_, (std::max)(start, last.start), 0});
            }
        }
    }

    void doubt(stored_recording& stored, std::string_view what) {
        if (std::find(doubts_.begin(), doubts_.end(), what) == doubts_.end()) {
            doubts_.push_back(what);
            stored.warn("record ", records_ + 1, " ", what, "; later ones may too");
        }
    }

    // Seconds of stored samples before a moment. A moment within a gap falls on the gap.
    double stored_time(double moment) const {
        const auto next =
            std::upper_bound(stretches_.begin() + 1, stretches_.end(), moment,
                             [](double time, const edf_stretch& s) { return time < s.start; });
        const double time = before(*(next - 1)) + (moment - (next - 1)->start);
        return next == stretches_.end() ? time : (std::min)(time, before(*next));
    }

    double record_seconds_;
    double tolerance_;
    bool discontinuous_;
    encoding encoding_;
    std::size_t records_ = 0;
    double previous_ = 0;
    std::vector<edf_stretch> stretches_{edf_stretch{}};
    std::vector<edf_annotation> annotations_;
    std::vector<std::string_view> doubts_;
};

} // namespace myelin::inline MYELIN_TARGET::io::detail
