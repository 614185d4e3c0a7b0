#include <channels/epochs.hpp>

#include <common/files.hpp>
#include <common/terminal.hpp>

#include <myelin/evaluate/permutation.hpp>
#include <myelin/io/file.hpp>
#include <myelin/spatial/names.hpp>

#include <set>

namespace channels {
namespace {

using namespace myelin;
using namespace myelin::literals;

constexpr std::int64_t least_length = 16;

// Each column of the set's arrays is a trial, and holds one channel after the other.
void unfold_trials(io::recording& file, const std::vector<std::string>& labels,
                   const std::filesystem::path& path) {
    constexpr std::size_t length = 896;
    file.channels = {{"A1", "µV"},  {"A2", "µV"},  {"FC3", "µV"},
                     {"CP3", "µV"}, {"FC4", "µV"}, {"CP4", "µV"}};
    const auto width = file.channels.size();
    require(file.samples.length() == length * width && file.samples.channels() == labels.size(),
            io::path_text(path), " holds ", file.samples.length(), " x ", file.samples.channels(),
            " numbers, but ", labels.size(), " labelled trials need ", length * width, " x ",
            labels.size());
    frame_buffer<double> samples(length * labels.size(), width);
    for (std::size_t trial = 0; trial < labels.size(); ++trial) {
        for (std::size_t c = 0; c < width; ++c) {
            copy_frames(file.samples.slice(c * length, length).columns(trial, 1),
                        samples.slice(trial * length, length).columns(c, 1));
        }
        file.events.push_back({static_cast<std::int64_t>(trial * length), length, labels[trial]});
    }
    file.samples = std::move(samples);
}

// BCI Competition II, set Ia: University of Tübingen; Birbaumer et al., Nature 398:297, 1999.
std::vector<app::source> cursor_set(const std::filesystem::path& root) {
    std::vector<std::string> training(135, "0");
    training.resize(268, "1");
    std::vector<std::string> testing;
    const auto list = root / "labels_data_set_ia.txt";
    const auto codes = app::read_recording(
        list, {.rate = 1_Hz, .label_column = "none", .time_column = "none", .header = false});
    for (const double code : codes.samples.samples()) {
        require(code == 0 || code == 1, io::path_text(list), " has the label ", code,
                "; the set's are 0 and 1");
        testing.push_back(text(code));
    }
    const auto part = [&](const char* name, const char* variable, const char* group,
                          const std::vector<std::string>& labels) {
        return app::source{
            root / name,
            "",
            group,
            "",
            {.rate = 256_Hz, .variable = variable, .channel_axis = 1, .time_axis = 0},
            [labels, path = root / name](auto& file) { unfold_trials(file, labels, path); }};
    };
    return {part("TRAIN.mat", "P", "train", training), part("TEST.mat", "TEST", "test", testing)};
}

// The shortest trial, apart from those that are cut off: below nine tenths of the median.
std::int64_t common_length(const app::corpus& all) {
    std::vector<std::int64_t> lengths;
    for (const auto& who : all.people) {
        for (const auto& each : who.data.stretches()) {
            lengths.push_back(each.end - each.begin);
        }
    }
    require(!lengths.empty(), all.name, " holds no trial");
    std::sort(lengths.begin(), lengths.end());
    const auto median = lengths[lengths.size() / 2];
    const auto length = *std::lower_bound(lengths.begin(), lengths.end(), median - (median / 10));
    require(length >= least_length, "the trials last ", length, " frames, but an epoch needs ",
            least_length, "; --trial-length sets how long they last from each event");
    return length;
}

frames<const float> start_of(const dataset<float>& data, const trial& each, std::int64_t length) {
    return data.recordings()[static_cast<std::size_t>(each.truth.recording)].samples.slice(
        static_cast<std::size_t>(each.begin), static_cast<std::size_t>(length));
}

void cut_epochs(app::person& who, std::int64_t length, const request& asked,
                std::vector<std::string>& warnings) {
    const auto& whole = who.data;
    std::vector<trial> kept;
    std::vector<origin> truths;
    std::set<int> classes;
    std::size_t cropped = 0;
    for (const auto& each : whole.stretches()) {
        if (each.end - each.begin >= length && simd::all_finite(start_of(whole, each, length))) {
            kept.push_back(each);
            truths.push_back(each.truth);
            classes.insert(each.truth.label);
            cropped += each.end - each.begin > length + 1 ? 1U : 0U;
        }
    }
    require(classes.size() > 1, who.name, " has whole trials of ", classes.size(),
            classes.empty() ? " classes" : " class", "; at least two are needed");
    if (const auto total = whole.stretches().size(); kept.size() < total) {
        warnings.push_back(text(who.name, ": ", total - kept.size(), " of ", total,
                                " trials are left out, being shorter than ", length,
                                " frames or holding a NaN"));
    }
    if (cropped > 0) {
        warnings.push_back(text(who.name, ": ", cropped, " trials are cut to their first ", length,
                                " frames; --trial-length sets the length"));
    }
    const auto permuted = evaluate::permuted_labels(truths, random_source(asked.run.seed));
    dataset<float> epochs(whole.form().rate, whole.form().names, whole.classes());
    for (std::size_t i = 0; i < kept.size(); ++i) {
        const int label = asked.permute_labels ? permuted[i] : truths[i].label;
        epochs.add(frame_buffer<float>::copy_of(start_of(whole, kept[i], length)),
                   whole.classes()[static_cast<std::size_t>(label)], truths[i].group);
    }
    who.data = std::move(epochs);
}

} // namespace

app::corpus load(const request& asked) {
    auto all = app::load(asked.input.dataset.empty() ? app::own_sources(asked.input)
                                                     : cursor_set(app::dataset_folder(asked.input)),
                         asked.input);
    const auto length = common_length(all);
    for (auto& who : all.people) {
        const auto& [rate, names] = std::tie(who.data.form().rate, who.data.form().names);
        const auto& first = all.people.front();
        require(spatial::same_channels(names, first.data.form().names) &&
                    std::abs((rate / first.data.form().rate) - 1) < 1e-3,
                who.name, " has ", app::joined(names), " at ", rate, ", unlike ", first.name,
                "; choose people with --subjects, or shared channels with --channels");
        cut_epochs(who, length, asked, all.warnings);
    }
    if (asked.permute_labels) {
        all.warnings.emplace_back("the labels are permuted, so anything above chance is luck");
    }
    return all;
}

examples<double> windows_of(const app::person& who) {
    const auto narrow = who.data.whole_trials();
    examples<double> wide(narrow.form(), narrow.classes());
    for (std::size_t i = 0; i < narrow.size(); ++i) {
        const auto samples = std::make_shared<const frame_buffer<double>>(
            frame_buffer<double>::copy_of(narrow.window(i)));
        wide.keep(samples).add({samples->view(), narrow.at(i).when, {}}, narrow.truth(i));
    }
    return wide;
}

} // namespace channels
