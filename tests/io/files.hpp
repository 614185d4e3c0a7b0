// What the tests of text readers share.
#pragma once

#include <myelin/io/read.hpp>

#include <support/support.hpp>

namespace test {

using numbers = std::vector<double>;
using names = std::vector<std::string>;
using events = std::vector<myelin::io::event>;

/// Reads a file of this content, named a.csv, through `io::read`.
inline myelin::io::recording read_bytes(std::string_view content,
                                        const myelin::io::read_options& options = {}) {
    const scratch folder;
    return myelin::io::read(folder.write("a.csv", content), options);
}

inline bool warns(const std::vector<std::string>& warnings, std::string_view words) {
    return std::any_of(warnings.begin(), warnings.end(), [&](const std::string& warning) {
        return warning.find(words) != std::string::npos;
    });
}

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

/// ASCII as UTF-16, without a byte-order mark.
inline std::string utf16(std::string_view ascii, bool big_endian = false) {
    std::string bytes;
    for (const char each : ascii) {
        bytes.append({big_endian ? '\0' : each, big_endian ? each : '\0'});
    }
    return bytes;
}

} // namespace test
