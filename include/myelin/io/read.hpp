// Reads a recording in any format, which is recognised from the file's content.
#pragma once

#include <myelin/io/brainflow.hpp>
#include <myelin/io/brainvision.hpp>
#include <myelin/io/delimited.hpp>
#include <myelin/io/edf.hpp>
#include <myelin/io/file.hpp>
#include <myelin/io/gdf.hpp>
#include <myelin/io/limits.hpp>
#include <myelin/io/lvm.hpp>
#include <myelin/io/npy.hpp>
#include <myelin/io/openbci.hpp>
#include <myelin/io/reader.hpp>

#include <array>
#include <span>

namespace myelin::inline MYELIN_TARGET::io {

/// The readers that need no library, in the order in which they are asked. `all_readers()`, in
/// <myelin/io/all_readers.hpp>, adds MAT and XDF.
inline std::span<const reader> default_readers() {
    static constexpr std::array readers{edf_reader,       gdf_reader,      brainvision_reader,
                                        npy_reader,       lvm_reader,      openbci_reader,
                                        brainflow_reader, delimited_reader};
    return readers;
}

namespace detail {

// What to do about a file that is known, but that no reader in the list took.
inline std::string_view advice_on(std::string_view start) {
    if (start.starts_with("MATLAB") || start.starts_with("XDF:")) {
        return "MAT and XDF files need the readers in <myelin/io/all_readers.hpp>";
    }
    if (start.starts_with("PK\x03\x04") || start.starts_with("\xD0\xCF\x11\xE0")) {
        return "it is a workbook or an archive; save the sheet as CSV, or unpack it";
    }
    return start.starts_with("\x1F\x8B") ? "it is compressed with gzip; unpack it" : "";
}

} // namespace detail

/// Every file that reading `path` would open: `path` itself and, for BrainVision, the header and
/// the files that it names. Compare them with an output, so as not to write over an input.
inline std::vector<std::filesystem::path> files_of(const std::filesystem::path& path) {
    if (!detail::is_brainvision(detail::input_file(path).first(limits::signature_length), path)) {
        return {path};
    }
    const auto beside = detail::brainvision_header_of(path);
    auto files = detail::brainvision_parts(beside.empty() ? path : beside);
    files.insert(files.begin(), beside.empty() ? path : beside);
    if (std::find(files.begin(), files.end(), path) == files.end()) {
        files.push_back(path);
    }
    return files;
}

/// Reads a file with the first of the readers that recognises it.
inline recording read(const std::filesystem::path& path, const read_options& options = {},
                      std::span<const reader> readers = default_readers()) {
    const auto start = detail::input_file(path).first(limits::signature_length);
    require(!start.empty(), path_text(path), " is empty");
    const auto advice = detail::advice_on(start);
    constexpr auto any_text = delimited_reader.name;
    std::string names;
    for (const auto& each : readers) {
        const bool takes_any_text = each.name == any_text;
        const bool binary = !advice.empty() && start.find('\0') != std::string::npos;
        if (!(takes_any_text && binary) && each.recognises(start, path)) {
            return each.read(path, options);
        }
        names.append(names.empty() ? "" : ", ").append(each.name);
    }
    require(advice.empty(), "cannot read ", path_text(path), ": ", advice);
    fail(path_text(path), " is in none of the known formats: ", names);
}

} // namespace myelin::inline MYELIN_TARGET::io
