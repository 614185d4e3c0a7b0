// What a program adds to a device's URL. It is apart from `open`, which is slow to compile.
#pragma once

#include <myelin/hardware/any_source.hpp>
#include <myelin/hardware/url.hpp>
#include <myelin/io/reader.hpp>

namespace myelin::inline MYELIN_TARGET::hardware {

/// What `open` takes beside the URL.
struct open_options {
    timebase clock{};        ///< Paces replays and simulators, and stamps arrivals.
    io::read_options read{}; ///< For `replay:`.

    /// Makes the source `simulator`, in place of the EMG simulator. It takes its options from the
    /// URL.
    std::function<any_source(url&, const timebase&)> simulator{};
};

} // namespace myelin::inline MYELIN_TARGET::hardware
