// Digital poles and zeros into sections, by SciPy's "nearest" rule: the poles closest to the unit
// circle come last, with the zeros closest to them.
#pragma once

#include <myelin/filter/detail/prototypes.hpp>
#include <myelin/filter/sections.hpp>

namespace myelin::inline MYELIN_TARGET::filter::detail {

// The real roots, made even in number by one at the origin, and the upper one of each pair.
inline std::vector<complex> representatives(const std::vector<complex>& all) {
    std::vector<complex> kept(all.size() % 2);
    for (const auto root : all) {
        if (std::abs(root.imag()) <= 2e-14 * std::abs(root)) {
            kept.emplace_back(root.real());
        } else if (root.imag() > 0) {
            kept.push_back(root);
        }
    }
    return kept;
}

// Takes out the root of least distance, and gives it with its conjugate or the next real one.
template <class Distance>
std::array<complex, 2> take_pair(std::vector<complex>& from, const Distance& distance) {
    const auto take = [&](bool only_real) {
        auto best = from.end();
        for (auto each = from.begin(); each != from.end(); ++each) {
            if ((!only_real || each->imag() == 0) &&
                (best == from.end() || distance(*each) < distance(*best))) {
                best = each;
            }
        }
        require(best != from.end(), "the filter is too extreme to design in double precision");
        const auto root = *best;
        from.erase(best);
        return root;
    };
    const auto first = take(false);
    return {first, first.imag() == 0 ? take(true) : std::conj(first)};
}

// Takes as many zeros as poles. Every b0 is 1.
inline sections paired(const roots& digital) {
    auto zeros = representatives(digital.zeros);
    auto poles = representatives(digital.poles);
    sections result((digital.poles.size() + 1) / 2);
    for (auto left = result.size(); left > 0; --left) {
        const auto p = take_pair(poles, [](complex root) { return std::abs(1 - std::abs(root)); });
        const auto z = take_pair(zeros, [&](complex root) { return std::abs(root - p[0]); });
        result[left - 1] = {1, -(z[0] + z[1]).real(), (z[0] * z[1]).real(),
                            1, -(p[0] + p[1]).real(), (p[0] * p[1]).real()};
    }
    return result;
}

} // namespace myelin::inline MYELIN_TARGET::filter::detail
