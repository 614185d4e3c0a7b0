// Runs a model on a live source. While the signal is missing, the answer is "no decision".
#pragma once

#include <myelin/core/model.hpp>
#include <myelin/hardware/acquisition.hpp>

namespace myelin::inline MYELIN_TARGET::hardware {

/// Refuses a source whose rate or channels are not those of a model's `input()`. Names match as
/// in `spatial::find_channel`. Channels that are only counted, as ch1, ch2 and so on, match any
/// names.
inline void require_fit(const layout& input, const source_info& source) {
    try {
        myelin::detail::require_match(input, {source.rate, source.channel_names()}, kind::signal);
    } catch (const error& mismatch) {
        fail("the model does not fit ", source.name, ": ", mismatch.what());
    }
}

/// A model's stream, or anything else that takes frames and gaps.
template <class S, class Sink>
concept BlockStream = requires(S& stream, frames<const double> samples, Sink& sink) {
    stream.gap(std::size_t{}, sink);
    stream.push(samples, sink);
};

/// Gives a block to a stream: first its gap, then its frames.
template <class Sink, BlockStream<Sink> S>
void feed(S& stream, const block& in, Sink&& sink) {
    if (in.lost > 0) {
        stream.gap(static_cast<std::size_t>(in.lost), sink);
    }
    if (!in.samples.empty()) {
        stream.push(in.samples.view(), sink);
    }
}

/// A model from a signal to decisions, or a wrapper that hides one's type.
template <class M>
concept LiveModel = requires(const M& model) {
    requires Sample<typename M::value_type>;
    { model.input() } -> std::convertible_to<const layout&>;
    model.classes().size();
    model.stream();
};

/// Joins an acquisition, which must outlive it, to a new stream of a model.
template <LiveModel M>
class decoder {
public:
    /// The type of the model's samples and scores.
    using value_type = typename M::value_type;

    /// Refuses a source that the model does not fit.
    decoder(acquisition& source, const M& model)
        : source_(&source), stream_(model.stream()), start_(source.position()),
          no_scores_(model.classes().size(), std::numeric_limits<value_type>::quiet_NaN()) {
        require_fit(model.input(), source.info());
    }

    /// Waits about `wait` at most, and calls `sink` with each new decision, stamped in the source's
    /// frames. As soon as the source stalls, is lost, fails or ends, and four times a second while
    /// it is missing, `sink` gets one with `no_label`, NaN scores and an empty stamp that is not
    /// valid. Returns the block that was used, if any, for a recorder. `preview` sees that block
    /// first, and so can turn its markers into marks.
    template <std::invocable<const decision<value_type>&> Sink>
    const block* poll(Sink&& sink, seconds wait = {0.05},
                      const std::function<void(const block&)>& preview = {}) {
        const block* in = nullptr;
        try {
            in = source_->next(wait);
        } catch (...) {
            sink(no_decision());
            throw;
        }
        if (in != nullptr) {
            if (preview) {
                preview(*in);
            }
            feed(stream_, *in, [&](decision<value_type> made) {
                made.when.begin += start_;
                made.when.end += start_;
                sink(made);
            });
        }
        if (source_->state() == link_state::flowing) {
            remind_.reset();
        } else if (!remind_ || source_->now() >= *remind_) {
            remind_ = source_->now() + seconds{0.25};
            sink(no_decision());
        }
        return in;
    }

    /// The model's stream, to be given marks. Its frame 0 is the source's frame when this was made.
    auto& stream() { return stream_; }

private:
    decision<value_type> no_decision() const {
        return {{}, no_scores_, {source_->position(), source_->position(), -1, false}};
    }

    acquisition* source_;
    decltype(std::declval<const M&>().stream()) stream_;
    std::int64_t start_;
    std::vector<value_type> no_scores_;
    std::optional<seconds> remind_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware
