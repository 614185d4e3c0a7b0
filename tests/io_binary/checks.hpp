// Checks that the tests of several binary formats share.
#pragma once

#include "files.hpp"

#include <myelin/io/chunk_reader.hpp>

#include <support/support.hpp>

namespace binary {

inline constexpr const char* microvolts = "\xC2\xB5V";

inline bool warned(const std::vector<std::string>& warnings, std::string_view words) {
    return std::any_of(warnings.begin(), warnings.end(), [&](const std::string& each) {
        return each.find(words) != std::string::npos;
    });
}

inline bool warned(const myelin::io::recording& read, std::string_view words) {
    return warned(read.warnings, words);
}

inline myelin::frame_buffer<double> in_chunks(const std::filesystem::path& path, std::size_t most) {
    myelin::io::chunk_reader file(path);
    myelin::frame_buffer<double> all(0, file.outline().channels.size());
    while (const auto chunk = file.next(most)) {
        all.append(chunk->samples);
    }
    return all;
}

/// Cuts a file at every `step`th length. Each cut must be refused with the file's name, or give
/// the first frames of the whole file; and with a warning, unless `may_be_silent` allows a cut that
/// nothing in the format can reveal.
inline void check_cuts(const std::string& bytes, const myelin::io::reader& format, std::size_t step,
                       const std::function<bool(std::size_t)>& may_be_silent = nullptr) {
    const test::scratch folder;
    const auto whole = format.read(folder.write("whole", bytes), {});
    for (std::size_t size = 0; size < bytes.size(); size += step) {
        CAPTURE(size);
        const auto path = folder.write(myelin::text("cut", size), bytes.substr(0, size));
        try {
            const auto part = format.read(path, {});
            CHECK((!part.warnings.empty() || (may_be_silent && may_be_silent(size))));
            CHECK(test::flat(part.samples) ==
                  test::flat(whole.samples.slice(0, part.samples.length())));
        } catch (const myelin::error& refusal) {
            CHECK(std::string_view(refusal.what()).starts_with(path.string()));
        }
    }
}

} // namespace binary
