// What a pipeline hands out. The views inside last until the callback returns.
#pragma once

#include <myelin/core/frames.hpp>

#include <cstdint>
#include <span>

namespace myelin::inline MYELIN_TARGET {

/// The label of "no decision", and of data that belongs to no class.
inline constexpr int no_label = -1;

/// Where a result comes from, in frames of the pipeline's input since it started.
struct stamp {
    std::int64_t begin = 0;
    std::int64_t end = 0; ///< One past the last frame.
    int tag = -1;         ///< That of the mark which asked for the window, if any.
    bool valid = true;    ///< False if a gap or a NaN touches the window, or a stage rejected it.

    friend constexpr bool operator==(const stamp&, const stamp&) = default;
};

/// A window of the signal.
template <Sample T>
struct window {
    frames<const T> samples{};
    stamp when{};
};

/// The features of one window, in the order of the model's `output().names`.
template <Sample T>
struct feature_vector {
    std::span<const T> values{};
    stamp when{};
};

/// A classifier's choice.
template <Sample T>
struct verdict {
    int label = no_label; ///< An index into the model's `classes()`, or `no_label`.
    T confidence = 0;     ///< The label's score: its probability, where the classifier has one.
    T strength = 0;       ///< From 0 to 1, for proportional control; 0 unless a stage sets it.
};

/// A choice with its grounds.
template <Sample T>
struct decision : verdict<T> {
    std::span<const T> scores{}; ///< One for each class; higher is likelier.
    stamp when{};
};

/// Any of the above, as it travels between stages: features and scores are one frame.
template <Sample T>
struct packet {
    frames<const T> data{};
    stamp when{};
    verdict<T> choice{};
    std::size_t shift = 0; ///< If not 0, the window is the one before it, moved on this far.
};

} // namespace myelin::inline MYELIN_TARGET
