// The multilevel discrete wavelet transform (Mallat 1989), as PyWavelets' wavedec and waverec,
// except that the inverse has the signal's own length, odd or even.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/core/frame_buffer.hpp>
#include <myelin/wavelet/two_bands.hpp>

namespace myelin::inline MYELIN_TARGET::wavelet {

/// A planned transform, for signals of any length. It never changes, so threads may share it, each
/// with its own scratch; transforming allocates nothing. The coefficients are frames × channels:
/// the deepest approximation, then the details from the deepest up to level 1.
template <Sample T>
class dwt_plan {
public:
    dwt_plan() = default;
    explicit dwt_plan(const options& how)
        : bands_(how.wavelet, how.mode), levels_(how.levels), least_(how.least_length()) {}

    /// How deep it goes.
    std::size_t levels() const { return levels_; }
    /// The fewest frames that it takes.
    std::size_t least_length() const { return least_; }

    /// The frames in each band of a level, for a signal of `length` frames.
    std::size_t band_length(std::size_t length, std::size_t level) const {
        return bands_.band_length(length, level);
    }

    /// Where the detail of a level begins among the coefficients.
    std::size_t detail_offset(std::size_t length, std::size_t level) const {
        auto offset = band_length(length, levels_);
        for (auto deeper = level + 1; deeper <= levels_; ++deeper) {
            offset += band_length(length, deeper);
        }
        return offset;
    }

    /// The frames of all the coefficients.
    std::size_t output_length(std::size_t length) const { return detail_offset(length, 0); }

    /// Scratch for signals of up to `longest` frames.
    frames<T> start(arena& memory, std::size_t longest, std::size_t channels) const {
        return memory.take_frames<T>(scratch_length(longest), channels);
    }

    /// `out` has `output_length(in.length())` frames.
    void forward(frames<const T> in, frames<T> out, frames<T> scratch) const {
        check(in.length(), out.length(), scratch.length());
        auto end = out.length();
        for (std::size_t level = 1; level <= levels_; ++level) {
            const auto length = bands_.band_length(in.length());
            const auto low = level == levels_ ? out.slice(0, length) : side(scratch, level, length);
            end -= length;
            bands_.split(in, low, out.slice(end, length));
            in = low;
        }
    }

    /// `out` has the length of the signal.
    void inverse(frames<const T> coefficients, frames<T> out, frames<T> scratch) const {
        check(out.length(), coefficients.length(), scratch.length());
        auto low = coefficients.slice(0, band_length(out.length(), levels_));
        auto first = low.length();
        for (auto level = levels_; level > 0; --level) {
            const auto merged =
                level == 1 ? out : side(scratch, level - 1, band_length(out.length(), level - 1));
            bands_.merge(low, coefficients.slice(first, low.length()), merged);
            first += low.length();
            low = merged;
        }
    }

    void fields(auto&& visit) {
        visit("bands", bands_);
        visit("levels", levels_);
        visit("least", least_);
    }

private:
    // Approximations use the scratch's two ends in turn. Those of a signal shorter than the
    // filter grow from level to level.
    std::size_t scratch_length(std::size_t length) const {
        return (std::max)(band_length(length, 1) + band_length(length, 2),
                          2 * band_length(length, levels_));
    }

    static frames<T> side(frames<T> scratch, std::size_t level, std::size_t length) {
        return scratch.slice(level % 2 == 1 ? 0 : scratch.length() - length, length);
    }

    void check(std::size_t length, std::size_t coefficients, std::size_t scratch) const {
        require(length >= least_, "this wavelet transform needs at least ", least_,
                " frames, but was given ", length);
        require(coefficients == output_length(length), length, " frames have ",
                output_length(length), " wavelet coefficients, not ", coefficients);
        require(scratch >= scratch_length(length),
                "the wavelet transform's scratch was made for "
                "fewer than ",
                length, " frames");
    }

    two_bands<T> bands_;
    std::size_t levels_ = 0;
    std::size_t least_ = 0;
};

/// A signal's coefficients. They may be changed before `idwt`.
template <Sample T>
struct decomposition {
    frame_buffer<T> coefficients; ///< In the order of `dwt_plan`, as MATLAB's C.
    dwt_plan<T> plan;
    std::size_t length = 0; ///< Frames of the signal.

    /// cA of the deepest level.
    frames<T> approximation() { return coefficients.slice(0, size(plan.levels())); }
    frames<const T> approximation() const { return coefficients.slice(0, size(plan.levels())); }

    /// cD of a level, counted from 1 for the finest.
    frames<T> detail(std::size_t level) {
        const auto count = size(level);
        return coefficients.slice(plan.detail_offset(length, level), count);
    }
    frames<const T> detail(std::size_t level) const {
        const auto count = size(level);
        return coefficients.slice(plan.detail_offset(length, level), count);
    }

private:
    std::size_t size(std::size_t level) const {
        require(level >= 1 && level <= plan.levels(), "level ", level,
                " was asked of a decomposition with levels 1 to ", plan.levels());
        return plan.band_length(length, level);
    }
};

/// Decomposes every channel.
template <SampleSource X>
decomposition<sample_of<X>> dwt(const X& x, const options& how = {}) {
    const auto in = view(x);
    how.require_length(in.length());
    const dwt_plan<sample_of<X>> plan(how);
    decomposition<sample_of<X>> result{
        {plan.output_length(in.length()), in.channels()}, plan, in.length()};
    heap_arena memory;
    plan.forward(in, result.coefficients, plan.start(memory, in.length(), in.channels()));
    return result;
}

/// The signal that has these coefficients.
template <Sample T>
frame_buffer<T> idwt(const decomposition<T>& parts) {
    frame_buffer<T> out(parts.length, parts.coefficients.channels());
    heap_arena memory;
    parts.plan.inverse(parts.coefficients, out,
                       parts.plan.start(memory, out.length(), out.channels()));
    return out;
}

} // namespace myelin::inline MYELIN_TARGET::wavelet
