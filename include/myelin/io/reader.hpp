// What a file format offers to `io::read`, and the options that settle what a file leaves open.
#pragma once

#include <myelin/io/encoding.hpp>
#include <myelin/io/recording.hpp>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace myelin::inline MYELIN_TARGET::io {

/// Every option is found from the file when left alone. A format ignores those of other formats.
///
/// A column is given by its name, in any letter case, or by its number: "1" is the first, and "-1"
/// or "last" the last. "none" says that there is no such column, whatever the names suggest.
struct read_options {
    hertz rate{}; ///< For formats that do not store one. It overrules a time column.

    std::string label_column{}; ///< Becomes events, one for each run of a value.
    std::string time_column{};  ///< Gives the rate and the gaps.
    std::string time_unit{};    ///< Of the time column: "s", "ms", "us" or "ns".
    std::string unit{};         ///< Of the channels for which the file names none, such as "mV".

    char delimiter = 0;    ///< Between the cells of a text; ' ' is any run of blanks.
    char decimal_mark = 0; ///< '.' or ','.
    io::encoding encoding = io::encoding::automatic; ///< Of a file's text.
    std::optional<bool> header{}; ///< Whether a row of names stands above the numbers.

    std::string variable{}; ///< The array to read from a MAT file, such as "recSession.tdata".
    std::string layout{};   ///< A known arrangement of variables in a MAT file, such as "kaya2018".
    std::optional<std::size_t> channel_axis{}; ///< Of a MAT or NPY array, counted from 0.
    std::optional<std::size_t> time_axis{};    ///< Likewise. Further axes are trials.
};

/// One file format.
struct reader {
    std::string_view name; ///< For messages.

    /// Whether a file is of this format, from up to `limits::signature_length` of its first bytes.
    /// The path is for formats whose files carry no signature.
    bool (*recognises)(std::string_view first_bytes, const std::filesystem::path& path) = nullptr;

    /// Reads the whole file, or throws `error` with the path, the place and the cause.
    recording (*read)(const std::filesystem::path& path, const read_options& options) = nullptr;
};

} // namespace myelin::inline MYELIN_TARGET::io
