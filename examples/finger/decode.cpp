// One decision for each cue: a fixed time after it or, for ketenci with EMG, once the movement
// ends.
#include <finger/live_source.hpp>
#include <finger/methods.hpp>
#include <finger/trials.hpp>

#include <common/terminal.hpp>
#include <live/decisions.hpp>
#include <live/model_files.hpp>

#include <myelin/hardware/decoder.hpp>

namespace finger {
namespace {

using namespace myelin;
using namespace myelin::literals;

// Gives the EEG to the model, and turns cues into its marks. The EMG, if any, is the last channel.
class trial_stream {
public:
    trial_stream(const app::any_model& model, const method_settings& settings,
                 trial_settings trials, bool emg)
        : stream_(model.stream()), form_(model.input()), settings_(settings),
          trials_(std::move(trials)), emg_(emg) {}

    void push(frames<const double> samples, const app::decision_sink& sink) {
        // In tenths of a second, so that decisions do not depend on how the source parts its
        // blocks.
        const auto tenth = in_frames(0.1_s);
        while (!samples.empty()) {
            const auto count =
                std::min(samples.length(), static_cast<std::size_t>(tenth - (position_ % tenth)));
            const auto part = samples.slice(0, count);
            samples = samples.slice(count, samples.length() - count);
            take_cues(position_ + static_cast<std::int64_t>(count));
            stream_.push(part.columns(0, form_.width()), sink);
            position_ += static_cast<std::int64_t>(count);
            if (emg_) {
                muscle_.append(part.columns(form_.width(), 1));
                if (position_ % tenth == 0) {
                    end_trial();
                }
            }
        }
    }

    void gap(std::size_t count, const app::decision_sink& sink) {
        stream_.gap(count, sink);
        position_ += static_cast<std::int64_t>(count);
        muscle_.resize(0);
        drop_trial("the signal broke off");
    }

    /// Call it before pushing the cue's frame, or within a second after.
    void cue(std::int64_t frame) {
        cues_.insert(std::upper_bound(cues_.begin(), cues_.end(), frame), frame);
    }

private:
    std::int64_t in_frames(seconds time) const { return duration(time).offset_at(form_.rate); }

    void take_cues(std::int64_t before) {
        for (; !cues_.empty() && cues_.front() < before; cues_.erase(cues_.begin())) {
            if (emg_) {
                drop_trial("no movement followed it");
                open_ = cues_.front();
            } else {
                mark(cues_.front(), cues_.front() + in_frames(settings_.to));
            }
        }
    }

    void mark(std::int64_t begin, std::int64_t end) const {
        if (!stream_.mark({begin, end, 0})) {
            app::tell("warning: a cue was left out, since too many trials are open");
        }
    }

    void drop_trial(std::string_view why) {
        if (const auto cue = std::exchange(open_, std::nullopt)) {
            app::tell(text("No decision for the cue at ",
                           static_cast<double>(*cue) / form_.rate.value, " s: ", why, "."));
        }
    }

    // The same detection as in training, on the EMG of the last half minute. Its threshold depends
    // on the movement itself, so it is run afresh, but only while a trial could end.
    void end_trial() {
        const auto kept =
            std::min(muscle_.length(), static_cast<std::size_t>(in_frames(longest_wait + 10_s)));
        if (muscle_.length() > 2 * kept) {
            muscle_ = frame_buffer<double>::copy_of(muscle_.slice(muscle_.length() - kept, kept));
        }
        const auto first = position_ - static_cast<std::int64_t>(kept);
        const auto pause = in_frames(seconds{trials_.merge + trials_.window});
        if (!open_ || position_ - first < in_frames(1_s) ||
            position_ - *open_ <= std::min(pause, in_frames(longest_wait))) {
            return;
        }
        const auto recent = muscle_.slice(muscle_.length() - kept, kept);
        for (const auto& found : activations_of(recent, form_.rate, trials_)) {
            const auto end = first + trial_end(found, form_.rate, settings_.imagined);
            if (end > *open_ + 1 && first + found.begin >= *open_ &&
                first + found.end + pause < position_) {
                return mark(*std::exchange(open_, std::nullopt), end);
            }
        }
        if (position_ - *open_ > in_frames(longest_wait)) {
            drop_trial("no movement followed it");
        }
    }

    app::any_stream stream_;
    layout form_;
    method_settings settings_;
    trial_settings trials_;
    bool emg_;
    std::int64_t position_ = 0;
    std::vector<std::int64_t> cues_;
    std::optional<std::int64_t> open_;
    frame_buffer<double> muscle_{0, 1};
};

// A hardware::LiveModel that serves once.
struct trial_model {
    using value_type = float;
    layout form;
    std::vector<std::string> names;
    trial_stream first;

    const layout& input() const { return form; }
    const std::vector<std::string>& classes() const { return names; }
    trial_stream stream() const { return first; }
};

void give_cues(const hardware::block& block, trial_stream& to, const request& asked,
               std::int64_t every) {
    const auto& wanted = asked.trials.cues;
    for (const auto& marker : block.markers) {
        const bool named = std::find(wanted.begin(), wanted.end(), marker.label) != wanted.end();
        if (every == 0 && (wanted.empty() ? marker.label != io::simulated_label : named)) {
            to.cue(marker.frame);
        }
    }
    if (every > 0 && block.end() / every > block.first / every) {
        app::tell("Go");
        to.cue(block.end());
    }
}

} // namespace

void decode(const request& asked, const live_request& live) {
    const auto file = app::read_model(live.model);
    const auto settings = method_settings::from_notes(file.header().notes);
    const auto model = method_named(settings.method).load(file, settings);
    auto source = open_source(live.source, settings.imagined);
    if (settings.simulated && !source.info().simulated) {
        app::tell("warning: the model learned from a simulated signal");
    }

    const auto present = source.info().channel_names();
    const auto emg =
        settings.method == "ketenci" ? emg_channel(present, asked.trials.emg) : std::nullopt;
    auto names = model.input().names;
    if (emg) {
        names.push_back(present[*emg]);
    }
    source.pick(names);
    const trial_model cued{{model.input().rate, source.info().channel_names()},
                           model.classes(),
                           {model, settings, asked.trials, emg.has_value()}};
    hardware::require_fit(cued.input(), source.info());

    const auto every = duration(seconds{live.cue_every}).offset_at(model.input().rate);
    const auto attach = [&](hardware::acquisition& running) -> app::decision_poll {
        const auto decoder = std::make_shared<hardware::decoder<trial_model>>(running, cued);
        return [decoder, every, &asked](const app::decision_sink& sink) {
            decoder->poll(sink, 0.05_s, [&](const hardware::block& block) {
                give_cues(block, decoder->stream(), asked, every);
            });
        };
    };
    app::decode_live(std::move(source), model.classes(), attach, live.source, live.decode);
}

} // namespace finger
