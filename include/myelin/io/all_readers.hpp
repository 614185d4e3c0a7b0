// Every reader, those that need a library among them. Link with myelin::mat and myelin::xdf.
#pragma once

#include <myelin/io/mat.hpp>
#include <myelin/io/read.hpp>
#include <myelin/io/xdf.hpp>

#include <span>
#include <vector>

namespace myelin::inline MYELIN_TARGET::io {

/// MAT, XDF and the default readers: `io::read(path, options, io::all_readers())`.
inline std::span<const reader> all_readers() {
    static const auto readers = [] {
        std::vector<reader> all{mat_reader, xdf_reader};
        for (const auto& each : default_readers()) {
            all.push_back(each);
        }
        return all;
    }();
    return readers;
}

} // namespace myelin::inline MYELIN_TARGET::io
