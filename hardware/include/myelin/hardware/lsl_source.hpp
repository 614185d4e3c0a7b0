// A Lab Streaming Layer stream of regular samples, with the markers of a second stream.
//
// Time comes from the sample count. LSL has no counter, so only a jump in the time stamps reveals
// lost frames; stamps that merely repeat or come in bursts do not count as one.
#pragma once

#include <myelin/hardware/detail/lsl_inlet.hpp>
#include <myelin/hardware/detail/reconnect.hpp>
#include <myelin/io/detail/voltage.hpp>

namespace myelin::inline MYELIN_TARGET::hardware {

/// Which streams an `lsl_source` opens, and how.
struct lsl_options {
    lsl_query stream{};                 ///< Which one to open.
    std::optional<lsl_query> markers{}; ///< A second stream, whose samples become markers.
    seconds jump{0.5};                  ///< A stamp that is off by more than this starts a gap.
    seconds timeout{5};                 ///< How long to search at first.
    lsl_settings settings{};            ///< For liblsl.
};

/// A `Source`. Its times are those of `steady_time()`.
class lsl_source {
public:
    /// Finds the streams, and connects.
    explicit lsl_source(lsl_options options)
        : options_(std::move(options)), api_(&detail::lsl_api::get(options_.settings)) {
        info_.name = detail::url_of(options_.stream);
        if (options_.markers) {
            markers_.emplace(*api_, *options_.markers, options_.timeout);
        }
        connect(options_.timeout);
    }

    /// What the source delivers.
    const source_info& info() const { return info_; }

    /// Waits about `wait` at most for frames, as `Source` describes.
    bool read(reading& out, seconds wait) {
        if (const auto fault = std::exchange(fault_, {}); !fault.empty()) {
            lose_link(fault);
        }
        if (!inlet_) {
            connect({});
        }
        try {
            inlet_->update_correction();
            read_frames(out, wait);
        } catch (const link_lost& lost) {
            // Reported by the next call, so that the frames before it are kept.
            fault_ = lost.what();
            inlet_.reset();
        }
        read_markers(out);
        return true;
    }

private:
    void connect(seconds search) {
        detail::lsl_inlet inlet(*api_, options_.stream, search);
        const auto words = detail::lsl_api::words;
        const hertz rate{api_->rate(inlet.info())};
        const auto type = words(api_->type(inlet.info()));
        require(io::detail::lower(type) != "gaze", info_.name,
                " is gaze, which is only used live and never stored; open it as gaze");
        require(!inlet.is_text() && rate.value > 0 && inlet.width() > 0, info_.name,
                " is not numbers at a regular rate; if it holds markers, add markers=NAME to a "
                "stream that is");
        void* description = api_->description(inlet.info());
        void* node = api_->child(api_->child(description, "channels"), "channel");
        std::vector<io::channel> channels;
        factors_.clear();
        for (std::size_t c = 0; c < inlet.width(); ++c, node = api_->next_sibling(node)) {
            const auto label = words(api_->child_value(node, "label"));
            const auto unit =
                io::detail::lsl_to_microvolts(words(api_->child_value(node, "unit")),
                                              words(api_->child_value(node, "type")), type);
            channels.push_back({label.empty() ? text("ch", c + 1) : label, unit.unit});
            factors_.push_back(unit.factor);
        }
        if (info_.channels.empty()) {
            info_.rate = rate;
            info_.channels = channels;
            info_.simulated = words(api_->child_value(description, "simulated")) == "true";
        }
        detail::require_unchanged(info_, rate, channels);
        frame_.resize(channels.size());
        held_.reset();
        last_.reset();
        inlet_ = std::move(inlet);
    }

    void read_frames(reading& out, seconds wait) {
        for (std::size_t t = 0; t < 4096; ++t) {
            held_ = held_ ? held_ : inlet_->pull(frame_, t == 0 ? wait : seconds{});
            if (!held_) {
                return;
            }
            const double off = last_ ? (*held_ - *last_).value - (1 / info_.rate.value) : 0;
            if (std::abs(off) > options_.jump.value) {
                if (t > 0) {
                    return;
                }
                out.broken = off < 0 || off > 3600;
                out.lost = out.broken ? 0 : std::llround(off * info_.rate.value);
            }
            out.samples.resize(t + 1);
            for (std::size_t c = 0; c < frame_.size(); ++c) {
                out.samples(t, c) = frame_[c] * factors_[c];
            }
            out.time = last_ = std::exchange(held_, std::nullopt);
        }
    }

    void read_markers(reading& out) {
        auto* inlet = markers_ ? markers_->get() : nullptr;
        if (inlet == nullptr) {
            return;
        }
        try {
            inlet->update_correction();
            while (out.timed_markers.size() < 4096) {
                auto next = inlet->pull_marker();
                if (!next) {
                    break;
                }
                out.timed_markers.push_back(std::move(*next));
            }
        } catch (const link_lost& lost) {
            out.warning = text("markers are missing: ", lost.what());
            markers_->lose();
        }
    }

    lsl_options options_;
    const detail::lsl_api* api_;
    source_info info_;
    std::optional<detail::lsl_inlet> inlet_;
    std::optional<detail::patient_inlet> markers_;
    std::vector<double> factors_;
    std::vector<double> frame_;
    std::optional<seconds> held_; // The time of `frame_`, if it is still to be handed out.
    std::optional<seconds> last_;
    std::string fault_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware
