// Gaze from an LSL stream whose first two channels are x and y, with NaN where the eyes are lost.
#pragma once

#include <myelin/hardware/detail/lsl_inlet.hpp>
#include <myelin/hardware/gaze.hpp>

namespace myelin::inline MYELIN_TARGET::hardware {

/// Which stream `lsl_gaze` follows, and how.
struct lsl_gaze_options {
    lsl_query stream{.type = "gaze"}; ///< Which one to open.
    seconds stale{0.25};              ///< A point is forgotten this long after it was fetched.
    seconds timeout{5};               ///< How long to search at first.
    lsl_settings settings{};          ///< For liblsl.
};

/// Call the tracker often. A lost stream is searched for in the background. The stream's own time
/// stamps are not used, since Tobii's are on the tracker's clock.
inline gaze_tracker lsl_gaze(const lsl_gaze_options& options = {}) {
    const auto stream = std::make_shared<detail::patient_inlet>(
        detail::lsl_api::get(options.settings), options.stream, options.timeout);
    const auto usable = [](const detail::lsl_inlet& inlet) {
        return inlet.width() >= 2 && !inlet.is_text();
    };
    require(usable(*stream->get()), detail::url_of(options.stream),
            " is not gaze: it needs the numbers x and y");
    return [stream, usable, stale = options.stale, latest = std::optional<gaze_point>(),
            fetched = seconds{}]() mutable {
        try {
            if (auto* inlet = stream->get(); inlet != nullptr && usable(*inlet)) {
                for (std::vector<double> frame(inlet->width()); inlet->pull(frame, {});) {
                    fetched = steady_time();
                    latest = std::isfinite(frame[0] + frame[1])
                                 ? std::optional(gaze_point{frame[0], frame[1]})
                                 : std::nullopt;
                }
            }
        } catch (const link_lost&) {
            stream->lose();
            latest.reset();
        }
        return steady_time() - fetched > stale ? std::nullopt : latest;
    };
}

} // namespace myelin::inline MYELIN_TARGET::hardware
