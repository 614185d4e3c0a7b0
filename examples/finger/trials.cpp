#include <finger/trials.hpp>

#include <myelin/filter/iir.hpp>
#include <myelin/segment/activation.hpp>
#include <myelin/spatial/names.hpp>

#include <set>

namespace finger {
namespace {

using namespace myelin;
using namespace myelin::literals;

bool among(const std::vector<std::string>& names, const std::string& name) {
    return std::find(names.begin(), names.end(), name) != names.end();
}

bool is_kaya(const io::recording& file) { return file.format.find("Kaya") != std::string::npos; }

// Codes 1 to 6 are cues, and the others are breaks.
void name_kaya_codes(io::recording& file, std::string_view name) {
    const auto paradigm = [&](const char* tag) { return name.find(tag) != std::string_view::npos; };
    const auto classes =
        names_no_task(name) ? std::vector<std::string>(6, "no task")
        : paradigm("CLA") || paradigm("HaLT")
            ? std::vector<std::string>{"left hand", "right hand", "passive",
                                       "left leg",  "tongue",     "right leg"}
            : std::vector<std::string>{"thumb", "index", "middle", "ring", "little"};
    std::vector<io::event> cues;
    for (const auto& each : file.events) {
        for (std::size_t k = 0; k < classes.size(); ++k) {
            if (each.label == text(k + 1)) {
                cues.push_back({each.frame, each.length, classes[k]});
            }
        }
    }
    file.events = std::move(cues);
}

// Each trial is ended by the first activation after its cue.
void cut_by_emg(io::recording& file, std::size_t channel, const std::string& name,
                const request& asked) {
    const auto found =
        activations_of(file.samples.view().columns(channel, 1), file.rate, asked.trials);
    const auto frames_in = [&](seconds time) { return duration(time).offset_at(file.rate); };
    std::vector<io::event> cues;
    std::vector<io::event> kept;
    for (const auto& each : file.events) {
        const bool wanted = asked.input.classes.empty() || among(asked.input.classes, each.label);
        (wanted ? cues : kept).push_back(each);
    }
    std::set<std::string> answered;
    std::size_t missed = 0;
    for (std::size_t i = 0; i < cues.size(); ++i) {
        const auto start = cues[i].frame;
        const auto latest = start + frames_in(longest_wait);
        const auto limit = i + 1 < cues.size() ? std::min(cues[i + 1].frame, latest) : latest;
        const auto answer = std::partition_point(found.begin(), found.end(),
                                                 [&](auto each) { return each.begin < start; });
        const auto end = answer == found.end() || answer->begin >= limit
                             ? start
                             : trial_end(*answer, file.rate, asked.method.imagined);
        if (end > start + 1) {
            kept.push_back({start, end - start, cues[i].label});
            answered.insert(cues[i].label);
        } else {
            ++missed;
        }
    }
    const auto& muscle = file.channels[channel].name;
    for (const auto& each : cues) {
        require(answered.contains(each.label), name, ": no activation of ", muscle,
                " follows any event \"", each.label,
                "\"; name the cues with --cues, or take trials from the events with --emg none");
    }
    if (missed > 0) {
        file.warn(text(missed, " of ", cues.size(), " cues have no activation of ", muscle,
                       " after them, and are left out"));
    }
    std::sort(kept.begin(), kept.end(), [](auto& a, auto& b) { return a.frame < b.frame; });
    file.events = std::move(kept);
}

// Muscles, eyes and sync lines would give the movement away.
void keep_eeg(io::recording& file, std::optional<std::size_t> emg, const std::string& file_name) {
    std::vector<std::size_t> kept;

    for (std::size_t c = 0; c < file.channels.size(); ++c) {
        const auto name = spatial::canonical_name(file.channels[c].name);
        bool other = c == emg || (is_kaya(file) && (name.empty() || name.starts_with('X')));
        for (const char* kind : {"EMG", "EOG", "ECG", "EKG", "STATUS", "TRIG", "STI"}) {
            other = other || name.find(kind) <= 1; // Also HEOG and VEOG.
        }
        if (!other) {
            kept.push_back(c);
        }
    }
    require(!kept.empty(), file_name, " has no EEG channel; name some with --channels");
    file.pick(kept);
}

// Windows lie within trials, so the gaps between a file's epochs can go. Ketenci's high-pass then
// runs through the file as through any other, and does not start afresh at each epoch.
void join_epochs(io::recording& file) {
    std::erase_if(file.gaps, [&](const io::gap& gap) {
        const auto starts = [&](auto& each) { return each.frame == gap.frame && each.length > 1; };
        const auto spans = [&](auto& each) {
            return each.frame < gap.frame && each.frame + each.length > gap.frame;
        };
        return std::any_of(file.events.begin(), file.events.end(), starts) &&
               std::none_of(file.events.begin(), file.events.end(), spans);
    });
}

} // namespace

std::optional<std::size_t> emg_channel(const std::vector<std::string>& names,
                                       const std::string& asked) {
    if (!asked.empty()) {
        return asked == "none" ? std::nullopt : std::optional(spatial::channel_index(names, asked));
    }
    for (std::size_t c = 0; c < names.size(); ++c) {
        if (spatial::canonical_name(names[c]).starts_with("EMG")) {
            return c;
        }
    }
    return std::nullopt;
}

std::vector<segment::activation> activations_of(frames<const double> emg, hertz rate,
                                                const trial_settings& how) {
    const auto muscle = filter::apply(
        emg, rate, filter::highpass<4>(20_Hz, {.start = filter::initial_state::steady}));
    const auto found = segment::activations(muscle, rate,
                                            {.window = seconds{how.window},
                                             .threshold = how.threshold,
                                             .shortest = seconds{how.shortest},
                                             .merge = seconds{how.merge}});
    return how.isolated > 0 ? segment::drop_isolated(found, rate, seconds{how.isolated}) : found;
}

std::int64_t trial_end(const segment::activation& answer, hertz rate, bool imagined) {
    return imagined ? answer.begin - duration(0.5_s).offset_at(rate) : answer.middle();
}

bool names_no_task(std::string_view file_name) {
    return spatial::canonical_name(file_name).find("NOMT") != std::string::npos;
}

void find_trials(io::recording& file, const std::string& file_name, const std::string& label,
                 const request& asked) {
    const auto mark = is_kaya(file) ? simulated_code : io::simulated_label;
    const bool simulated = std::erase_if(file.events, [&](auto& e) { return e.label == mark; }) > 0;
    if (is_kaya(file)) {
        name_kaya_codes(file, file_name);
    }
    const auto& cues = asked.trials.cues;
    if (!cues.empty()) {
        std::erase_if(file.events, [&](auto& each) { return !among(cues, each.label); });
        require(!file.events.empty(), file_name, " has none of the events that --cues names");
    }
    const bool whole = !label.empty() && cues.empty() && !is_kaya(file);
    if (whole) {
        file.events = {{0, static_cast<std::int64_t>(file.samples.length()), label}};
    }
    for (auto& each : file.events) {
        each.label = label.empty() ? each.label : label;
    }
    const auto emg = emg_channel(file.channel_names(), asked.trials.emg);
    if (asked.input.trial_length == 0) {
        if (emg && !whole && file.rate.value > 0) {
            cut_by_emg(file, *emg, file_name, asked);
        }
        join_epochs(file);
    }
    if (asked.input.channels.empty()) {
        keep_eeg(file, emg, file_name);
    }
    if (simulated) {
        file.events.insert(file.events.begin(), {0, 0, io::simulated_label});
    }
}

} // namespace finger
