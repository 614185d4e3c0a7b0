#include <speller/p300_corpus.hpp>
#include <speller/p300_evaluate.hpp>
#include <speller/p300_events.hpp>

#include <common/corpus.hpp>
#include <common/files.hpp>
#include <common/terminal.hpp>

#include <myelin/io/mat_file.hpp>
#include <myelin/spatial/names.hpp>

#include <map>
#include <set>
#include <sstream>

namespace spell {
namespace {

struct flash_source {
    std::string name;
    std::string subject;
    std::string group;
    std::function<myelin::io::recording()> read;
};

// The electrodes are the last words of the lines of eloc64.txt, padded with dots.
std::vector<myelin::io::channel> wadsworth_channels(const std::filesystem::path& root,
                                                    std::size_t count) {
    auto names = myelin::numbered("ch", count);
    if (exists(root / "eloc64.txt")) {
        std::istringstream lines(app::read_text(root / "eloc64.txt"));
        std::string skipped;
        std::size_t c = 0;
        for (std::string name; c < count && lines >> skipped >> skipped >> skipped >> name; ++c) {
            names[c] = name.substr(0, name.find('.'));
        }
    }
    std::vector<myelin::io::channel> channels;
    channels.reserve(count);
    for (const auto& name : names) {
        channels.push_back({name, ""});
    }
    return channels;
}

// The competition's test session holds no targets; its words were published afterwards.
void add_published_word(myelin::io::recording& file, const std::string& run) {
    constexpr std::string_view matrix = "ABCDEFGHIJKLMNOPQRSTUVWXYZ123456789_";
    constexpr std::size_t side = 6;
    constexpr std::size_t flashes = 15 * (2 * side);
    const std::map<std::string, std::string_view> words{{"AAS012R03", "HAM"}, {"AAS012R04", "PIE"}};
    const auto word = words.find(run);
    if (word == words.end()) {
        file.events.clear();
        return;
    }
    myelin::require(file.events.size() == flashes * word->second.size(), run, " has ",
                    file.events.size(), " flashes, which do not spell ", word->second);
    for (std::size_t i = 0; i < word->second.size(); ++i) {
        const auto key = matrix.find(word->second[i]);
        file.events.push_back({file.events[i * flashes].frame, 0,
                               myelin::text("target ", (key / side) + 1, " ", (key % side) + 1)});
    }
}

myelin::io::recording read_wadsworth_run(const std::filesystem::path& path) {
    const auto variables = app::read_mat_variables(path);
    myelin::io::recording file;
    file.rate = myelin::hertz{240};
    file.samples = variables["signal"].page();
    file.channels = wadsworth_channels(path.parent_path(), file.samples.channels());
    const auto codes = variables["StimulusCode"].page();
    file.events = code_events(codes.channel(0));
    if (const auto* types = variables.find("StimulusType")) {
        for (auto& each : file.events) {
            each.label += (*types)(static_cast<std::size_t>(each.frame), 0) > 0 ? " target" : "";
        }
    } else {
        add_published_word(file, myelin::io::path_text(path.stem()));
    }
    return file;
}

// Eleven rows: the time, eight electrodes, the code, and whether it is a target's.
myelin::io::recording read_guger_word(const std::filesystem::path& path, const std::string& part) {
    const auto variables = app::read_mat_variables(path);
    const auto& array = variables[myelin::io::path_text(path.stem()) + "." + part];
    myelin::require(array.size(0) == 11, myelin::io::path_text(path), ": ", array.description(),
                    " does not have 11 rows");
    myelin::io::recording file;
    file.rate = myelin::hertz{256};
    const auto rows = array.page(0, 1, 0);
    file.samples = myelin::frame_buffer<double>::copy_of(rows.view().columns(1, 10));
    for (const auto* name : {"Fz", "Cz", "P3", "Pz", "P4", "PO7", "Oz", "PO8", "code", "target"}) {
        file.channels.push_back({name, "µV"});
    }
    return file;
}

// bci2-iib: the Wadsworth Center, BCI Competition II. bnci2015-003: Guger et al., Neurosci. Lett.
// 462:94, 2009.
std::vector<flash_source> public_flash_sources(const app::input_settings& input) {
    std::vector<flash_source> sources;
    for (const auto& path : app::entries_of(app::dataset_folder(input))) {
        const auto stem = myelin::io::path_text(path.stem());
        if (path.extension() != ".mat") {
            continue;
        }
        if (input.dataset == "bci2-iib" && stem.starts_with("AAS")) {
            sources.push_back({stem, "AAS", stem, [path] { return read_wadsworth_run(path); }});
        } else if (input.dataset == "bnci2015-003" && stem.starts_with('s')) {
            for (const std::string part : {"train", "test"}) {
                const auto name = myelin::text(stem, ".", part);
                sources.push_back({name, stem, name, [=] { return read_guger_word(path, part); }});
            }
        }
    }
    return sources;
}

std::vector<flash_source> own_flash_sources(const app::input_settings& input,
                                            std::vector<std::string>& warnings) {
    std::vector<flash_source> sources;
    for (const auto& each : app::own_sources(input)) {
        warnings.insert(warnings.end(), each.warnings.begin(), each.warnings.end());
        const auto name = myelin::io::path_text(each.file);
        sources.push_back({name, each.subject.empty() ? "subject" : each.subject,
                           each.group.empty() ? name : each.group,
                           [each] { return app::read_recording(each.file, each.read); }});
    }
    return sources;
}

// The person's channels. The frame after a gap becomes NaN, so that no epoch spans it.
myelin::frame_buffer<float> flash_eeg(const myelin::io::recording& file, const p300_person& who,
                                      const std::string& name) {
    const auto present = file.channel_names();
    myelin::frame_buffer<float> eeg(file.samples.length(), who.channels.size());
    for (std::size_t c = 0; c < who.channels.size(); ++c) {
        const auto found = myelin::spatial::find_channel(present, who.channels[c]);
        if (!found) {
            myelin::fail(name, " has no channel \"", who.channels[c], "\"; it has ",
                         app::joined(present));
        }
        myelin::copy_frames(file.samples.view().columns(*found, 1), eeg.view().columns(c, 1));
    }
    for (const auto& each : file.gaps) {
        if (each.frame >= 0 && each.frame < static_cast<std::int64_t>(eeg.length())) {
            const auto frame = eeg.frame(static_cast<std::size_t>(each.frame));
            std::fill(frame.begin(), frame.end(), std::numeric_limits<float>::quiet_NaN());
        }
    }
    return eeg;
}

void add_flash_source(const flash_source& from, const app::input_settings& input, p300_person& who,
                      p300_corpus& all) {
    const auto file = from.read();
    if (input.dataset == "bci2-iib" && file.events.empty()) {
        all.warnings.push_back(from.name + " is left out, since its word is not known here");
        return;
    }
    myelin::require(file.rate.value > 0, from.name,
                    " does not say its sample rate; give it with --rate");
    if (who.recordings.empty()) {
        who.rate = file.rate;
        who.channels = input.channels.empty() ? file.channel_names() : input.channels;
        std::erase_if(who.channels, is_flash_channel);
        myelin::require(!who.channels.empty(), from.name, " has no channel of EEG");
        const auto first = myelin::spatial::find_channel(file.channel_names(), who.channels[0]);
        who.unit = first ? file.channels[*first].unit : "";
    }
    // A rate that was worked out from a time column differs a little from file to file.
    myelin::require(std::abs((file.rate / who.rate) - 1) < 1e-3, from.name, " has ", file.rate,
                    ", but the files before it have ", who.rate);
    auto found = find_flashes(file, from.name);
    for (auto& each : found.selections) {
        each.recording = who.recordings.size();
        who.selections.push_back(std::move(each));
    }
    who.recordings.push_back(flash_eeg(file, who, from.name));
    who.groups.push_back(from.group);
    for (const auto& each : file.warnings) {
        all.warnings.push_back(each.starts_with(from.name) ? each
                                                           : myelin::text(from.name, ": ", each));
    }
    all.warnings.insert(all.warnings.end(), found.warnings.begin(), found.warnings.end());
    all.lines = all.lines && found.lines;
    all.simulated = all.simulated || std::any_of(file.events.begin(), file.events.end(),
                                                 [](auto& e) { return e.label == "simulated"; });
}

} // namespace

std::vector<std::string> p300_datasets() { return {"bci2-iib", "bnci2015-003"}; }

p300_corpus load_flashes(const app::input_settings& input) {
    myelin::require(input.classes.empty() && input.skip == 0 && input.trial_length == 0,
                    "--classes, --skip and --trial-length do not apply to flashes");
    myelin::require(!input.paths.empty(), "give recordings of flashes, or a public set's folder");
    p300_corpus all{.name = !input.dataset.empty()    ? input.dataset
                            : input.paths.size() == 1 ? input.paths.front()
                                                      : myelin::text(input.paths.size(), " files")};
    const auto sources = input.dataset.empty() ? own_flash_sources(input, all.warnings)
                                               : public_flash_sources(input);
    myelin::require(!sources.empty(), app::joined(input.paths), " holds no recordings",
                    input.dataset.empty() ? "" : " laid out as those of ", input.dataset);
    std::set<std::string> present;
    for (const auto& each : sources) {
        present.insert(each.subject);
    }
    for (const auto& name : input.subjects) {
        myelin::require(present.contains(name), "there is no subject \"", name,
                        "\"; there are: ", app::joined({present.begin(), present.end()}));
    }
    if (!input.subjects.empty()) {
        present = {input.subjects.begin(), input.subjects.end()};
    }
    std::vector<std::string> subjects(present.begin(), present.end());
    std::sort(subjects.begin(), subjects.end(), app::natural_order);

    app::progress read("Reading", subjects.size());
    for (const auto& subject : subjects) {
        auto& who = all.people.emplace_back(p300_person{subject});
        for (const auto& each : sources) {
            if (each.subject == subject) {
                add_flash_source(each, input, who, all);
            }
        }
        myelin::require(!who.selections.empty(), subject, " has no selection with a known target");
        read.step();
    }
    return all;
}

} // namespace spell
