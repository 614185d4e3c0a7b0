// Where myelin-finger's data comes from: the user's files, a public set, or the simulator.
#pragma once

#include <finger/verbs.hpp>

#include <common/corpus.hpp>

namespace finger {

/// With no path, one simulated person. Labels are permuted here, if that was asked for.
app::corpus load(const request& asked);

} // namespace finger
