// A study is a numbered list of cells, each computed into JSON. It can be spread over machines,
// interrupted and resumed, and gives the same result in every case. See docs/clusters.md.
//
//     const auto cells = app::run_study({.name = "emg",
//                                        .settings = {{"seed", seed}, {"protocol", protocol}},
//                                        .data = app::fingerprint(all),
//                                        .cells = grid.size(),
//                                        .compute = [&](std::size_t i) { return score(grid[i]); }},
//                                       asked.study, asked.run);
//     if (cells) { print_tables(*cells); }
#pragma once

#include <common/settings.hpp>

#include <nlohmann/json.hpp>

#include <functional>
#include <optional>

namespace app {

struct corpus;

struct study {
    std::string name;

    /// An object of everything but the data that changes a result. Not `jobs`, and no path.
    nlohmann::ordered_json settings = nlohmann::ordered_json::object();

    std::string data; ///< Its `fingerprint`.
    std::size_t cells = 0;

    /// Called on several threads at once. Its result depends on the cell's number alone.
    std::function<nlohmann::ordered_json(std::size_t cell)> compute;

    /// Names a cell in messages. Optional.
    std::function<std::string(std::size_t cell)> describe;
};

/// A digest of the people, channels, samples and trials, but not of where the files lie.
std::string fingerprint(const corpus& all);

/// Every cell's result, in order, as it reads back from a file: NaN has become null. With
/// `--shard` there is none, and what was done has been printed, as text or as JSON.
std::optional<std::vector<nlohmann::ordered_json>>
run_study(const study& plan, const study_settings& settings, const run_settings& run);

} // namespace app
