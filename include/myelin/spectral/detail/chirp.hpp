// Roots of unity, and the tables of Bluestein's algorithm, which turns a DFT of any length into a
// circular convolution whose length is a power of two.
#pragma once

#include <myelin/core/constants.hpp>

#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <vector>

namespace myelin::inline MYELIN_TARGET::spectral::detail {

struct root {
    double re = 0;
    double im = 0;
};

// exp(−2πi turn / whole).
inline root root_of_unity(std::uint64_t turn, std::uint64_t whole) {
    const double angle =
        -2 * std::numbers::pi * static_cast<double>(turn % whole) / static_cast<double>(whole);
    return {std::cos(angle), std::sin(angle)};
}

// Complex constants, with the parts apart so that lanes can run along them.
template <Sample T>
struct complex_table {
    constants<T> re;
    constants<T> im;

    template <std::invocable<std::size_t> F>
    static complex_table of(std::size_t size, const F& value_at) {
        std::vector<T> real(size);
        std::vector<T> imaginary(size);
        for (std::size_t i = 0; i < size; ++i) {
            const root value = value_at(i);
            real[i] = static_cast<T>(value.re);
            imaginary[i] = static_cast<T>(value.im);
        }
        return {std::move(real), std::move(imaginary)};
    }

    std::size_t size() const { return re.size(); }

    void fields(auto&& visit) {
        visit("re", re);
        visit("im", im);
    }
};

// For planning only: the DFT of a power-of-two length, in double whatever the plan's type.
inline std::vector<root> planning_dft(std::vector<root> x) {
    const auto half = x.size() / 2;
    std::vector<root> next(x.size());
    for (std::size_t run = half; run > 0; run /= 2) {
        for (std::size_t first = 0; first < half; first += run) {
            const auto w = root_of_unity(first, x.size());
            for (std::size_t i = first; i < first + run; ++i) {
                const auto a = x[first + i];
                const auto b = x[first + i + run];
                const root turned{(b.re * w.re) - (b.im * w.im), (b.re * w.im) + (b.im * w.re)};
                next[i] = {a.re + turned.re, a.im + turned.im};
                next[i + half] = {a.re - turned.re, a.im - turned.im};
            }
        }
        x.swap(next);
    }
    return x;
}

// DFT(x) = sweep · conj(DFT(conj(DFT(x · sweep) · response))), the inner ones padded with zeros.
template <Sample T>
struct chirp {
    complex_table<T> sweep;
    complex_table<T> response;

    static chirp of(std::size_t size) {
        const auto padded = std::bit_ceil((2 * size) - 1);
        const auto at = [&](std::uint64_t t) { return root_of_unity(t * t, 2 * size); };
        const auto scale = static_cast<double>(padded);
        std::vector<root> kernel(padded);
        for (std::size_t t = 0; t < size; ++t) {
            const auto value = at(t);
            kernel[t] = kernel[(padded - t) % padded] = {value.re / scale, -value.im / scale};
        }
        kernel = planning_dft(std::move(kernel));
        return {complex_table<T>::of(size, at),
                complex_table<T>::of(padded, [&](std::size_t k) { return kernel[k]; })};
    }

    bool used() const { return sweep.size() > 0; }

    void fields(auto&& visit) {
        visit("sweep", sweep);
        visit("response", response);
    }
};

} // namespace myelin::inline MYELIN_TARGET::spectral::detail
