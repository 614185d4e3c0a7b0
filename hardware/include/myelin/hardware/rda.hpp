// BrainVision Recorder's Remote Data Access, for the actiCHamp, the V-Amp and their relatives.
// Recorder serves 32-bit floats on port 51244 and 16-bit integers on 51234.
#pragma once

#include <myelin/hardware/byte_channel.hpp>
#include <myelin/hardware/detail/reconnect.hpp>
#include <myelin/hardware/rda_parser.hpp>
#include <myelin/hardware/timebase.hpp>

namespace myelin::inline MYELIN_TARGET::hardware {

/// A `Source`. Markers are labelled "type/description", as in a BrainVision file.
class rda_source {
public:
    static constexpr std::uint16_t usual_port = 51244;

    /// Waits up to `patience` for Recorder to start. A connection silent that long is made afresh.
    explicit rda_source(port server, seconds patience = {5})
        : link_(std::move(server)), patience_(patience) {
        info_.name = "rda://" + link_.name();
        reading ignored;
        for (const auto deadline = steady_time() + patience;
             next(ignored, {0.05}) != message::start;) {
            if (steady_time() > deadline) {
                lose_link(info_.name,
                          " is connected but not acquiring; start monitoring in Recorder");
            }
        }
        info_.rate = parser_.rate();
        info_.channels = parser_.channels();
    }

    const source_info& info() const { return info_; }

    bool read(reading& out, seconds wait) {
        const auto came = next(out, wait);
        if (came == message::start) {
            detail::require_unchanged(info_, parser_.rate(), parser_.channels());
            out.broken = true;
        } else if (came == message::stop) {
            lose_link(info_.name, " has stopped acquiring; start monitoring in Recorder");
        } else if (silence_.exceeds(patience_)) {
            link_.close();
            lose_link(info_.name, " has sent nothing for ", patience_,
                      "; check the network, and that Recorder is monitoring");
        }
        return true;
    }

private:
    using message = rda_parser::message;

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
    seconds patience_;
    source_info info_;
    rda_parser parser_;
    detail::silence silence_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware
