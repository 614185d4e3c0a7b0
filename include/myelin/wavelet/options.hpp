// Which wavelet a transform uses, how deep it goes, and what it takes to lie beyond the edges.
#pragma once

#include <myelin/wavelet/basis.hpp>

#include <cstdint>

namespace myelin::inline MYELIN_TARGET::wavelet {

/// PyWavelets' modes, shown continuing a b c d to the right.
enum class padding : std::uint8_t {
    zero,          ///< 0 0 0
    constant,      ///< d d d
    symmetric,     ///< d c b
    reflect,       ///< c b a
    periodic,      ///< a b c
    smooth,        ///< The line through c and d.
    antisymmetric, ///< −d −c −b
    antireflect,   ///< 2d−c 2d−b 2d−a
    periodization, ///< Periodic, with each band half as long as its source, rounded up.
};

/// The settings of a discrete transform.
struct options {
    basis wavelet = "db4";
    std::size_t levels = 4;
    padding mode = padding::symmetric;
    /// Accepts levels at which every coefficient depends on the padding, as PyWavelets does after
    /// a warning.
    bool allow_edge_effects = false;

    void check() const {
        require(levels >= 1 && levels <= 30, "a wavelet transform of ", levels,
                " levels was asked for; it must have from 1 to 30");
    }

    /// The fewest frames that can be transformed.
    std::size_t least_length() const {
        check();
        const auto least = allow_edge_effects ? 1 : std::uint64_t{wavelet.taps() - 1} << levels;
        return static_cast<std::size_t>((std::min)(least, std::uint64_t{SIZE_MAX}));
    }

    /// Refuses fewer, naming the deepest useful level.
    void require_length(std::size_t length) const {
        require(length > 0, "a wavelet transform needs at least 1 frame, but there are none");
        require(length >= least_length(), levels, " levels of ", wavelet.name(), " need ",
                least_length(), " frames; on ", length, " the deepest useful level is ",
                wavelet.deepest_level(length), ". Set allow_edge_effects to go deeper regardless");
    }
};

} // namespace myelin::inline MYELIN_TARGET::wavelet
