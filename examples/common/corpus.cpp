#include <common/corpus.hpp>
#include <common/files.hpp>
#include <common/terminal.hpp>

#include <myelin/io/manifest.hpp>
#include <myelin/spatial/names.hpp>

#include <map>
#include <set>

namespace app {
namespace {

using namespace myelin;

// Without groups, a class's repetitions are dealt into at most this many.
constexpr std::size_t most_groups = 10;
// A class that was recorded only once is cut into this many stretches.
constexpr std::int64_t blocks_of_one_trial = 5;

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

struct stretch {
    std::size_t file = 0;
    std::int64_t begin = 0;
    std::int64_t end = 0;
    std::string label;
    std::string group;
};

// One file's chosen channels, parted at its gaps.
struct loaded_file {
    std::string name;
    std::vector<std::int64_t> starts;
    std::vector<frame_buffer<float>> parts;
};

// Gathers one person's files.
class collector {
public:
    collector(const input_settings& settings, corpus& all) : settings_(&settings), all_(&all) {}

    void add(const source& from) {
        auto recording = read_recording(from.file, from.read);
        if (from.amend) {
            from.amend(recording);
        }
        const auto name = io::path_text(from.file);
        require(recording.rate.value > 0, name,
                " does not say its sample rate; give it with --rate");
        for (const auto& warning : recording.warnings) {
            all_->warnings.push_back(warning.find(name) == 0 ? warning : text(name, ": ", warning));
        }
        all_->simulated = says_simulated(recording) || all_->simulated;
        add_samples(recording, name);
        add_trials(recording, from);
    }

    person finish(const std::string& name) {
        require_found(settings_->classes, labels_, "label");
        if (std::all_of(trials_.begin(), trials_.end(), [](auto& t) { return t.group.empty(); })) {
            count_repetitions(name);
        }
        std::set<std::string> classes;
        std::set<std::string> group_names;
        for (const auto& each : trials_) {
            require(!each.group.empty(), files_[each.file].name,
                    " has no group, but other files of the same person have one");
            classes.insert(each.label);
            group_names.insert(each.group);
        }
        auto groups = in_order(group_names);
        if (groups == std::vector<std::string>{"test", "train"}) {
            std::swap(groups[0], groups[1]);
        }
        dataset<float> data(rate_, channels_, in_order(classes));
        for (std::size_t f = 0; f < files_.size(); ++f) {
            for (std::size_t p = 0; p < files_[f].parts.size(); ++p) {
                add_part(data, f, p, groups);
            }
        }
        return {name, std::move(data), std::move(groups)};
    }

private:
    // The simulators leave this event in the files that they write.
    static bool says_simulated(io::recording& recording) {
        return std::erase_if(recording.events,
                             [](auto& e) { return e.label == io::simulated_label; }) > 0;
    }

    void add_samples(const io::recording& recording, const std::string& name) {
        const auto present = recording.channel_names();
        if (files_.empty()) {
            rate_ = recording.rate;
            channels_ = settings_->channels.empty() ? present : settings_->channels;
        }
        const auto& first = files_.empty() ? name : files_.front().name;
        // A rate that was worked out from a time column differs a little from file to file.
        require(std::abs((recording.rate / rate_) - 1) < 1e-3, name, " has ", recording.rate,
                ", but ", first, " has ", rate_);
        require(!settings_->channels.empty() || present.size() == channels_.size(), name, " has ",
                present.size(), " channels, but ", first, " has ", channels_.size());
        std::vector<std::size_t> columns;
        for (const auto& channel : channels_) {
            const auto found = present == channels_ ? std::optional(columns.size())
                                                    : spatial::find_channel(present, channel);
            require(found.has_value(), name, " has no channel \"", channel, "\"; it has ",
                    joined(present));
            columns.push_back(*found);
        }
        loaded_file file{name, {0}, {}};
        for (const auto& gap : recording.gaps) {
            file.starts.push_back(gap.frame);
        }
        file.starts.push_back(static_cast<std::int64_t>(recording.samples.length()));
        for (std::size_t p = 0; p + 1 < file.starts.size(); ++p) {
            const auto begin = static_cast<std::size_t>(file.starts[p]);
            auto& part = file.parts.emplace_back(
                static_cast<std::size_t>(file.starts[p + 1]) - begin, columns.size());
            for (std::size_t t = 0; t < part.length(); ++t) {
                for (std::size_t c = 0; c < columns.size(); ++c) {
                    part(t, c) = static_cast<float>(recording.samples(begin + t, columns[c]));
                }
            }
        }
        files_.push_back(std::move(file));
    }

    // A file with one label is one trial, unless it is an array of epochs with a gap after each.
    static std::vector<io::event> labelled(const io::recording& file, const std::string& label) {
        auto epochs = file.events;
        bool parted = epochs.size() > 1 && epochs.size() == file.gaps.size() + 1;
        for (std::size_t e = 0; parted && e < epochs.size(); ++e) {
            parted =
                epochs[e].length > 1 && epochs[e].frame == (e > 0 ? file.gaps[e - 1].frame : 0);
            epochs[e].label = label;
        }
        const auto length = static_cast<std::int64_t>(file.samples.length());
        return parted ? epochs : std::vector<io::event>{{0, length, label}};
    }

