// A home-made amplifier that prints one line of numbers for each frame.
//
// The first line after connecting may be cut, so it is never used as a frame. The channels are
// settled by the first three lines in a row that agree. After that, any other line is a lost frame.
#pragma once

#include <myelin/hardware/byte_channel.hpp>
#include <myelin/hardware/detail/line_parser.hpp>
#include <myelin/hardware/detail/reconnect.hpp>
#include <myelin/hardware/timebase.hpp>
#include <myelin/io/detail/packet_counter.hpp>
#include <myelin/io/detail/voltage.hpp>

#include <deque>

namespace myelin::inline MYELIN_TARGET::hardware {

/// What the lines of a `serial_source` mean.
struct serial_options {
    hertz rate{};                     ///< Lines a second. The device does not say.
    std::vector<std::string> names{}; ///< By default, from labels or from a line of names.
    std::string unit{};               ///< Of (number - offset) * scale. Voltages become µV.
    double offset = 0;                ///< The number that stands for zero.
    double scale = 1;                 ///< From a step of the number to `unit`.
    std::size_t counter = 0;          ///< If above 0, the first number counts frames, modulo this.
    seconds timeout{5}; ///< For the first lines, and before a silent port is opened afresh.
};

/// A `Source`.
class serial_source {
public:
    /// Opens the port, and waits for the first lines.
    serial_source(port device, serial_options options)
        : link_(std::move(device)), options_(std::move(options)),
          counter_(options_.counter, options_.counter > 0 ? 1 : 0),
          skip_(counter_.exists() ? 1 : 0) {
        info_ = {"serial:" + link_.name(), options_.rate};
        require(options_.rate.value > 0, info_.name, " needs its sample rate, as in ", info_.name,
                "?rate=500");
        for (const auto deadline = steady_time() + options_.timeout; !settle({0.05});) {
            if (steady_time() > deadline) {
                complain();
            }
        }
        width_ = lines_.front().values.size();
        require(width_ > skip_, info_.name, " sends nothing but its counter");
        auto names = lines_.front().labels;
        if (names.back().empty() && heading_.size() == width_) {
            names = heading_;
        }
        names.erase(names.begin(), names.begin() + static_cast<std::ptrdiff_t>(skip_));
        const auto unit = io::detail::to_microvolts(options_.unit);
        options_.scale *= unit.factor;
        info_.channels = detail::named_channels(names, options_.names, unit.unit, info_.name);
    }

    /// What the source delivers.
    const source_info& info() const { return info_; }

    /// Waits about `wait` at most for frames, as `Source` describes.
    bool read(reading& out, seconds wait) {
        const auto begun = steady_time();
        if (!link_.is_open() || !settled_) {
            if (settle(wait) && lines_.front().values.size() != width_) {
                fail(info_.name, " came back with ", lines_.front().values.size(),
                     " numbers on a line, after ", width_, "; restore its sketch, or start again");
            }
        } else if (lines_.empty()) {
            receive(wait);
        }
        if (settled_) {
            take_frames(out);
        }
        if (out.samples.empty()) {
            // Part of a line ends the wait early.
            silence_.add((std::min)(wait, steady_time() - begun));
        } else if (silence_.end() > detail::longest_pause(info_.rate)) {
            out.broken = true;
        }
        if (silence_.exceeds(options_.timeout)) {
            complain();
        }
        return true;
    }

private:
    void receive(seconds wait) {
        parser_.feed(link_.read(wait));
        for (detail::number_line line; parser_.next(line);) {
            last_text_ = line.text;
            if (!std::exchange(first_line_, false) || line.values.empty()) {
                lines_.push_back(std::move(line));
            }
        }
    }

    bool settle(seconds wait) {
        if (!link_.is_open()) {
            parser_ = {};
            lines_.clear();
            last_text_.clear();
            counter_.reset();
            first_line_ = true;
            settled_ = false;
        }
        receive(wait);
        while (!settled_ && lines_.size() >= 3) {
            const auto width = lines_[0].values.size();
            settled_ =
                width > 0 && lines_[1].values.size() == width && lines_[2].values.size() == width;
            if (!settled_) {
                if (width == 0 && is_heading(lines_[0])) {
                    heading_ = lines_[0].labels;
                }
                lines_.pop_front();
            }
        }
        return settled_;
    }

    // Names differ from each other, as a line of units seldom does.
    static bool is_heading(const detail::number_line& line) {
        auto names = line.labels;
        std::sort(names.begin(), names.end());
        return !names.empty() && !names.front().empty() &&
               std::adjacent_find(names.begin(), names.end()) == names.end();
    }

    // Stops before a second gap, since a reading has only one.
    void take_frames(reading& out) {
        for (; !lines_.empty(); lines_.pop_front()) {
            const auto& line = lines_.front();
            const bool whole = line.values.size() == width_;
            const auto lost = whole ? counter_.skipped(line.values[0]) : counter_.exists() ? 0 : 1;
            if (lost > 0 && !out.samples.empty()) {
                return;
            }
            // A counter that has started again is no measure of what was lost.
            const bool wild = static_cast<double>(lost) > 60 * info_.rate.value;
            out.broken = out.broken || wild;
            out.lost += wild ? 0 : lost;
            if (whole) {
                last_text_.clear();
                counter_.accept(line.values[0]);
                out.samples.resize(out.samples.length() + 1);
                for (std::size_t c = skip_; c < width_; ++c) {
                    out.samples(out.samples.length() - 1, c - skip_) =
                        (line.values[c] - options_.offset) * options_.scale;
                }
            } else if (const auto count = ++bad_lines_; (count & (count - 1)) == 0) {
                out.warning = text(info_.name, " sent ", io::detail::excerpt(line.text),
                                   " instead of ", width_, " numbers (bad lines so far: ", count,
                                   "); check the cable and the baud rate");
            }
        }
    }

    [[noreturn]] void complain() {
        link_.close();
        if (last_text_.empty()) {
            lose_link(info_.name, " sends no lines; check its power, the baud rate, and that the "
                                  "sketch ends each frame with println");
        }
        lose_link(info_.name, " is not sending lines of numbers; the last was ",
                  io::detail::excerpt(last_text_),
                  ". Check its power, the baud rate and the sketch");
    }

    detail::connection link_;
    serial_options options_;
    io::detail::packet_counter counter_;
    std::size_t skip_;
    source_info info_;
    detail::line_parser parser_;
    std::deque<detail::number_line> lines_;
    std::vector<std::string> heading_;
    std::string last_text_;
    detail::silence silence_;
    std::size_t width_ = 0;
    std::size_t bad_lines_ = 0;
    bool first_line_ = true;
    bool settled_ = false;
};

} // namespace myelin::inline MYELIN_TARGET::hardware
