// BrainVision Recorder's Remote Data Access, for the actiCHamp, the V-Amp and their relatives.
// Recorder serves 32-bit floats on port 51244 and 16-bit integers on 51234.
#pragma once

#include <myelin/hardware/byte_channel.hpp>
#include <myelin/hardware/detail/rda_parser.hpp>
#include <myelin/hardware/detail/reconnect.hpp>
#include <myelin/hardware/timebase.hpp>

namespace myelin::inline MYELIN_TARGET::hardware {

/// How an `rda_source` connects.
struct rda_options {
    seconds timeout{5}; ///< For Recorder to start, and before a silent connection is made afresh.
};

/// A `Source`. Markers are labelled "type/description", as in a BrainVision file.
class rda_source {
public:
    /// Where Recorder serves floats.
    static constexpr std::uint16_t usual_port = 51244;

    /// Connects, and waits until Recorder has told its rate and channels.
    explicit rda_source(port server, const rda_options& options = {})
        : link_(std::move(server)), timeout_(options.timeout) {
        info_.name = "rda://" + link_.name();
        reading ignored;
        for (const auto deadline = steady_time() + timeout_;
             next(ignored, {0.05}) != message::start;) {
            if (steady_time() > deadline) {
                lose_link(info_.name,
                          " is connected but not acquiring; start monitoring in Recorder");
            }
        }
        info_.rate = parser_.rate();
        info_.channels = parser_.channels();
    }

    /// What the source delivers.
    const source_info& info() const { return info_; }

    /// Waits about `wait` at most for frames, as `Source` describes.
    bool read(reading& out, seconds wait) {
        const auto came = next(out, wait);
        if (came == message::start) {
            detail::require_unchanged(info_, parser_.rate(), parser_.channels());
            out.broken = true;
        } else if (came == message::stop) {
            lose_link(info_.name, " has stopped acquiring; start monitoring in Recorder");
        } else if (silence_.exceeds(timeout_)) {
            link_.close();
            lose_link(info_.name, " has sent nothing for ", timeout_,
                      "; check the network, and that Recorder is monitoring");
        }
        return true;
    }

private:
    using message = detail::rda_parser::message;

    message next(reading& out, seconds wait) {
        if (!link_.is_open()) {
            parser_ = {};
        } else if (const auto came = parse(out); came != message::none) {
            return came;
        }
        const auto bytes = link_.read(wait);
        if (bytes.empty()) {
            silence_.add(wait);
        } else {
            silence_.end();
        }
        parser_.feed(bytes);
        return parse(out);
    }

    message parse(reading& out) {
        try {
            return parser_.next(out);
        } catch (const error& rubbish) {
            link_.close();
            lose_link(info_.name, " is not sending valid RDA: ", rubbish.what(),
                      "; check the port, which is 51244 or 51234 for Recorder");
        }
    }

    detail::connection link_;
    seconds timeout_;
    source_info info_;
    detail::rda_parser parser_;
    detail::silence silence_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware
