// What a study found, and showing it.
#pragma once

#include <finger/verbs.hpp>

#include <common/corpus.hpp>

#include <nlohmann/json.hpp>

namespace finger {

/// As tables on standard output, unless JSON was asked for, and as a report if that was. `study` is
/// the object that `--json` prints.
void show_study(const nlohmann::ordered_json& study, const app::corpus& all, const request& asked);

} // namespace finger
