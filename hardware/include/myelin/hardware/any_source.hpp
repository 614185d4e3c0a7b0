// A source chosen at run time. It puts frames, markers and gaps on one clock: frames are numbered
// from 0, and those that were lost are numbered too, as `stream::position` does.
#pragma once

#include <myelin/hardware/concepts.hpp>
#include <myelin/hardware/detail/frame_clock.hpp>
#include <myelin/hardware/timebase.hpp>
#include <myelin/spatial/names.hpp>

#include <limits>

namespace myelin::inline MYELIN_TARGET::hardware {

/// A gap, if any, then frames that follow each other. Either may be empty.
struct block {
    std::int64_t first = 0;           ///< The number of the first of `samples`.
    std::int64_t lost = 0;            ///< Frames missing just before it.
    frame_buffer<double> samples{};   ///< In the units of their channels.
    std::vector<io::event> markers{}; ///< They may name frames before or after this block.
    clock_line clock{};               ///< When each frame was taken.

    /// One past the last frame.
    std::int64_t end() const { return first + static_cast<std::int64_t>(samples.length()); }
    /// Whether it has no gap, frame or marker.
    bool empty() const { return lost == 0 && samples.empty() && markers.empty(); }
};

/// Holds any `Source`. One thread reads it; `cue` may come from another.
class any_source {
public:
    /// Takes the source over. `clock` stamps the frames that come without a time.
    template <Source S>
    any_source(S source, timebase clock = {})
        : source_(std::make_unique<holder<S>>(std::move(source))), info_(source_->info()),
          time_(std::move(clock)), clock_(info_.rate * (info_.speed > 0 ? info_.speed : 1)) {
        require(!info_.channels.empty(), info_.name, " has no channels");
        raw_.samples = {0, info_.channels.size()};
    }

    /// What the source delivers.
    const source_info& info() const { return info_; }
    /// The clock that its times are on.
    const timebase& clock() const { return time_; }

    /// Whether its signal answers the program, as a simulator's does.
    bool responsive() const { return source_->responsive(); }

    /// Asks a simulated person for one of `info().cues`. A real source ignores it.
    void cue(std::string_view what) { source_->cue(what); }

    /// Keeps only these channels, in this order.
    void pick(const std::vector<std::string>& names) {
        require(!names.empty(), "at least one channel of ", info_.name, " must be picked");
        const auto all = info_.channel_names();
        std::vector<std::size_t> columns;
        std::vector<io::channel> channels;
        for (const auto& name : names) {
            const auto at = spatial::find_channel(all, name).value_or(all.size());
            require(at < all.size(), info_.name, " has no channel \"", name,
                    "\"; its channels run from \"", all.front(), "\" to \"", all.back(), "\"");
            columns.push_back(picked_.empty() ? at : picked_[at]);
            channels.push_back(info_.channels[at]);
        }
        picked_ = std::move(columns);
        info_.channels = std::move(channels);
    }

    /// Waits about `wait` at most for the next block, which may be empty. False at the end.
    /// After `link_lost`, call it again: the outage becomes a gap, measured by the host's clock.
    /// A sample that a `float` cannot hold becomes NaN.
    bool read(block& out, seconds wait) {
        raw_.samples.resize(0);
        raw_.markers.clear();
        raw_.lost = 0;
        raw_.broken = false;
        raw_.time.reset();
        try {
            ended_ = ended_ || !source_->read(raw_, wait);
        } catch (const link_lost&) {
            broken_ = true;
            throw;
        }
        broken_ = broken_ || raw_.broken;
        out.lost = raw_.lost;
        if (!raw_.samples.empty()) {
            keep_time(out);
        }
        out.first = position_ + out.lost;
        out.clock = clock_.line();
        take_samples(out.samples);
        take_markers(out);
        position_ = out.end();
        return !ended_ || !out.empty();
    }

    /// The adapter's latest warning, once; otherwise empty.
    std::string take_warning() { return std::exchange(raw_.warning, {}); }

private:
    struct adapter {
        virtual ~adapter() = default;
        virtual source_info info() = 0;
        virtual bool read(reading& out, seconds wait) = 0;
        virtual bool responsive() const = 0;
        virtual void cue(std::string_view what) = 0;
    };

    template <class S>
    struct holder final : adapter {
        static constexpr bool takes_cues = requires(S& s) { s.cue(std::string_view{}); };
        S source;

        explicit holder(S held) : source(std::move(held)) {}
        source_info info() override { return source.info(); }
        bool read(reading& out, seconds wait) override { return source.read(out, wait); }
        bool responsive() const override { return takes_cues; }
        void cue([[maybe_unused]] std::string_view what) override {
            if constexpr (takes_cues) {
                source.cue(what);
            }
        }
    };

    void keep_time(block& out) {
        const auto time = raw_.time && std::isfinite(raw_.time->value) ? *raw_.time : time_.now();
        const auto last = position_ + static_cast<std::int64_t>(raw_.samples.length()) - 1;
        if (std::exchange(broken_, false) && position_ > 0) {
            // A wild time stamp must not become years of "no decision".
            const auto day = std::llround(86400 * info_.rate.value);
            const auto late = clock_.line().known() ? clock_.line().frame_at(time) - last : 0;
            out.lost = (std::max)({out.lost, late > day ? 0 : late, std::int64_t{1}});
            clock_.reset();
        }
        if (info_.speed > 0) {
            clock_.observe(last + out.lost, time);
        }
    }

    void take_samples(frame_buffer<double>& out) {
        if (out.channels() != info_.channels.size()) {
            out = {0, info_.channels.size()};
        }
        if (picked_.empty()) {
            std::swap(out, raw_.samples);
        } else {
            out.resize(raw_.samples.length());
            for (std::size_t t = 0; t < out.length(); ++t) {
                for (std::size_t c = 0; c < picked_.size(); ++c) {
                    out(t, c) = raw_.samples(t, picked_[c]);
                }
            }
        }
        for (double& value : out.samples()) {
            if (std::abs(value) > (std::numeric_limits<float>::max)()) {
                value = std::numeric_limits<double>::quiet_NaN();
            }
        }
    }

    // Timed markers wait for frames, since an outage leaves the line unsure until then. Those
    // within a second of the last frame do not: it may be the last of all.
    void take_markers(block& out) {
        std::swap(out.markers, raw_.markers);
        for (auto& each : out.markers) {
            each.frame = (std::max<std::int64_t>)(out.first + each.frame, 0);
        }
        std::vector<timed_marker> waiting;
        for (auto& each : raw_.timed_markers) {
            const auto frame = out.clock.known() ? out.clock.frame_at(each.time) : out.first;
            const double away =
                std::abs(static_cast<double>(frame) - static_cast<double>(out.first));
            if (!out.samples.empty() || (out.clock.known() && away <= info_.rate.value)) {
                out.markers.push_back(
                    {(std::max<std::int64_t>)(frame, 0), 0, std::move(each.label)});
            } else {
                waiting.push_back(std::move(each));
            }
        }
        raw_.timed_markers = std::move(waiting);
    }

    std::unique_ptr<adapter> source_;
    source_info info_;
    timebase time_;
    detail::frame_clock clock_;
    reading raw_;
    std::vector<std::size_t> picked_;
    std::int64_t position_ = 0;
    bool broken_ = false;
    bool ended_ = false;
};

} // namespace myelin::inline MYELIN_TARGET::hardware
