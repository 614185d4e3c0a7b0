#include <emg/datasets.hpp>

#include <common/files.hpp>
#include <common/terminal.hpp>

#include <myelin/io/file.hpp>
#include <myelin/simulate/emg.hpp>
#include <myelin/spatial/names.hpp>

#include <charconv>
#include <map>

namespace emg {
namespace {

using namespace myelin;
using namespace myelin::literals;

// The class whose number ends a file's name, as in 3dc_EMG_gesture_0_10.txt.
std::string class_of(const std::filesystem::path& file, const std::vector<std::string>& classes) {
    const auto stem = io::path_text(file.stem());
    const auto digits = stem.substr(stem.find_last_not_of("0123456789") + 1);
    std::size_t number = classes.size();
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
    require(number < classes.size(), "the name of ", io::path_text(file),
            " does not end in a class's number, from 0 to ", classes.size() - 1);
    return classes[number];
}

std::vector<std::filesystem::path> text_files(const std::filesystem::path& folder) {
    auto files = app::entries_of(folder);
    std::erase_if(files, [](const auto& file) { return file.extension() != ".txt"; });
    return files;
}

// Côté-Allard et al., Sensors 19(12):2811, 2019.
std::vector<app::source> three_dc(const std::filesystem::path& root) {
    const std::vector<std::string> classes{
        "neutral",   "radial deviation", "flexion",   "ulnar deviation", "extension", "supination",
        "pronation", "power grip",       "open hand", "chuck grip",      "pinch"};
    std::vector<app::source> sources;
    for (const auto& folder : app::entries_of(root)) {
        const auto person = io::path_text(folder.filename());
        if (!person.starts_with("Participant") || !is_directory(folder)) {
            continue;
        }
        for (const char* part : {"train", "test"}) {
            for (const auto& file : text_files(folder / part / "3dc" / "EMG")) {
                sources.push_back(
                    {file,
                     class_of(file, classes),
                     part,
                     person,
                     {.rate = 1000_Hz, .label_column = "none", .time_column = "none"}});
            }
        }
    }
    return sources;
}

// A repetition is a run of the file's label, less its first second. Rest comes from its own file,
// in six equal blocks.
void find_myo_repetitions(io::recording& file, const std::string& name) {
    constexpr std::int64_t second = 200;
    const auto length = static_cast<std::int64_t>(file.samples.length());
    std::vector<io::event> trials;
    for (std::int64_t block = 0; block < 6 && name == "rest"; ++block) {
        trials.push_back({(block * (length / 6)) + second, 4 * second, name});
    }
    for (const auto& run : file.events) {
        if (run.label != "0" && run.length > second + 1) {
            trials.push_back({run.frame + second, run.length - second, name});
        }
    }
    file.events = std::move(trials);
}

// Aljaž Frančić and contributors.
std::vector<app::source> myo_readings(const std::filesystem::path& root) {
    const std::vector<std::string> classes{"rest",  "flexion",   "extension",  "radial",
                                           "ulnar", "pronation", "supination", "fist"};
    std::vector<app::source> sources;
    for (const auto& folder : app::entries_of(root)) {
        const auto session = io::path_text(folder.filename());
        if (!session.ends_with("-1") || !is_directory(folder)) {
            continue;
        }
        for (std::size_t k = 0; k < classes.size(); ++k) {
            sources.push_back(
                {folder / text(k, ".txt"),
                 "",
                 "",
                 session,
                 {.rate = 200_Hz, .label_column = "last", .time_column = "none"},
                 [name = classes[k]](auto& file) { find_myo_repetitions(file, name); }});
        }
    }
    return sources;
}

// Replaces a file's events by the holds of its runs.
void mark_holds(io::recording& file, const std::string& name, const std::vector<run>& runs,
                const hold_settings& holds, const request& asked) {
    std::erase_if(file.events,
                  [](const io::event& each) { return each.label != io::simulated_label; });
    for (const auto& each : runs) {
        const auto found = find_holds(file, each, holds, {asked.mains}, {asked.input.skip});
        require(!found.empty(), name, " has no hold of \"", each.label, "\": ",
                holds.detect ? "no activity stands out from its rest for long enough"
                             : "it ends before half of the first is over");
        file.events.insert(file.events.end(), found.begin(), found.end());
    }
}

// Ortiz-Catalan et al., doi:10.1186/1751-0473-8-11. Each page of the array is one movement's run.
std::vector<app::source> biopatrec(const std::filesystem::path& root, const request& asked) {
    std::vector<app::source> sources;
    for (const auto& path : app::entries_of(root)) {
        if (path.extension() != ".mat") {
            continue;
        }
        const auto content = app::read_mat_variables(path);
        const auto& session = content["recSession"];
        const auto length = static_cast<std::int64_t>(session["tdata"].size(0));
        std::vector<run> runs;
        for (const auto& movement : session["mov"].texts()) {
            runs.push_back(
                {std::ssize(runs) * length, length, app::lowered(movement), runs.empty()});
        }
        const auto name = io::path_text(path);
        require(runs.size() == session["tdata"].pages(), name, " names ", runs.size(),
                " movements, but holds ", session["tdata"].pages());
        const auto holds = asked.holds.wanted()
                               ? asked.holds
                               : hold_settings{session["cT"].scalar(), session["rT"].scalar()};
        require(holds.rest >= 0, name, " gives a rest of ", holds.rest, " s");
        const io::read_options read{.rate = {session["sF"].scalar()},
                                    .variable = "recSession.tdata",
                                    .channel_axis = 1,
                                    .time_axis = 0};
        sources.push_back({path, "", "", io::path_text(path.stem()), read, [=, &asked](auto& file) {
                               mark_holds(file, name, runs, holds, asked);
                           }});
    }
    return sources;
}

// "flexion" for flexion-2.lvm.
std::string label_in_name(const std::filesystem::path& file) {
    const auto stem = io::path_text(file.stem());
    auto label = stem.substr(0, stem.find_last_not_of("0123456789-_. ()") + 1);
    require(!label.empty(), io::path_text(file),
            " is not named after its gesture, as flexion-1.lvm "
            "is; list it in a manifest (file,label,group,subject)");
    return app::lowered(std::move(label));
}

// Each file is one run. A person without a run of rest gets the pauses of the first gesture, so
// that rest has about as many trials as the other classes.
std::vector<app::source> own_runs(const request& asked) {
    auto sources = app::own_sources(asked.input);
    std::map<std::string, std::string> rests_in;
    for (auto& each : sources) {
        each.label = each.label.empty() ? label_in_name(each.file) : each.label;
        auto& label = rests_in.emplace(each.subject, each.label).first->second;
        label = app::lowered(each.label) == rest_label ? "" : label;
    }
    for (auto& each : sources) {
        const bool with_pauses = rests_in[each.subject] == each.label;
        each.amend = [with_pauses, &asked, name = io::path_text(each.file),
                      label = std::exchange(each.label, {})](io::recording& file) {
            if (!file.gaps.empty() && !asked.holds.detect) {
                file.warn("it has gaps, after which holds that are timed by --hold lie too late; "
                          "--detect would find them");
            }
            const auto length = static_cast<std::int64_t>(file.samples.length());
            if (file.rate.value > 0) {
                mark_holds(file, name, {{0, length, label, with_pauses}}, asked.holds, asked);
            }
        };
    }
    return sources;
}

std::vector<app::source> users_sources(const request& asked) {
    return asked.holds.wanted() ? own_runs(asked) : app::own_sources(asked.input);
}

} // namespace

std::vector<std::string> dataset_names() { return {"3dc", "myo-readings", "biopatrec"}; }

app::corpus load(const request& asked) {
    const auto& input = asked.input;
    if (input.dataset == "biopatrec") {
        return app::load(biopatrec(app::dataset_folder(input), asked), input);
    }
    if (!input.dataset.empty()) {
        require(!asked.holds.wanted(), input.dataset,
                " is cut into trials already, so it takes "
                "neither --hold nor --detect");
        const auto root = app::dataset_folder(input);
        return app::load(input.dataset == "3dc" ? three_dc(root) : myo_readings(root), input);
    }
    if (!input.paths.empty()) {
        return app::load(users_sources(asked), input);
    }
    require(input.channels.empty() && input.classes.empty() && input.subjects.empty() &&
                !asked.holds.wanted() && input.skip == 0,
            "--channels, --classes, --subjects, --skip, --hold and --detect apply to recordings, "
            "but none was given");
    constexpr int repetitions = 5;
    simulate::emg person({.seed = asked.run.seed});
    return {
        .name = "the EMG simulator",
        .people = {{"simulated", person.session<float>(repetitions), numbered("", repetitions)}},
        .simulated = true};
}

app::corpus load_whole(const request& asked) {
    if (!asked.input.dataset.empty() || asked.input.paths.empty()) {
        return load(asked);
    }
    auto sources = users_sources(asked);
    for (auto& each : sources) {
        each.group = each.group.empty() ? "all" : each.group;
    }
    return app::load(sources, asked.input);
}

app::person gathered(std::span<const app::person> people, const std::vector<std::string>& classes) {
    const auto& first = people.front();
    const auto& form = first.data.form();
    app::person all{people.size() > 1 ? "everyone" : first.name,
                    {form.rate, form.names, classes.empty() ? first.data.classes() : classes},
                    first.groups};
    for (const auto& [name, data, groups] : people) {
        require(std::abs((data.form().rate / form.rate) - 1) < 1e-3 &&
                    spatial::same_channels(data.form().names, form.names),
                name, " and ", first.name,
                " differ in their rate or channels, so they cannot be pooled");
        std::map<int, int> numbers;
        for (const auto& [begin, end, truth] : data.stretches()) {
            const auto& label = data.classes()[static_cast<std::size_t>(truth.label)];
            if (classes.empty() ||
                std::find(classes.begin(), classes.end(), label) != classes.end()) {
                if (!numbers.contains(truth.recording)) {
                    const auto& part = data.recordings()[static_cast<std::size_t>(truth.recording)];
                    numbers[truth.recording] = all.data.add_recording(part.samples, part.name);
                }
                all.data.add_trial(numbers[truth.recording], begin, end, label, truth.group);
            }
        }
    }
    return all;
}

} // namespace emg
