// Labelled epochs of one length, from the user's own recordings or from a public set.
#pragma once

#include <channels/verbs.hpp>

#include <common/corpus.hpp>

namespace channels {

/// A corpus in which every trial is an epoch: all have one length, and only finite samples.
app::corpus load(const request& asked);

/// A person's epochs, one window each.
myelin::examples<double> windows_of(const app::person& who);

} // namespace channels
