// Puts the time stamps of an XDF stream on the recording computer's clock, and frames on that
// clock.
//
// The recorder measures each sender's clock offset every few seconds. Between resets of that clock,
// a line is fitted to the offsets with Huber's loss, as in pyxdf. The stamps of a regular stream
// are then replaced by one line for each unbroken stretch. Markers keep their own stamps.
#pragma once

#include <myelin/io/detail/stored.hpp>

namespace myelin::inline MYELIN_TARGET::io::detail {

struct fitted_line {
    double origin = 0;
    double level = 0; // At the origin.
    double slope = 0;

    double operator()(double x) const { return level + (slope * (x - origin)); }
};

// Weighted least squares through `count` points, where `point(i)` gives x, y and the weight.
template <std::invocable<std::size_t> Point>
fitted_line fit_line(std::size_t count, const Point& point) {
    const auto [x0, y0, unused] = point(0);
    double total = 0;
    double x_sum = 0;
    double y_sum = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const auto [x, y, weight] = point(i);
        total += weight;
        x_sum += weight * (x - x0);
        y_sum += weight * (y - y0);
    }
    fitted_line line{x0 + (x_sum / total), y0 + (y_sum / total)};
    double xx = 0;
    double xy = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const auto [x, y, weight] = point(i);
        xx += weight * (x - line.origin) * (x - line.origin);
        xy += weight * (x - line.origin) * (y - line.level);
    }
    line.slope = xx > 1e-12 * total ? xy / xx : 0;
    return line;
}

struct clock_offset {
    double time = 0;  // On the sender's clock.
    double value = 0; // To be added to it.
};

inline fitted_line fit_offsets(std::span<const clock_offset> offsets) {
    constexpr double huber_threshold = 1e-4;
    std::optional<fitted_line> line;
    for (int round = 0; round < 100; ++round) {
        line = fit_line(offsets.size(), [&](std::size_t i) {
            const auto [time, value] = offsets[i];
            const double miss = line ? std::abs(value - (*line)(time)) : 0;
            return std::array{time, value, huber_threshold / (std::max)(miss, huber_threshold)};
        });
    }
    return *line;
}

// A clock was reset where it runs backwards, or where its offset jumps by over a second and stays.
inline bool clock_resets_before(std::span<const clock_offset> offsets, std::size_t i) {
    const auto apart = [&](std::size_t a, std::size_t b) {
        return std::abs(offsets[a].value - offsets[b].value) > 1;
    };
    const bool lone_outlier =
        (i + 1 < offsets.size() && !apart(i - 1, i + 1)) || (i >= 2 && !apart(i - 2, i));
    return offsets[i].time < offsets[i - 1].time || (apart(i - 1, i) && !lone_outlier);
}

// Corrects the stamps in place, and returns the indices of those that follow a reset.
inline std::vector<std::size_t> synchronize(std::span<double> stamps,
                                            std::span<const clock_offset> offsets) {
    std::vector<std::size_t> resets;
    std::size_t done = 0;
    for (std::size_t first = 0, end = 1; first < offsets.size(); first = end++) {
        while (end < offsets.size() && !clock_resets_before(offsets, end)) {
            ++end;
        }
        const auto line = fit_offsets(offsets.subspan(first, end - first));
        // Whether a stamp was taken on the next clock.
        const auto passes = [&](std::size_t i, double before) {
            if (end == offsets.size()) {
                return false;
            }
            const double last = offsets[end - 1].time;
            const double next = offsets[end].time;
            const bool nearer = std::abs(stamps[i] - next) <= std::abs(stamps[i] - last);
            const bool stepped_back = offsets[end].value > offsets[end - 1].value;
            if (!stepped_back) {
                return nearer;
            }
            // Both clocks may have shown this time, so only the order of the stamps can tell.
            return stamps[i] < before - 0.5 || (nearer && stamps[i] < offsets[first].time - 60) ||
                   (next > last && stamps[i] >= next);
        };
        const auto start = done;
        for (double before = -HUGE_VAL; done < stamps.size() && !passes(done, before); ++done) {
            before = stamps[done];
            stamps[done] += line(stamps[done]);
        }
        if (start > 0 && done > start) {
            resets.push_back(start);
        }
    }
    return resets;
}

