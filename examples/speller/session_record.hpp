// What a run leaves for its replay: the markers in the recording, and a file beside it that holds
// the decoders and the rules. docs/speller-library.md gives both formats.
#pragma once

#include <speller/session_selection.hpp>
#include <speller/settings.hpp>

#include <myelin/hardware/concepts.hpp>

#include <filesystem>

namespace spell {

struct saved_decoders {
    std::string p300; ///< Empty if there is none.
    std::string ssvep;
};

saved_decoders save_decoders(const decoders& models);
decoders load_decoders(const saved_decoders& saved);

struct run_record {
    spell::paradigm paradigm = paradigm::hybrid;
    std::string person;
    selection_rules rules;
    std::vector<std::string> labels; ///< Of the keys.
    std::vector<double> frequencies;
    double window = 0;                  ///< The most seconds of flicker that are scored.
    double rest = 0;                    ///< Seconds between selections.
    std::vector<saved_decoders> models; ///< One more for each calibration in the run.

    /// "run.speller.json" for "run.vhdr".
    static std::filesystem::path beside(const std::filesystem::path& recording);

    void save(const std::filesystem::path& path) const;
    static run_record load(const std::filesystem::path& path);
};

/// One step, as its markers tell it.
struct recorded_step {
    question asked;
    std::size_t model = 0; ///< From 1; 0 in calibration.
    std::int64_t start = 0;
    std::int64_t end = 0;
    std::vector<std::pair<std::int64_t, std::size_t>> flashes; ///< Frames and lines.
    std::optional<std::size_t> choice;
};

namespace markers {

using myelin::hardware::marker;

/// A step begins. `model` is 0 in calibration.
marker step(const question& asked, std::size_t model);
marker flash(std::size_t line, std::size_t rows);

/// A step is over, with a choice or without.
marker outcome(std::optional<std::size_t> choice);

/// A step was cut short, and counts for nothing.
marker abandoned();

/// The steps that came to an outcome. Other markers are left out.
std::vector<recorded_step> steps_in(const std::vector<myelin::io::event>& events, std::size_t rows);

} // namespace markers

} // namespace spell
