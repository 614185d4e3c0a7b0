// What a program adds to a device's URL. It is apart from `open`, which is slow to compile.
#pragma once

#include <myelin/hardware/any_source.hpp>
#include <myelin/hardware/url.hpp>
#include <myelin/io/reader.hpp>

namespace myelin::inline MYELIN_TARGET::hardware {

struct open_options {
    timebase clock;        ///< Paces replays and simulators, and stamps arrivals.
    io::read_options read; ///< For `replay:`.

    /// Reads a file that cannot be read in chunks. By default, `io::read`.
    std::function<io::recording(const std::filesystem::path&, const io::read_options&)> load;

    /// Makes the source `simulator`, in place of the EMG simulator. It takes its options from the
    /// URL.
    std::function<any_source(url&, const timebase&)> simulator;
};

} // namespace myelin::inline MYELIN_TARGET::hardware