// The times of a regular stream's frames.
class frame_clock {
public:
    // `stamps` is not empty, and `resets` is as `synchronize` returns it.
    frame_clock(std::span<const double> stamps, hertz nominal,
                const std::vector<std::size_t>& resets)
        : nominal_period_(1 / nominal.value) {
        const double longest = (std::max)(1.0, 500 * nominal_period_);
        std::size_t first = 0;
        for (std::size_t i = 1; i <= stamps.size(); ++i) {
            if (i == stamps.size() || std::abs(stamps[i] - stamps[i - 1]) > longest ||
                std::binary_search(resets.begin(), resets.end(), i)) {
                add_run(stamps.subspan(first, i - first), first);
                first = i;
            }
        }
    }

    double start() const { return stretches_.front().start; }

    // How long the stretches last together.
    double duration() const {
        double sum = 0;
        for (const auto& each : stretches_) {
            sum += each.end() - each.period - each.start;
        }
        return sum;
    }

    // Frames per second by the stamps.
    double rate() const {
        const auto frames = stretches_.back().first + stretches_.back().count;
        return static_cast<double>(frames - stretches_.size()) / duration();
    }

    std::vector<gap> gaps() const {
        std::vector<gap> all;
        for (std::size_t i = 1; i < stretches_.size(); ++i) {
            all.push_back({static_cast<std::int64_t>(stretches_[i].first),
                           {(std::max)(0.0, stretches_[i].start - stretches_[i - 1].end())}});
        }
        return all;
    }

    struct placement {
        std::int64_t frame = 0;
        bool has_sample = false;
    };

    // The nearest frame. A time within a gap falls on the gap; the ends are extrapolated.
    placement frame_at(double time) const {
        const auto next =
            std::partition_point(stretches_.begin() + 1, stretches_.end(),
                                 [&](const stretch& s) { return s.claims_from <= time; });
        const auto& in = *(next - 1);
        const auto offset = nearest_frame((time - in.start) / in.period);
        const auto count = static_cast<std::int64_t>(in.count);
        return {static_cast<std::int64_t>(in.first) +
                    (next == stretches_.end() ? offset : (std::min)(offset, count)),
                offset >= 0 && offset < count};
    }

private:
    struct stretch {
        std::size_t first = 0;
        std::size_t count = 0;
        double start = 0;
        double period = 0;
        double claims_from = 0; // Never falls from one stretch to the next.

        double end() const { return start + (static_cast<double>(count) * period); }
    };

    // Splits a run where samples were lost. After a late burst the stamps catch up; after a loss
    // even the earliest of them stay late.
    void add_run(std::span<const double> stamps, std::size_t first_frame) {
        const auto count = stamps.size();
        const double mean_period = (stamps.back() - stamps.front()) / static_cast<double>(count);
        const double period = std::abs(mean_period - nominal_period_) < 0.1 * nominal_period_
                                  ? mean_period
                                  : nominal_period_;
        const auto earliest = [&](std::size_t from, std::size_t to) {
            double least = HUGE_VAL;
            for (auto i = from; i < to; ++i) {
                least = (std::min)(least, stamps[i] - (static_cast<double>(i) * period));
            }
            return least;
        };
        std::size_t first = 0;
        for (std::size_t i = 1; i < count; ++i) {
            const double excess = stamps[i] - stamps[i - 1] - period;
            if (excess > (std::max)(0.1, 2.5 * period)) {
                const auto reach =
                    static_cast<std::size_t>(std::clamp((1 + excess) / period, 4.0, 16384.0));
                const double shift = earliest(i, (std::min)(count, i + reach)) -
                                     earliest(i - (std::min)(i - first, reach), i);
                if (shift > 0.75 * excess) {
                    add_stretch(stamps.subspan(first, i - first), first_frame + first);
                    first = i;
                }
            }
        }
        add_stretch(stamps.subspan(first), first_frame + first);
    }

    void add_stretch(std::span<const double> stamps, std::size_t first) {
        auto line = fit_line(stamps.size(), [&](std::size_t i) {
            return std::array{static_cast<double>(i), stamps[i], 1.0};
        });
        line.slope = line.slope > nominal_period_ / 1000 ? line.slope : nominal_period_;
        const double earlier = stretches_.empty() ? -HUGE_VAL : stretches_.back().claims_from;
        stretches_.push_back(
            {first, stamps.size(), line(0), line.slope, (std::max)(earlier, line(-0.5))});
    }

    double nominal_period_;
    std::vector<stretch> stretches_;
};

} // namespace myelin::inline MYELIN_TARGET::io::detail
