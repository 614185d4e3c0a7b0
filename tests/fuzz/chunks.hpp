// What the targets of the formats that can be read in chunks share.
#pragma once

#include "../io_binary/files.hpp"
#include "fuzz.hpp"

#include <myelin/io/chunk_reader.hpp>

namespace fuzz {

/// Checks a recording, and that its file gives the same bits in chunks.
inline void check_chunks(const myelin::io::recording& whole, const std::filesystem::path& path) {
    check(whole);
    myelin::io::chunk_reader file(path);
    expect(file.length() == whole.samples.length(), "chunks have the length of the whole");
    while (const auto chunk = file.next(37)) {
        const auto part = whole.samples.slice(static_cast<std::size_t>(chunk->first_frame),
                                              chunk->samples.length());
        expect(std::equal(
                   part.data(), part.data() + (part.length() * part.channels()),
                   chunk->samples.data(),
                   [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); }),
               "chunks have the samples of the whole");
    }
}

} // namespace fuzz
