// What the verbs find, and the parts of a report that they share.
#pragma once

#include <channels/methods.hpp>

#include <common/outcome.hpp>
#include <common/page.hpp>

namespace channels {

struct ranked_cell {
    cell place;
    std::string channel;
    std::string band;
    std::string statistic;
    std::size_t correct = 0;   ///< Of the trials that are tested.
    std::size_t validated = 0; ///< Of those that the ranking goes by.
};

/// Counts are pooled over people.
struct ranking {
    std::vector<ranked_cell> cells; ///< The best first. Ties go to the first feature and least k.
    std::size_t total = 0;
    std::size_t validation_total = 0;
    bool apart = false; ///< Whether the ranking goes by other trials than those that are tested.
    std::string protocol;
};

ranking rank(const app::corpus& all, const request& asked);

/// Scores the method that is asked for; `ozerdem` with this cell, if one is given.
app::outcome score(const app::corpus& all, const request& asked,
                   const std::optional<ranked_cell>& given);

/// Each class's mean course and spectrum in the first eight of these channels.
void add_signals(app::page& report, const app::corpus& all, std::vector<std::string> channels);

/// The largest difference between two classes' mean courses, channel by channel.
app::scalp_map class_differences(const app::corpus& all);

} // namespace channels
