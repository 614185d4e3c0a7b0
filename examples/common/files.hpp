// Reading recordings in every format, compiled once for all the programs. What is read here is
// noted as an input, which no output may replace.
#pragma once

#include <myelin/io/mat_value.hpp>
#include <myelin/io/reader.hpp>

#include <filesystem>
#include <vector>

namespace app {

/// `io::all_readers()`.
std::span<const myelin::io::reader> readers();

/// Reads a recording of any format.
myelin::io::recording read_recording(const std::filesystem::path& path,
                                     const myelin::io::read_options& options = {});

/// `io::read_mat_variables`.
myelin::io::mat_value read_mat_variables(const std::filesystem::path& path);

/// All the bytes of a file.
std::string read_text(const std::filesystem::path& path);

/// What a folder holds, in `natural_order`.
std::vector<std::filesystem::path> entries_of(const std::filesystem::path& folder);

/// Orders names as people do: "run2" before "run10".
bool natural_order(std::string_view a, std::string_view b);

} // namespace app
