// What the common flags set.
#pragma once

#include <myelin/io/reader.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace app {

/// Which labelled data to load, and how.
struct input_settings {
    std::vector<std::string> paths; ///< Recordings or manifests; with `dataset`, its folder.
    std::string dataset;
    myelin::io::read_options read;
    std::vector<std::string> channels; ///< All, if empty.
    std::vector<std::string> classes;  ///< All, if empty.
    std::vector<std::string> subjects; ///< All, if empty.
    double skip = 0;                   ///< Seconds dropped from the start of each trial.
    double trial_length = 0;           ///< Seconds from each event; 0 takes the event's own length.
};

struct run_settings {
    std::uint64_t seed = 1;
    std::size_t jobs = 0; ///< 0 is one for each core.
    bool json = false;
};

struct study_settings {
    std::string parts;      ///< The folder of finished cells; if empty, none is saved.
    std::size_t shard = 0;  ///< From 1 to `shards`; 0 means the same as `shards`.
    std::size_t shards = 0; ///< 0 is the whole study.
    bool merge = false;
};

} // namespace app
