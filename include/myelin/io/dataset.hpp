// From labelled recordings, or a manifest of them, to the `dataset` that a recipe is fitted on.
//
// Each event is a trial; one without a length lasts until the next. A recording is parted at its
// gaps. Without groups, the nth trial of each class is in group n. Classes and groups are in the
// order of their names, but "train" comes before "test".
#pragma once

#include <myelin/core/dataset.hpp>
#include <myelin/io/detail/trials.hpp>
#include <myelin/io/manifest.hpp>
#include <myelin/io/read.hpp>
#include <myelin/spatial/names.hpp>

#include <set>

namespace myelin::inline MYELIN_TARGET::io {

/// The options of `read_dataset` and `dataset_builder`.
struct dataset_options {
    read_options read{};                 ///< For each file that `read_dataset` reads.
    std::string subject{};               ///< Whose rows it takes, if a manifest has several people.
    std::vector<std::string> channels{}; ///< Only these, in this order; by default all.
    std::vector<std::string> classes{};  ///< Only these labels; by default all.
    duration skip{};                     ///< Dropped from the start of each trial.
    duration trial_length{}; ///< From each event, whatever its own length; 0 keeps that.
};

/// One person's trials, and what was found on the way.
template <Sample T>
struct labelled_data {
    dataset<T> data;                   ///< Ready for `fit` or `evaluate::cross_validate`.
    std::vector<std::string> groups;   ///< The names of the trials' groups, by number.
    std::vector<std::string> warnings; ///< Whatever was odd or left out.
    bool simulated = false; ///< Whether a recording has the event "simulated", which is no trial.
};

/// Gathers recordings that are in memory.
template <Sample T>
class dataset_builder {
public:
    /// Starts without a recording.
    explicit dataset_builder(dataset_options options = {}) : options_(std::move(options)) {}

    /// `name` is for messages. With a `label`, the whole recording is one trial. Either every
    /// recording has a `group`, or none. One that is refused leaves the builder as it was.
    void add(recording file, const std::string& name, const std::string& label = {},
             const std::string& group = {}) {
        require(file.rate.value > 0, name, " does not say its sample rate; set the option rate");
        const auto marks =
            std::erase_if(file.events, [](auto& e) { return e.label == simulated_label; });
        const auto events = label.empty() ? file.events : detail::events_labelled(file, label);
        require(!events.empty(), name,
                " has no events or labels; set the option label_column, or give it a label in a "
                "manifest");
        const auto rate = files_.empty() ? file.rate : rate_;
        const auto skip = static_cast<std::int64_t>(options_.skip.length_at(rate, "a skip", 0));
        const auto fixed =
            static_cast<std::int64_t>(options_.trial_length.length_at(rate, "a trial", 0));
        add_samples(file, name);
        compare_units(files_.front(), files_.back());

        const auto length = static_cast<std::int64_t>(file.samples.length());
        for (std::size_t e = 0; e < events.size(); ++e) {
            const auto& [frame, own_length, word] = events[e];
            const auto end = (std::min)(
                fixed > 0 ? frame + fixed : detail::end_of_event(events, e, length), length);
            labels_.insert(word);
            const auto& wanted = options_.classes;
            if ((wanted.empty() || std::ranges::count(wanted, word) > 0) && frame >= 0 &&
                frame < end) {
                trials_.push_back(
                    {files_.size() - 1, (std::min)(frame + skip, end), end, word, group});
            }
        }
        for (const auto& warning : file.warnings) {
            warnings_.push_back(warning.starts_with(name) ? warning : text(name, ": ", warning));
        }
        simulated_ = simulated_ || marks > 0;
    }

    /// Hands over all that was added.
    labelled_data<T> finish() && {
        for (const auto& label : options_.classes) {
            require(labels_.contains(label), "there is no label \"", label,
                    "\"; there are: ", listed(detail::naturally_sorted(labels_)));
        }
        require(!trials_.empty(), "no event lies within a recording, so there are no trials");
        if (std::ranges::all_of(trials_, [](auto& each) { return each.group.empty(); })) {
            if (const auto once = detail::deal_into_groups(trials_); !once.empty()) {
                warnings_.push_back(text("\"", once,
                                         "\" was made only once, so trials were cut into stretches "
                                         "to train and test on; that flatters the accuracy"));
            }
        }
        std::set<std::string> classes;
        std::set<std::string> group_names;
        for (const auto& each : trials_) {
            require(!each.group.empty(), files_[each.file].name,
                    " has no group, but other files of the same person have one");
            classes.insert(each.label);
            group_names.insert(each.group);
        }
        detail::warn_of_lookalikes(classes, "classes", warnings_);
        detail::warn_of_lookalikes(group_names, "groups", warnings_);
        labelled_data<T> result{{rate_, channels_, detail::naturally_sorted(classes)},
                                detail::naturally_sorted(group_names),
                                std::move(warnings_),
                                simulated_};
        if (result.groups == std::vector<std::string>{"test", "train"}) {
            std::ranges::reverse(result.groups);
        }
        for (std::size_t f = 0; f < files_.size(); ++f) {
            for (auto& each : files_[f].parts) {
                add_part(result, f, each);
            }
        }
        return result;
    }

private:
    struct part {
        std::int64_t start = 0;
        frame_buffer<T> samples;
    };

    struct parted_file {
        std::string name;
        std::vector<std::string> units; // Of the chosen channels.
        std::vector<part> parts;
    };

    static std::string listed(const std::vector<std::string>& names) {
        std::string all;
        for (const auto& name : names) {
            all.append(all.empty() ? "" : ", ").append(name);
        }
        return all;
    }

