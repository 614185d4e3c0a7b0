#include <speller/ssvep_data.hpp>

#include <speller/letters.hpp>

#include <common/files.hpp>
#include <common/terminal.hpp>

#include <myelin/core/read_number.hpp>
#include <myelin/filter/iir.hpp>
#include <myelin/io/file.hpp>

#include <map>
#include <set>

namespace spell {
namespace ssvep {

using namespace myelin;

// The number at the start of a text, and what follows it.
std::pair<double, std::string_view> leading_number(std::string_view words) {
    double number = 0;
    const auto* end = read_number(words, number).ptr;
    words.remove_prefix(static_cast<std::size_t>(end - words.data()));
    words.remove_prefix(std::min(words.find_first_not_of(" _"), words.size()));
    return {std::isfinite(number) ? number : 0, words};
}

// Causal, and afresh after each gap, as in the sets' reference figures.
void notch(io::recording& file, double mains) {
    const auto stage = filter::notch(hertz{mains}, {.start = filter::initial_state::steady});
    std::size_t begin = 0;
    for (std::size_t g = 0; g <= file.gaps.size(); ++g) {
        const auto end = g < file.gaps.size() ? static_cast<std::size_t>(file.gaps[g].frame)
                                              : file.samples.length();
        const auto part = file.samples.slice(begin, end - begin);
        copy_frames(filter::apply(part, file.rate, stage).view(), part);
        begin = end;
    }
}

// A cue names the light, and 32779 starts its 5 s. The first second is for finding the light.
void label_exoskeleton(io::recording& file) {
    const std::map<std::string, std::string> cues{
        {"33024", "rest"}, {"33025", "13Hz"}, {"33026", "21Hz"}, {"33027", "17Hz"}};
    const auto second = duration(seconds{1}).offset_at(file.rate);
    std::string cued;
    for (const auto& event : std::exchange(file.events, {})) {
        if (const auto cue = cues.find(event.label); cue != cues.end()) {
            cued = cue->second;
        } else if (event.label == "32779" && !cued.empty()) {
            file.events.push_back({event.frame + second, 4 * second, std::exchange(cued, {})});
        }
    }
}

void label_oz(io::recording& file) {
    require(file.channels.size() == 19 && !file.events.empty() && file.events.size() % 32 == 0,
            "an eeg.npy of oz-speller must hold trials x 32 classes x 19 channels x samples");
    for (std::size_t i = 0; i < file.events.size(); ++i) {
        file.events[i].label = text(8 + (i % 32 / 4), "Hz ", 90 * (i % 4), "°");
    }
}

std::vector<app::source> public_sources(const app::input_settings& input, bool notched) {
    const bool oz = input.dataset == "oz-speller";
    require(oz || input.dataset == "exoskeleton", "there is no SSVEP set \"", input.dataset,
            "\"; there are: ", app::joined(ssvep_datasets()));
    const auto amend = [oz, notched](io::recording& file) {
        (oz ? label_oz : label_exoskeleton)(file);
        if (notched) {
            notch(file, oz ? 60 : 50);
        }
    };
    std::vector<app::source> sources;
    for (const auto& folder : app::entries_of(app::dataset_folder(input))) {
        const auto name = io::path_text(folder.filename());
        if (oz && is_directory(folder) && exists(folder / "eeg.npy")) {
            const io::read_options axes{.rate = hertz{300}, .channel_axis = 2, .time_axis = 3};
            sources.push_back({folder / "eeg.npy", "", name, "", axes, amend});
        } else if (!oz && is_directory(folder)) {
            for (const auto& file : app::entries_of(folder)) {
                if (file.extension() == ".gdf") {
                    sources.push_back({file, "", "", name, {}, amend});
                }
            }
        }
    }
    return sources;
}

// Gives the user's labels names that say their frequencies.
class label_names {
public:
    explicit label_names(const std::vector<std::string>& pairs) {
        for (const auto& pair : pairs) {
            const auto equals = pair.rfind('=');
            const auto label = pair.substr(0, equals);
            const auto value = in_lower_case(pair.substr(equals + 1));
            const auto [frequency, unit] = leading_number(value);
            require(equals != std::string::npos &&
                        (value == "rest" || (frequency > 0 && (unit.empty() || unit == "hz"))),
                    "--frequencies takes LABEL=HZ or LABEL=rest, not \"", pair, "\"");
            const auto name = value == "rest" ? value : text(frequency, "Hz ", label);
            require(names_.emplace(label, name).second, "--frequencies names \"", label,
                    "\" twice");
        }
    }

    // Empty for a label that is no trial's.
    std::string operator()(const std::string& label) {
        met_.insert(label);
        if (const auto found = names_.find(label); found != names_.end()) {
            return found->second;
        }
        if (const auto frequency = frequency_in(label); frequency && names_.empty()) {
            return *frequency > 0 ? label : "rest";
        }
        ignored_.insert(label);
        return {};
    }

