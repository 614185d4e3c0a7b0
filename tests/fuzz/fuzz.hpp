// What a fuzz target needs. tests/fuzz/<name>.cpp holds, in a namespace of its own:
//
//     void run(std::string_view bytes) { fuzz::check(io::read_npy(fuzz::file(bytes, "a.npy"))); }
//     std::vector<std::string> seeds() { ... }            // optional
//     const fuzz::target target("<name>", run, seeds);
//
// `run` may throw myelin::error. Any other exception, a hang or a sanitizer's report is a finding.
// The files in seeds/<name>/ are seeds as well, and <name>.dict is its dictionary.
#pragma once

#include <myelin/io/recording.hpp>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace fuzz {

/// Makes a target known to the driver.
struct target {
    target(const char* name, void (*run)(std::string_view bytes),
           std::vector<std::string> (*seeds)() = nullptr);
};

/// A folder of this process's own, for files that seeds and targets write.
const std::filesystem::path& folder();

/// Writes the bytes to a file in `folder()`.
std::filesystem::path file(std::string_view bytes, const std::string& name);

/// Reports a finding unless the condition holds.
void expect(bool condition, const char* what);

/// Checks what holds for every recording: a name for each column, valid UTF-8, a finite rate, and
/// gaps that lie in order within the samples.
void check(const myelin::io::recording& recording);

} // namespace fuzz
