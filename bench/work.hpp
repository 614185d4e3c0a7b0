// A piece of work that is timed here, and whose result compare.py checks against a peer's.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/core/frame_buffer.hpp>

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>

namespace bench {

/// Does the work once, and gives a view of what it computed.
using work = std::function<myelin::frames<const float>()>;

/// Registers work under a name. `prepare` is not timed.
struct row {
    row(const char* name, work (*prepare)()) noexcept;
};

/// Uniform on [-1, 1): the same numbers as `noise` in inputs.py.
myelin::frame_buffer<float> noise(std::size_t length, std::size_t channels, std::uint64_t seed = 1);

/// A copy that starts on a cache line, as a stream's own buffers do.
myelin::frames<float> aligned(const myelin::frame_buffer<float>& samples, myelin::arena& memory);

/// A file in the folder that compare.py shares with this program.
std::filesystem::path shared_file(const std::string& name);

} // namespace bench