    void add_samples(const recording& file, const std::string& name) {
        const auto present = file.channel_names();
        if (files_.empty()) {
            rate_ = file.rate;
            channels_ = options_.channels.empty() ? present : options_.channels;
        }
        const auto first = files_.empty() ? name : files_.front().name;
        // A rate that was worked out from a time column differs a little from file to file.
        require(std::abs((file.rate / rate_) - 1) < 1e-3, name, " has ", file.rate, ", but ", first,
                " has ", rate_);
        require(!options_.channels.empty() || present.size() == channels_.size(), name, " has ",
                present.size(), " channels, but ", first, " has ", channels_.size());
        frame_buffer<T> chosen(file.samples.length(), channels_.size());
        std::vector<std::string> units;
        for (std::size_t c = 0; c < channels_.size(); ++c) {
            const auto column = present == channels_ ? std::optional(c)
                                                     : spatial::find_channel(present, channels_[c]);
            require(column.has_value(), name, " has no channel \"", channels_[c], "\"; it has ",
                    listed(present));
            units.push_back(file.channels[*column].unit);
            for (std::size_t t = 0; t < chosen.length(); ++t) {
                chosen(t, c) = static_cast<T>(file.samples(t, *column));
            }
        }
        parted_file parted{name, std::move(units), {}};
        const auto length = static_cast<std::int64_t>(chosen.length());
        for (std::size_t g = 0; g <= file.gaps.size(); ++g) {
            const auto begin = g == 0 ? 0 : file.gaps[g - 1].frame;
            const auto end = g < file.gaps.size() ? file.gaps[g].frame : length;
            require(begin <= end && end <= length, name, " has a gap out of place, at frame ", end);
            const auto samples = chosen.slice(static_cast<std::size_t>(begin),
                                              static_cast<std::size_t>(end - begin));
            parted.parts.push_back({begin, frame_buffer<T>::copy_of(samples)});
        }
        files_.push_back(std::move(parted));
    }

    // Voltages are converted to µV, but samples without a unit stay as they were stored.
    void compare_units(const parted_file& first, const parted_file& other) {
        const auto [ours, theirs] = std::ranges::mismatch(first.units, other.units);
        if (ours != first.units.end()) {
            const auto& channel = channels_[static_cast<std::size_t>(ours - first.units.begin())];
            warnings_.push_back(text(other.name, " has \"", channel, "\" in ",
                                     theirs->empty() ? "no unit" : *theirs, ", but ", first.name,
                                     " in ", ours->empty() ? "no unit" : *ours,
                                     ", so their scales may differ"));
        }
    }

    // Under a second between two gaps is too little to filter, unless it is a stored epoch.
    void add_part(labelled_data<T>& into, std::size_t file, part& piece) const {
        const auto& name = files_[file].name;
        const auto start = piece.start;
        const auto stop = start + static_cast<std::int64_t>(piece.samples.length());
        const auto first = start + options_.skip.offset_at(rate_);
        const auto is_epoch = [&](const detail::found_trial& each) {
            return each.file == file && each.begin == first && each.end <= stop;
        };
        if (files_[file].parts.size() > 1 && static_cast<double>(stop - start) < rate_.value &&
            std::ranges::none_of(trials_, is_epoch)) {
            into.warnings.push_back(text(name, ": the ", stop - start, " frames from frame ", start,
                                         " on border a gap, and are too few to use"));
            return;
        }
        const int number = into.data.add_recording(std::move(piece.samples), name);
        for (const auto& each : trials_) {
            if (each.file == file && each.end > start && each.begin < stop) {
                const auto group = std::ranges::find(into.groups, each.group) - into.groups.begin();
                into.data.add_trial(number, (std::max)(each.begin, start) - start,
                                    (std::min)(each.end, stop) - start, each.label,
                                    static_cast<int>(group));
            }
        }
    }

    dataset_options options_;
    hertz rate_;
    std::vector<std::string> channels_;
    std::vector<parted_file> files_;
    std::vector<detail::found_trial> trials_;
    std::set<std::string> labels_;
    std::vector<std::string> warnings_;
    bool simulated_ = false;
};

/// Reads one labelled recording, or all those of one person in a manifest.
template <Sample T>
labelled_data<T> read_dataset(const std::filesystem::path& path,
                              const dataset_options& options = {},
                              std::span<const reader> readers = default_readers()) {
    std::vector<std::string> left_out;
    std::vector<manifest_entry> entries{{.file = path}};
    if (is_manifest(path)) {
        entries = read_manifest(path, {.encoding = options.read.encoding}, left_out);
    }
    const auto subject = options.subject.empty() ? entries.front().subject : options.subject;
    dataset_builder<T> builder(options);
    std::set<std::filesystem::path> seen;
    for (const auto& entry : entries) {
        if (entry.subject != subject) {
            require(!options.subject.empty(), path_text(path), " lists both \"", subject,
                    "\" and \"", entry.subject, "\"; choose one person with the option subject");
            // A spreadsheet saves merged cells with the value in their first row alone.
            if (entry.subject.empty()) {
                left_out.push_back(text(path_text(path), ", line ", entry.line,
                                        " names no subject, and was left out"));
            }
            continue;
        }
        auto file = read(entry.file, options.read, readers);
        require(seen.insert(weakly_canonical(entry.file)).second, path_text(entry.file),
                " is listed twice, so it could be both trained and tested on");
        builder.add(std::move(file), path_text(entry.file), entry.label, entry.group);
    }
    require(!seen.empty(), path_text(path), " has no subject \"", subject, "\"");
    auto result = std::move(builder).finish();
    result.warnings.insert(result.warnings.end(), left_out.begin(), left_out.end());
    return result;
}

} // namespace myelin::inline MYELIN_TARGET::io
