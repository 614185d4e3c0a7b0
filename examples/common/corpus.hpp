// Labelled recordings, person by person. The user's own files and the public sets both become a
// list of sources, and go through the same code from there.
#pragma once

#include <common/settings.hpp>
#include <common/terminal.hpp>

#include <myelin/core/dataset.hpp>

#include <filesystem>
#include <functional>

namespace app {

/// One file, and what is known of it.
struct source {
    std::filesystem::path file;
    std::string label; ///< Of the whole file. If empty, its events are its trials.
    std::string group; ///< If empty, each class's repetitions are counted.
    std::string subject;
    myelin::io::read_options read;

    /// Changes the recording before its trials are taken: a public set's own rule.
    std::function<void(myelin::io::recording&)> amend;

    std::vector<std::string> warnings{}; ///< Of the manifest that it is the first entry of.
};

struct person {
    std::string name;
    myelin::dataset<float> data;
    std::vector<std::string> groups; ///< The names of the trials' groups, by number.

    /// Whether the groups are "train" and "test", which are then groups 0 and 1.
    bool has_test_set() const { return groups == std::vector<std::string>{"train", "test"}; }

    /// The trials to train on, and those to test on: all of them, unless there is a test set.
    myelin::dataset<float> training_part() const { return part(0); }
    myelin::dataset<float> test_part() const { return part(1); }

private:
    myelin::dataset<float> part(int group) const;
};

struct corpus {
    std::string name; ///< For headings: the public set, or the path given.
    std::vector<person> people;
    pending_warnings warnings;
    bool simulated = false;
};

/// The user's own files: each recording named, and each one in a manifest.
std::vector<source> own_sources(const input_settings& settings);

/// The one folder that `--dataset` takes.
std::filesystem::path dataset_folder(const input_settings& settings);

/// Reads the sources, and keeps the people, channels and classes that the settings ask for.
corpus load(const std::vector<source>& sources, const input_settings& settings);

} // namespace app
