#include <finger/datasets.hpp>
#include <finger/simulation.hpp>
#include <finger/trials.hpp>

#include <common/files.hpp>
#include <common/format.hpp>

#include <myelin/io/file.hpp>

#include <map>
#include <set>
#include <sstream>

namespace finger {
namespace {

using namespace myelin;
using namespace myelin::literals;

void name_fists(io::recording& file) {
    std::erase_if(file.events, [](auto& each) { return each.label != "T1" && each.label != "T2"; });
    for (auto& each : file.events) {
        each.label = each.label == "T1" ? "left" : "right";
    }
    for (auto& each : file.channels) {
        each.name.erase(each.name.find_last_not_of('.') + 1);
    }
}

// Schalk et al., IEEE TBME 51:1034, 2004; PhysioNet. People who lack a run are skipped.
std::vector<app::source> eegmmidb(const request& asked, std::vector<std::string>& warnings) {
    const int first = asked.method.imagined ? 4 : 3;
    const auto root = app::dataset_folder(asked.input);
    const auto& wanted = asked.input.subjects;
    std::vector<app::source> sources;
    for (const auto& folder : app::entries_of(root)) {
        const auto person = io::path_text(folder.filename());
        if (person.size() != 4 || !person.starts_with('S') || !is_directory(folder)) {
            continue;
        }
        std::vector<app::source> runs;
        for (const int run : {first, first + 4, first + 8}) {
            const auto file = folder / app::formatted("{}R{:02}.edf", person, run);
            if (exists(file)) {
                runs.push_back({file, "", text(run), person, {}, name_fists});
            }
        }
        const auto lack = text(person, " lacks run ", first, ", ", first + 4, " or ", first + 8);
        if (runs.size() == 3) {
            sources.insert(sources.end(), runs.begin(), runs.end());
        } else if (wanted.empty()) {
            warnings.push_back(lack + ", and is skipped");
        } else {
            require(std::find(wanted.begin(), wanted.end(), person) == wanted.end(), lack);
        }
    }
    require(!sources.empty() || warnings.empty(), "nobody in ", io::path_text(root), " has runs ",
            first, ", ", first + 4, " and ", first + 8);
    return sources;
}

// Blankertz, Curio and Müller, NIPS 14, 2002. The test labels were published apart, as text.
std::vector<app::source> bci2_iv(const std::filesystem::path& root) {
    const auto path = root / "sp1s_aa.mat";
    const auto variables = app::read_mat_variables(path);
    std::vector<double> answers;
    std::istringstream lines(app::read_text(root / "labels_data_set_iv.txt"));
    for (double answer = 0; lines >> answer;) {
        answers.push_back(answer);
    }
    const auto part = [&](const std::string& group, const std::vector<double>& labels) {
        const auto amend = [group, labels, names = variables["clab"].texts()](io::recording& file) {
            require(file.events.size() == labels.size() && file.channels.size() == names.size(),
                    "x_", group, " has ", file.events.size(), " trials of ", file.channels.size(),
                    " channels, but there are ", labels.size(), " labels and ", names.size(),
                    " names");
            for (std::size_t i = 0; i < labels.size(); ++i) {
                require(labels[i] == 0 || labels[i] == 1, "label ", i + 1, " of x_", group, " is ",
                        labels[i], "; it must be 0 or 1");
                file.events[i].label = labels[i] == 0 ? "left" : "right";
            }
            for (std::size_t c = 0; c < names.size(); ++c) {
                file.channels[c].name = names[c];
            }
        };
        const io::read_options read{
            .rate = 100_Hz, .variable = "x_" + group, .channel_axis = 1, .time_axis = 0};
        return app::source{path, "", group, "", read, amend};
    };
    return {part("train", variables["y_train"].numbers()), part("test", answers)};
}

app::corpus simulated_person(const request& asked) {
    const auto& input = asked.input;
    require(input.channels.empty() && input.classes.empty() && input.subjects.empty() &&
                input.skip == 0 && input.trial_length == 0 && asked.trials.cues.empty() &&
                asked.trials.emg != "none",
            "--channels, --classes, --subjects, --skip, --trial-length, --cues and --emg none are "
            "for recordings, but none was given; the verb simulate writes one");
    constexpr int runs = 3;
    simulate::eeg_options options{.seed = asked.run.seed};
    const auto task =
        asked.method.imagined ? simulate::finger_task::imagined : simulate::finger_task::executed;
    app::corpus all{.name = "the EEG simulator", .simulated = true};
    const auto names = simulate::eeg::movements();
    dataset<float> data(options.rate, options.electrodes, {names.begin() + 1, names.end() - 1});
    for (int run = 0; run < runs; ++run, ++options.run) {
        auto file = simulated_run(options, task, 8);
        const auto name = text("simulated run ", run + 1);
        find_trials(file, name, "", asked);
        all.warnings.insert(all.warnings.end(), file.warnings.begin(), file.warnings.end());
        const int number = data.add_recording(frame_buffer<float>::copy_of(file.samples), name);
        for (const auto& each : file.events) {
            data.add_trial(number, each.frame, each.frame + each.length, each.label, run);
        }
    }
    all.people.push_back({"simulated", std::move(data), numbered("", runs)});
    return all;
}

// Files that each hold every class are runs, and so the groups to hold out. Classes that share no
// file can be told apart by whatever differs between the files.
void review_files(app::person& who, bool ungrouped, std::vector<std::string>& warnings) {
    auto trials = who.data.trials();
    const auto file_of = [&](const origin& each) {
        return who.data.recordings()[static_cast<std::size_t>(each.recording)].name;
    };
    std::map<std::string, std::set<int>> labels;
    for (const auto& each : trials) {
        labels[file_of(each)].insert(each.label);
    }
    const auto& classes = who.data.classes();
    const auto complete = [&](auto& file) { return file.second.size() == classes.size(); };
    if (ungrouped && labels.size() > 1 && std::all_of(labels.begin(), labels.end(), complete)) {
        std::map<std::string, int> runs;
        for (auto& each : trials) {
            each.group = runs.emplace(file_of(each), static_cast<int>(runs.size())).first->second;
        }
        who.data = who.data.only(trials);
        who.groups = numbered("", runs.size());
    }
    for (std::size_t k = 0; k < classes.size() && labels.size() < trials.size(); ++k) {
        const auto mixed = [&](auto& file) {
            return file.second.contains(static_cast<int>(k)) && file.second.size() > 1;
        };
        if (std::none_of(labels.begin(), labels.end(), mixed)) {
            warnings.push_back(text(who.name, ": the class \"", classes[k],
                                    "\" has files to itself, so the accuracy may come from what "
                                    "differs between the recordings"));
        }
    }
}

app::corpus from_files(const request& asked) {
    std::vector<std::string> skipped;
    auto sources = asked.input.dataset.empty()         ? app::own_sources(asked.input)
                   : asked.input.dataset == "eegmmidb" ? eegmmidb(asked, skipped)
                                                       : bci2_iv(app::dataset_folder(asked.input));
    for (auto& each : sources) {
        each.amend = [&asked, own = each.amend, name = io::path_text(each.file.filename()),
                      label = std::exchange(each.label, {})](io::recording& file) {
            if (own) {
                own(file);
            }
            find_trials(file, name, label, asked);
        };
    }
    auto all = app::load(sources, asked.input);
    all.warnings.insert(all.warnings.begin(), skipped.begin(), skipped.end());
    const bool ungrouped =
        std::all_of(sources.begin(), sources.end(), [](auto& each) { return each.group.empty(); });
    for (auto& who : all.people) {
        require(who.data.classes().size() > 1, who.name, " has trials of fewer than two classes");
        review_files(who, ungrouped, all.warnings);
    }
    return all;
}

} // namespace

app::corpus load(const request& asked) {
    require(!asked.task.ends_with("left-right") || asked.input.dataset == "eegmmidb", "--task ",
            asked.task, " is for --dataset eegmmidb; for other data, say executed or imagined");
    auto all = asked.input.paths.empty() && asked.input.dataset.empty() ? simulated_person(asked)
                                                                        : from_files(asked);
    const bool as_paper = asked.method.method == "degirmenci" && asked.protocol == "published";
    const auto most = asked.per_class.value_or(as_paper ? 100 : 0);
    random_source random(asked.run.seed);
    for (auto& who : all.people) {
        std::vector<origin> kept;
        std::vector<int> labels;
        std::map<int, std::size_t> counts;
        for (const auto& each : who.data.trials()) {
            if (most == 0 || ++counts[each.label] <= most) {
                kept.push_back(each);
                labels.push_back(each.label);
            }
        }
        if (kept.size() < who.data.stretches().size()) {
            all.warnings.push_back(text(who.name, ": only the first ", most,
                                        " trials of each class are used (--trials-per-class)"));
        }
        random.shuffle(labels);
        for (std::size_t i = 0; i < kept.size() && asked.permute_labels; ++i) {
            kept[i].label = labels[i];
        }
        who.data = who.data.only(kept);
    }
    return all;
}

} // namespace finger
