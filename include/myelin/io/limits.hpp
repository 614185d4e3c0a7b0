// The sizes beyond which a file is refused. Each lies well above real use, and keeps a damaged
// header from asking for all the memory there is.
#pragma once

#include <myelin/core/config.hpp>

#include <cstddef>

namespace myelin::inline MYELIN_TARGET::io::limits {

/// Channels in a recording, and columns in a table.
inline constexpr std::size_t channels = 65536;

/// Bytes in one row of a text file.
inline constexpr std::size_t line_length = std::size_t{16} << 20U;

/// Rows of titles and comments above a table's first numbers.
inline constexpr std::size_t title_rows = 1000;

/// Levels of structs and cells within each other, and dimensions of an array.
inline constexpr std::size_t nesting = 32;

/// Warnings kept for one file. The last one says that more were left out.
inline constexpr std::size_t warnings = 100;

/// How many of a file's first bytes a reader is shown to recognise it.
inline constexpr std::size_t signature_length = 4096;

} // namespace myelin::inline MYELIN_TARGET::io::limits