    // A cue lasts until the next event, even one that is dropped here.
    void relabel(io::recording& file, const std::string& name) {
        const auto all = std::exchange(file.events, {});
        bool any = false;
        for (auto event : all) {
            const auto later = std::find_if(all.begin(), all.end(), [&](const io::event& other) {
                return other.frame > event.frame;
            });
            if (event.length <= 1 && later != all.end()) {
                event.length = later->frame - event.frame;
            }
            const bool mark = event.label == "simulated";
            event.label = mark ? event.label : (*this)(event.label);
            any = any || (!mark && !event.label.empty());
            if (!event.label.empty()) {
                file.events.push_back(std::move(event));
            }
        }
        require(any || all.empty(), name, " has no label that says a frequency; ", advice());
    }

    std::string advice() const {
        std::vector<std::string> some(ignored_.begin(), ignored_.end());
        some.resize(std::min(some.size(), std::size_t{12}));
        return text("name trials such as \"13Hz\" or \"rest\", or give --frequencies LABEL=HZ for "
                    "those among: ",
                    app::joined(some));
    }

    void finish(app::corpus& all) const {
        for (const auto& [label, name] : names_) {
            require(met_.contains(label), "there is no label \"", label,
                    "\"; there are: ", app::joined({met_.begin(), met_.end()}));
        }
        if (!ignored_.empty() && names_.empty()) {
            all.warnings.push_back("events without a frequency were left out; " + advice());
        }
    }

private:
    std::map<std::string, std::string> names_;
    std::set<std::string> met_;
    std::set<std::string> ignored_;
};

app::corpus load_own(const ssvep_request& asked) {
    label_names names(asked.frequencies);
    auto input = asked.input;
    for (auto& label : input.classes) {
        const auto name = label_names(asked.frequencies)(label);
        label = name.empty() ? label : name;
    }
    auto sources = app::own_sources(input);
    for (auto& each : sources) {
        const auto file = io::path_text(each.file);
        if (each.label.empty()) {
            each.amend = [&names, &asked, file, path = each.file](io::recording& read) {
                if (asked.amend) {
                    asked.amend(path, read);
                }
                names.relabel(read, file);
            };
        } else {
            each.label = names(each.label);
            require(!each.label.empty(), "the label of ", file, " says no frequency; ",
                    names.advice());
        }
    }
    auto all = app::load(sources, input);
    names.finish(all);
    return all;
}

} // namespace ssvep

const std::vector<std::string>& ssvep_datasets() {
    static const std::vector<std::string> names{"exoskeleton", "oz-speller"};
    return names;
}

std::optional<double> frequency_in(std::string_view label) {
    const auto plain = in_lower_case(label);
    const auto [frequency, unit] = ssvep::leading_number(plain);
    if (plain == "rest" || (frequency > 0 && unit.starts_with("hz"))) {
        return frequency;
    }
    return std::nullopt;
}

ssvep_corpus load_ssvep(const ssvep_request& asked) {
    using myelin::text;
    auto input = asked.input;
    const bool notched = !input.dataset.empty() && asked.mains == 0;
    const double mains = notched ? 0 : asked.mains == 0 ? 50 : asked.mains;
    const auto removal = notched ? "a causal notch" : text("the mains fitted at ", mains, " Hz");
    if (input.dataset.empty()) {
        return {ssvep::load_own(asked), mains, removal};
    }
    myelin::require(asked.frequencies.empty(),
                    "--frequencies is for your own recordings; those of ", input.dataset,
                    " are known");
    if (input.dataset == "oz-speller" && input.channels.empty()) {
        input.channels = {"ch1", "ch7", "ch9", "ch13", "ch14", "ch15", "ch18"};
    }
    return {app::load(ssvep::public_sources(input, notched), input), mains,
            removal + (input.dataset == "exoskeleton" ? ", from 1 s into each trial" : "")};
}

app::corpus by_frequency(const app::corpus& all) {
    auto joined = all;
    for (auto& who : joined.people) {
        std::vector<std::string> names;
        std::vector<std::string> classes;
        for (const auto& label : who.data.classes()) {
            const double frequency = frequency_in(label).value_or(0);
            names.push_back(frequency > 0 ? myelin::text(frequency, "Hz") : "rest");
            if (std::count(classes.begin(), classes.end(), names.back()) == 0) {
                classes.push_back(names.back());
            }
        }
        myelin::dataset<float> data(who.data.form().rate, who.data.form().names, classes);
        for (const auto& part : who.data.recordings()) {
            data.add_recording(myelin::frame_buffer<float>::copy_of(part.samples), part.name);
        }
        for (const auto& [begin, end, truth] : who.data.stretches()) {
            data.add_trial(truth.recording, begin, end,
                           names[static_cast<std::size_t>(truth.label)], truth.group);
        }
        who.data = std::move(data);
    }
    return joined;
}

} // namespace spell
