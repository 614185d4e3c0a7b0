#include <emg/datasets.hpp>

#include <common/files.hpp>

#include <myelin/io/file.hpp>
#include <myelin/simulate/emg.hpp>

#include <charconv>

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

} // namespace

std::vector<std::string> dataset_names() { return {"3dc", "myo-readings"}; }

app::corpus load(const app::input_settings& input, std::uint64_t seed) {
    if (!input.dataset.empty()) {
        const auto root = app::dataset_folder(input);
        return app::load(input.dataset == "3dc" ? three_dc(root) : myo_readings(root), input);
    }
    if (!input.paths.empty()) {
        return app::load(app::own_sources(input), input);
    }
    require(input.channels.empty() && input.classes.empty() && input.subjects.empty(),
            "--channels, --classes and --subjects choose among recordings, but none was given");
    constexpr int repetitions = 5;
    return {.name = "the EMG simulator",
            .people = {{"simulated", simulate::emg({.seed = seed}).session<float>(repetitions),
                        numbered("", repetitions)}},
            .simulated = true};
}

} // namespace emg
