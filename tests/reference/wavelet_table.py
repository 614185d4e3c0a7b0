"""Computes the wavelets' low-pass filters from their definitions, and writes the header of them.

Filters are polynomials in z. With c = cos²(ω/2) and s = sin²(ω/2), a pair of low-pass filters
reconstructs perfectly if its product is c^N P_N(s) (Daubechies 1992). The families differ in how
they share out that product's zeros.
"""

import textwrap
from fractions import Fraction
from functools import reduce
from math import comb
from pathlib import Path

import numpy as np

HEADER = Path(__file__).parents[2] / "include/myelin/wavelet/detail/table.hpp"
COS = np.array([Fraction(k, 4) for k in (1, 2, 1)])
SIN = np.array([Fraction(k, 4) for k in (-1, 2, -1)])
ONES = np.array([1, 1], dtype=np.longdouble)

# For each group of `zeros`, whether a symlet takes it outside the unit circle.
SYMLETS = {4: "01", 5: "10", 6: "101", 7: "100", 8: "0101"}
# The zeros at z = -1 of the analysis and synthesis filters, and which of the two takes each group.
NEARLY_ORTHOGONAL = {"4.4": (4, 4, "sa"), "5.5": (4, 6, "sa"), "6.8": (8, 6, "asa")}
SPLINES = {1: (1, 3, 5), 2: (2, 4, 6, 8), 3: (1, 3, 5, 7, 9)}


def product(factors):
    return reduce(np.convolve, factors, np.array([1]))


def scaled(taps):
    taps = np.real(taps)
    return (taps * np.sqrt(np.longdouble(2)) / taps.sum()).astype(float)


def flat_factor(n):
    """P_N(s), exactly."""
    return sum(np.pad(comb(n - 1 + k, k) * product([SIN] * k), n - 1 - k) for k in range(n))


def zeros(n):
    """The zeros of P_N inside the unit circle, alone or as conjugates, by rising real part of s."""
    weights = np.array([comb(n - 1 + k, k) for k in reversed(range(n))])
    groups = []
    for guess in sorted((s for s in np.roots(weights) if s.imag >= 0), key=np.real):
        s = np.clongdouble(guess)
        for _ in range(3):
            s -= np.polyval(weights, s) / np.polyval(np.polyder(weights), s)
        middle = 1 - 2 * s
        z = min(middle + np.sqrt(middle**2 - 1), middle - np.sqrt(middle**2 - 1), key=abs)
        groups.append([z, z.conjugate()] if guess.imag > 0 else [z])
    return groups


def with_zeros(at_minus_one, others):
    return scaled(product([ONES] * at_minus_one + [np.array([1, -z]) for z in others]))


def daubechies(n, outside=None):
    groups = zip(zeros(n), outside or "0" * len(zeros(n)), strict=True)
    return with_zeros(n, [1 / z if flip == "1" else z for group, flip in groups for z in group])


def coiflet(k):
    """c^K (P_K(s) + s^K f(z)), with f found by Newton's method from zero so as to be orthogonal."""
    base = np.pad(product([*[COS] * k, flat_factor(k)]), (1, 2 * k))
    bump = product([COS, SIN] * k)
    moves = np.array([np.pad(bump, (i, 2 * k - 1 - i)) for i in range(2 * k)])

    def even_lags(a, b):
        return np.convolve(a, b[::-1])[6 * k - 1 :: 2]

    taps = base
    for _ in range(40):
        excess = even_lags(taps, taps)
        excess[0] -= Fraction(1, 2)
        slopes = np.array([even_lags(m, taps) + even_lags(taps, m) for m in moves], dtype=float)
        step = np.linalg.lstsq(slopes.T, excess.astype(float), rcond=1e-18)[0]
        taps = taps - np.array([Fraction(x) for x in step]) @ moves
    return scaled(taps.astype(float))


def aligned(analysis, synthesis):
    """Both on one even length, centred so that they reconstruct without a shift."""
    size = (max(len(analysis), len(synthesis)) + 1) // 2 * 2
    spare = size - len(analysis), size - len(synthesis)
    return (
        np.pad(analysis, (spare[0] - spare[0] // 2, spare[0] // 2)),
        np.pad(synthesis, (spare[1] // 2, spare[1] - spare[1] // 2)),
    )


def spline(order, dual):
    rest = flat_factor((order + dual) // 2).astype(float)
    return aligned(scaled(product([*[ONES] * dual, rest])), with_zeros(order, []))


def nearly_orthogonal(analysis, synthesis, owners):
    groups = list(zip(zeros((analysis + synthesis) // 2), owners, strict=True))

    def share(owner):
        return [w for group, taken in groups if taken == owner for z in group for w in (z, 1 / z)]

    return aligned(with_zeros(analysis, share("a")), with_zeros(synthesis, share("s")))


def declaration(name, taps):
    numbers = ", ".join(repr(float(x)) for x in taps)
    body = textwrap.fill(numbers, 98, initial_indent="    ", subsequent_indent="    ")
    return f"inline constexpr std::array {name}{{\n{body}}};\n"


def main():
    orthogonal = {f"db{n}": daubechies(n) for n in range(1, 11)}
    orthogonal |= {f"sym{n}": daubechies(n, SYMLETS.get(n)) for n in range(2, 9)}
    orthogonal |= {f"coif{k}": coiflet(k) for k in range(1, 6)}
    pairs = {f"bior{a}.{b}": spline(a, b) for a, duals in SPLINES.items() for b in duals}
    pairs |= {f"bior{name}": nearly_orthogonal(*how) for name, how in NEARLY_ORTHOGONAL.items()}
    arrays = [declaration(name, taps) for name, taps in orthogonal.items()]
    rows = [f'    row{{"{name}", {name}, {{}}}},\n' for name in orthogonal]
    for name, (analysis, synthesis) in pairs.items():
        stem = name.replace(".", "_")
        arrays += [declaration(stem, synthesis), declaration(f"{stem}_dual", analysis)]
        rows.append(f'    row{{"{name}", {stem}, {stem}_dual}},\n')
    HEADER.write_text(
        f"""\
// The wavelets' low-pass filters. Written by tests/reference/wavelet_table.py, which derives them.
#pragma once

#include <myelin/core/config.hpp>

#include <array>

namespace myelin::inline MYELIN_TARGET::wavelet::detail::table {{

struct row {{
    std::string_view name;
    std::span<const double> synthesis;
    std::span<const double> analysis; // Empty where it is the synthesis filter reversed.
}};

// clang-format off
{"".join(arrays)}
inline constexpr std::array rows{{
{"".join(rows)}}};
// clang-format on

}} // namespace myelin::inline MYELIN_TARGET::wavelet::detail::table
"""
    )


if __name__ == "__main__":
    main()
