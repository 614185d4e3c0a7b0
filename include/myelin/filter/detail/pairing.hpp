// Digital poles and zeros into sections, by SciPy's "nearest" rule: the poles closest to the unit
// circle come last, with the zeros closest to them.
#pragma once

#include <myelin/filter/detail/prototypes.hpp>
#include <myelin/filter/sections.hpp>

namespace myelin::inline MYELIN_TARGET::filter::detail {

// The real roots, made even in number by one at the origin, and the upper one of each pair.
inline root_list representatives(const root_list& all) {
    root_list kept;
    if (all.size() % 2 == 1) {
        kept.add(0);
    }
    for (std::size_t i = 0; i < all.size(); ++i) {
        const bool real = std::abs(all[i].imag()) <= 2e-14 * std::abs(all[i]);
        if (real || all[i].imag() > 0) {
            kept.add({all[i].real(), real ? 0 : all[i].imag()});
        }
    }
    return kept;
}

// Takes out the root nearest to the circle of this radius round this centre.
inline complex take_nearest(root_list& from, complex centre, double radius, bool only_real) {
    auto best = from.size();
    double least = 0;
    for (std::size_t i = 0; i < from.size(); ++i) {
        const double distance = std::abs(radius - std::abs(from[i] - centre));
        if ((!only_real || from[i].imag() == 0) && (best == from.size() || distance < least)) {
            best = i;
            least = distance;
        }
    }
    require(best < from.size(), "the filter is too extreme to design in double precision");
    const auto root = from[best];
    from.remove(best);
    return root;
}

// The same with its conjugate, or with the next real one.
inline std::array<complex, 2> take_pair(root_list& from, complex centre, double radius) {
    const auto first = take_nearest(from, centre, radius, false);
    return {first, first.imag() == 0 ? take_nearest(from, centre, radius, true) : std::conj(first)};
}

// Takes as many zeros as poles. Every b0 is 1.
inline sections paired(const roots& digital) {
    auto zeros = representatives(digital.zeros);
    auto poles = representatives(digital.poles);
    sections result((digital.poles.size() + 1) / 2);
    for (auto left = result.size(); left > 0; --left) {
        const auto p = take_pair(poles, 0, 1);
        const auto z = take_pair(zeros, p[0], 0);
        result[left - 1] = {1, -(z[0] + z[1]).real(), (z[0] * z[1]).real(),
                            1, -(p[0] + p[1]).real(), (p[0] * p[1]).real()};
    }
    return result;
}

} // namespace myelin::inline MYELIN_TARGET::filter::detail
