// Writes a recording in the format that the file's extension names.
#pragma once

#include <myelin/io/brainvision_writer.hpp>
#include <myelin/io/csv.hpp>
#include <myelin/io/edf_writer.hpp>
#include <myelin/io/npy.hpp>

namespace myelin::inline MYELIN_TARGET::io {

/// Writes BrainVision (.vhdr), EDF+ (.edf), CSV (.csv) or NPY (.npy). An old file is replaced only
/// once the new one is whole. Returns a warning for whatever the format could not hold.
inline std::vector<std::string> write(const std::filesystem::path& path,
                                      const signal_group& group) {
    const auto extension = detail::lower(path_text(path.extension()));
    if (extension == ".vhdr") {
        return write_brainvision(path, group);
    }
    if (extension == ".edf") {
        return write_edf(path, group);
    }
    if (extension == ".csv") {
        return write_csv(path, group);
    }
    require(extension == ".npy", "cannot write ", path_text(path),
            ": its name must end in .vhdr, .edf, .csv or .npy");
    return write_npy(path, group);
}

/// Writes a recording's main group, and warns of each other group.
inline std::vector<std::string> write(const std::filesystem::path& path, const recording& whole) {
    auto warnings = io::write(path, static_cast<const signal_group&>(whole));
    for (const auto& group : whole.other_groups) {
        warnings.push_back(text("only the main group is written; ", detail::excerpt(group.name),
                                " (", group.channels.size(), " channels) needs a file of its own"));
    }
    return warnings;
}

} // namespace myelin::inline MYELIN_TARGET::io