    void add_trials(const io::recording& recording, const source& from) {
        const auto length = static_cast<std::int64_t>(recording.samples.length());
        const auto skip = duration(seconds{settings_->skip}).offset_at(rate_);
        const auto fixed = duration(seconds{settings_->trial_length}).offset_at(rate_);
        const auto events = from.label.empty() ? recording.events : labelled(recording, from.label);
        require(!events.empty(), files_.back().name,
                " has no events or labels; name its label "
                "column with --label-column, or list it in a manifest (file,label,group,subject)");
        for (std::size_t e = 0; e < events.size(); ++e) {
            const auto& event = events[e];
            labels_.insert(event.label);
            // An event of one frame or none is a cue, whose trial lasts until the next event.
            auto end = event.length > 1 ? event.frame + event.length : length;
            for (auto next = e + 1; event.length <= 1 && end == length && next < events.size();
                 ++next) {
                end = events[next].frame > event.frame ? events[next].frame : length;
            }
            end = std::min(fixed > 0 ? event.frame + fixed : end, length);
            if (wanted(settings_->classes, event.label) && event.frame >= 0 && event.frame < end) {
                trials_.push_back({files_.size() - 1, std::min(event.frame + skip, end), end,
                                   event.label, from.group});
            }
        }
    }

    // The nth trial of each class goes into group n, counted round as often as the rarest allows.
    void count_repetitions(const std::string& name) {
        std::map<std::string, std::size_t> counts;
        for (const auto& each : trials_) {
            ++counts[each.label];
        }
        std::size_t groups = most_groups;
        for (const auto& [label, count] : counts) {
            if (count == 1) {
                all_->warnings.push_back(
                    text(name, " made \"", label,
                         "\" only once, so trials were "
                         "cut into stretches to train and test on; that flatters the accuracy"));
                return cut_into_blocks();
            }
            groups = std::min(groups, count);
        }
        counts.clear();
        for (auto& each : trials_) {
            each.group = text(1 + (counts[each.label]++ % groups));
        }
    }

    void cut_into_blocks() {
        for (const auto& whole : std::exchange(trials_, {})) {
            const auto edge = [&](std::int64_t block) {
                return whole.begin + ((whole.end - whole.begin) * block / blocks_of_one_trial);
            };
            for (std::int64_t b = 0; b < blocks_of_one_trial; ++b) {
                trials_.push_back({whole.file, edge(b), edge(b + 1), whole.label, text(b + 1)});
            }
        }
    }

    void add_part(dataset<float>& data, std::size_t f, std::size_t p,
                  const std::vector<std::string>& groups) {
        auto& file = files_[f];
        const auto start = file.starts[p];
        const auto length = file.starts[p + 1] - start;
        // Between two gaps there may be too little to use; a whole file that short is an error.
        // Files of epochs have a gap on both sides of each trial, however short.
        const auto first = start + duration(seconds{settings_->skip}).offset_at(rate_);
        const bool epoch = std::any_of(trials_.begin(), trials_.end(), [&](const stretch& each) {
            return each.file == f && each.begin == first && each.end <= start + length;
        });
        if (file.parts.size() > 1 && !epoch && static_cast<double>(length) < rate_.value) {
            all_->warnings.push_back(text(file.name, ": the ", length, " frames from frame ", start,
                                          " on border a gap, and are too few to use"));
            return;
        }
        const int number = data.add_recording(std::move(file.parts[p]), file.name);
        for (const auto& each : trials_) {
            if (each.file == f && each.end > start && each.begin < start + length) {
                const auto group = std::find(groups.begin(), groups.end(), each.group);
                data.add_trial(number, std::max(each.begin - start, std::int64_t{0}),
                               std::min(each.end - start, length), each.label,
                               static_cast<int>(group - groups.begin()));
            }
        }
    }

    const input_settings* settings_;
    corpus* all_;
    hertz rate_;
    std::vector<std::string> channels_;
    std::vector<loaded_file> files_;
    std::vector<stretch> trials_;
    std::set<std::string> labels_;
};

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
        for (const auto& entry : io::read_manifest(path, {.encoding = settings.read.encoding})) {
            add({entry.file, entry.label, entry.group, entry.subject, settings.read, {}});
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
    }
    require_found(settings.subjects, subjects, "subject");
    progress read("Reading", sources.size());
    for (const auto& subject : in_order(subjects)) {
        if (!wanted(settings.subjects, subject)) {
            continue;
        }
        collector files(settings, all);
        for (const auto& each : sources) {
            if (each.subject == subject) {
                files.add(each);
                read.step();
            }
        }
        all.people.push_back(files.finish(subject.empty() ? "subject" : subject));
    }
    return all;
}

} // namespace app
