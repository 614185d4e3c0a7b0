// All that a recipe needs beside its input. A model file keeps it in its notes.
#pragma once

#include <myelin/core/layout.hpp>

#include <map>

namespace finger {

struct method_settings {
    std::string method = "best";
    std::string features;   ///< Which selection, for ketenci and degirmenci.
    std::string classifier; ///< Likewise.
    std::string laplacian;  ///< For ketenci: thesis, large, small or none.
    bool imagined = false;

    myelin::seconds from;   ///< The window's start, after the cue.
    myelin::seconds to;     ///< Its end. For ketenci, the longest trial that it takes.
    myelin::seconds margin; ///< For csp and tangent: filtered on each side, and then dropped.
    std::uint64_t seed = 1;
    bool simulated = false; ///< Whether the data is. It changes nothing but the notes.

    /// For a model file.
    std::map<std::string, std::string> notes() const;

    /// The settings that a model was trained with.
    static method_settings from_notes(const std::map<std::string, std::string>& notes);
};

} // namespace finger
