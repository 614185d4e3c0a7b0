// Finding the trials in a continuous recording in which one gesture is held and released in turn.
#pragma once

#include <myelin/io/recording.hpp>

namespace emg {

/// The label of no movement.
inline constexpr std::string_view rest_label = "rest";

struct hold_settings {
    double hold = 0;     ///< Seconds; 0 if the recordings are not cut by the clock.
    double rest = 0;     ///< Seconds between holds.
    double start = 0;    ///< When the first hold begins.
    bool detect = false; ///< Whether the muscles' activity tells the holds instead.

    bool wanted() const { return hold > 0 || detect; }
};

/// One run of one gesture.
struct run {
    std::int64_t begin = 0;
    std::int64_t length = 0;
    std::string label;
    bool with_pauses = false; ///< Whether they become trials of rest.
};

/// The run's trials. A run of rest is cut into equal stretches. `skip` is what will be dropped from
/// the start of each: an activation that hardly outlasts it is no hold.
std::vector<myelin::io::event> find_holds(const myelin::io::recording& file, const run& part,
                                          const hold_settings& settings, myelin::hertz mains,
                                          myelin::seconds skip);

} // namespace emg
