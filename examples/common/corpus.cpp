#include <common/corpus.hpp>
#include <common/files.hpp>
#include <common/outputs.hpp>
#include <common/terminal.hpp>

#include <myelin/io/dataset.hpp>

#include <set>

namespace app {
namespace {

using namespace myelin;

bool wanted(const std::vector<std::string>& chosen, const std::string& name) {
    return chosen.empty() || std::find(chosen.begin(), chosen.end(), name) != chosen.end();
}

void require_found(const std::vector<std::string>& chosen, const std::set<std::string>& found,
                   std::string_view what) {
    for (const auto& name : chosen) {
        require(found.contains(name), "there is no ", what, " \"", name,
                "\"; there are: ", joined({found.begin(), found.end()}));
    }
}

std::vector<std::string> in_order(const std::set<std::string>& names) {
    std::vector<std::string> result(names.begin(), names.end());
    std::sort(result.begin(), result.end(), natural_order);
    return result;
}

// The builder would refuse these too, but it names options where the user has flags.
void require_usable(const io::recording& file, const std::string& name, const source& from) {
    require(file.rate.value > 0, name, " does not say its sample rate; give it with --rate");
    const auto is_trial = [](const io::event& each) { return each.label != io::simulated_label; };
    require(!from.label.empty() || std::any_of(file.events.begin(), file.events.end(), is_trial),
            name,
            " has no events or labels; name its label column with --label-column, or list it in a "
            "manifest (file,label,group,subject)");
}

// The builder keeps a file's warnings until it finishes, so `heard` has them in case it does not.
void add_source(io::dataset_builder<float>& files, const source& from, pending_warnings& heard) {
    auto recording = read_recording(from.file, from.read);
    if (from.amend) {
        from.amend(recording);
    }
    const auto name = io::path_text(from.file);
    for (const auto& warning : recording.warnings) {
        heard.push_back(warning.starts_with(name) ? warning : text(name, ": ", warning));
    }
    require_usable(recording, name, from);
    files.add(std::move(recording), name, from.label, from.group);
}

void add_person(corpus& all, const std::string& subject, io::dataset_builder<float> files) {
    const auto whose = subject.empty() ? subject : subject + ": ";
    try {
        auto found = std::move(files).finish();
        for (const auto& warning : found.warnings) {
            all.warnings.push_back(whose + warning);
        }
        all.simulated = all.simulated || found.simulated;
        all.people.push_back({subject.empty() ? "subject" : subject, std::move(found.data),
                              std::move(found.groups)});
    } catch (const error& problem) {
        fail(whose, problem.what());
    }
}

} // namespace

dataset<float> person::part(int group) const {
    auto trials = data.trials();
    if (has_test_set()) {
        std::erase_if(trials, [group](const origin& each) { return each.group != group; });
    }
    return data.only(trials);
}

std::vector<source> own_sources(const input_settings& settings) {
    std::vector<source> sources;
    std::set<std::filesystem::path> seen;
    const auto add = [&](source next) {
        require(seen.insert(weakly_canonical(next.file)).second, io::path_text(next.file),
                " is given twice, so it could be both trained and tested on");
        note_input(next.file); // Even if it is another person's, and is not read.
        sources.push_back(std::move(next));
    };
    for (const auto& given : settings.paths) {
        const auto path = io::path_from(given);
        require(!is_directory(path), given,
                " is a folder; give recordings or a manifest, or name "
                "a public set with --dataset");
        if (!io::is_manifest(path)) {
            add({path, "", "", "", settings.read, {}});
            continue;
        }
        note_input(path);
        std::vector<std::string> warnings;
        for (const auto& entry :
             io::read_manifest(path, {.encoding = settings.read.encoding}, warnings)) {
            add({entry.file,
                 entry.label,
                 entry.group,
                 entry.subject,
                 settings.read,
                 {},
                 std::exchange(warnings, {})});
        }
    }
    return sources;
}

std::filesystem::path dataset_folder(const input_settings& settings) {
    require(settings.paths.size() == 1, "--dataset ", settings.dataset,
            " takes one path: the folder that holds the set");
    return io::path_from(settings.paths.front());
}

corpus load(const std::vector<source>& sources, const input_settings& settings) {
    corpus all;
    all.name = !settings.dataset.empty()    ? settings.dataset
               : settings.paths.size() == 1 ? settings.paths.front()
                                            : text(settings.paths.size(), " files");
    require(!sources.empty(), joined(settings.paths), " holds no recordings",
            settings.dataset.empty() ? "" : " laid out as those of ", settings.dataset);
    std::set<std::string> subjects;
    for (const auto& each : sources) {
        subjects.insert(each.subject);
        all.warnings.insert(all.warnings.end(), each.warnings.begin(), each.warnings.end());
    }
    require_found(settings.subjects, subjects, "subject");
    progress read("Reading", sources.size());
    for (const auto& subject : in_order(subjects)) {
        if (!wanted(settings.subjects, subject)) {
            continue;
        }
        io::dataset_builder<float> files({.channels = settings.channels,
                                          .classes = settings.classes,
                                          .skip = seconds{settings.skip},
                                          .trial_length = seconds{settings.trial_length}});
        pending_warnings heard;
        for (const auto& each : sources) {
            if (each.subject == subject) {
                add_source(files, each, heard);
                read.step();
            }
        }
        add_person(all, subject, std::move(files));
    }
    return all;
}

} // namespace app
