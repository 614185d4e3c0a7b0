// Who is trained and tested together, and how their trials are split.
#pragma once

#include <finger/verbs.hpp>

#include <common/corpus.hpp>

#include <myelin/evaluate/splitter.hpp>

namespace finger {

/// Everybody's trials as one person's. It views the corpus's samples. The groups are the people, or
/// else each holds everybody's group of the same name.
app::person pooled(const app::corpus& all, bool by_person);

/// One line of results: a person, everybody pooled, or a person whom the model has never seen.
struct unit {
    std::string scope;
    app::person who;
    myelin::evaluate::any_splitter split;
};

/// `scope` is "each", "pooled" or "leave-one-out".
std::vector<unit> units_of(const app::corpus& all, const std::string& scope, const request& asked);

/// The unit's protocol in words, with its caveats.
std::string protocol_of(const unit& scored, const request& asked);

/// Whether it is split as the paper did.
bool flatters(const unit& scored, const request& asked);

} // namespace finger
