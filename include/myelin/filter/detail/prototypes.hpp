// Analogue low-pass prototypes with their edge at 1 rad/s, normalised as SciPy's are.
#pragma once

#include <myelin/core/config.hpp>

#include <array>
#include <cmath>
#include <complex>
#include <numbers>

namespace myelin::inline MYELIN_TARGET::filter::detail {

using complex = std::complex<double>;
inline constexpr double pi = std::numbers::pi;

inline constexpr std::size_t highest_order = 32;
inline constexpr std::size_t highest_bessel_order = 16;

// Room for the roots of any band filter, and one more. A vector would take longer to compile.
class root_list {
public:
    std::size_t size() const { return size_; }
    complex operator[](std::size_t index) const { return {real_[index], imaginary_[index]}; }

    void add(complex root) { place(size_++, root); }

    void remove(std::size_t index) {
        for (--size_; index < size_; ++index) {
            place(index, (*this)[index + 1]);
        }
    }

private:
    void place(std::size_t index, complex root) {
        real_[index] = root.real();
        imaginary_[index] = root.imag();
    }

    std::array<double, (2 * highest_order) + 1> real_{};
    std::array<double, (2 * highest_order) + 1> imaginary_{};
    std::size_t size_ = 0;
};

// Both members of each conjugate pair are listed. Zeros at infinity are not.
struct roots {
    root_list zeros;
    root_list poles;
    double passband_gain = 1; // At the prototype's 0 rad/s.
};

// ε of a loss of 1 + ε².
inline double ripple_factor(double decibels) {
    return std::sqrt(std::expm1(decibels * std::numbers::ln10 / 10));
}

// Evenly spread over (−π/2, π/2); exactly 0 in the middle of an odd order.
inline double pole_angle(std::size_t index, std::size_t order) {
    const auto n = static_cast<double>(order);
    return pi * (static_cast<double>((2 * index) + 1) - n) / (2 * n);
}

inline roots butterworth(std::size_t order) {
    roots result;
    for (std::size_t i = 0; i < order; ++i) {
        result.poles.add(-std::polar(1.0, pole_angle(i, order)));
    }
    return result;
}

inline roots chebyshev1(std::size_t order, double epsilon) {
    const double spread = std::asinh(1 / epsilon) / static_cast<double>(order);
    roots result{{}, {}, order % 2 == 0 ? 1 / std::hypot(1.0, epsilon) : 1};
    for (std::size_t i = 0; i < order; ++i) {
        result.poles.add(-std::sinh(complex(spread, pole_angle(i, order))));
    }
    return result;
}

inline roots chebyshev2(std::size_t order, double stop_epsilon) {
    const auto inverse = chebyshev1(order, 1 / stop_epsilon);
    roots result;
    for (std::size_t i = 0; i < order; ++i) {
        result.poles.add(1.0 / inverse.poles[i]);
        if ((2 * i) + 1 != order) {
            result.zeros.add({0, 1 / std::sin(pole_angle(i, order))});
        }
    }
    return result;
}

// The roots of the reverse Bessel polynomial by the Weierstrass iteration, scaled to the asymptote
// of a Butterworth filter.
inline roots bessel(std::size_t order) {
    using precise = std::complex<long double>;
    const auto n = static_cast<long double>(order);
    std::array<long double, highest_bessel_order + 1> terms{1}; // From the highest power down.
    for (std::size_t i = 1; i <= order; ++i) {
        const auto k = static_cast<long double>(i);
        terms[i] = terms[i - 1] * (n + k) * (n - k + 1) / (2 * k);
    }
    const auto scale = std::pow(terms[order], 1 / n);
    std::array<precise, highest_bessel_order> found;
    for (std::size_t i = 0; i < order; ++i) {
        found[i] = precise(-std::polar(1.0, pole_angle(i, order))) * precise(scale, scale / 8);
    }
    for (std::size_t turn = 0; turn < 100 * order; ++turn) {
        auto& root = found[turn % order];
        precise step = 1;
        precise distances = 1;
        for (std::size_t i = 0; i < order; ++i) {
            step = (step * root) + terms[i + 1];
            distances *= i == turn % order ? precise(1) : root - found[i];
        }
        root -= step / distances;
    }
    roots result;
    for (std::size_t i = 0; i < order; ++i) {
        const complex pole(found[i] / scale);
        result.poles.add({pole.real(), std::abs(pole.imag()) < 1e-4 ? 0 : pole.imag()});
    }
    return result;
}

// Jacobi's functions by Landen's descending moduli, with arguments in quarter periods.
class jacobi {
public:
    jacobi(double modulus, double complement) {
        for (double& each : moduli_) {
            each = modulus;
            modulus = std::pow(modulus / (1 + complement), 2);
            complement = 2 * std::sqrt(complement) / (1 + complement);
        }
    }

    complex sn(complex u) const {
        auto w = std::sin(u * (pi / 2));
        for (std::size_t n = moduli_.size() - 1; n > 0; --n) {
            w = (1 + moduli_[n]) * w / (1.0 + moduli_[n] * w * w);
        }
        return w;
    }

    // The v for which sn(jv) = jy.
    double imaginary_arc_sn(double y) const {
        for (std::size_t n = 1; n < moduli_.size(); ++n) {
            y = 2 * y / ((1 + moduli_[n]) * (1 + std::hypot(1.0, moduli_[n - 1] * y)));
        }
        return std::asinh(y) * 2 / pi;
    }

private:
    std::array<double, 14> moduli_{};
};

inline double arithmetic_geometric_mean(double a, double b) {
    for (int round = 0; round < 16; ++round) {
        const double mean = (a + b) / 2;
        b = std::sqrt(a * b);
        a = mean;
    }
    return a;
}

inline roots elliptic(std::size_t order, double epsilon, double stop_epsilon) {
    const auto n = static_cast<double>(order);
    const double k1 = epsilon / stop_epsilon;
    const double k1_complement = std::sqrt((1 - k1) * (1 + k1));
    // The degree equation gives the nome, and the nome gives the selectivity k.
    const double nome = std::exp(-pi * arithmetic_geometric_mean(1, k1_complement) /
                                 (n * arithmetic_geometric_mean(1, k1)));
    double k = 4 * std::sqrt(nome);
    double complement = 1;
    for (int m = 1; m < 4000 && std::pow(nome, m) > 1e-18; m += 2) {
        const double odd = std::pow(nome, m);
        k *= std::pow((1 + (odd * nome)) / (1 + odd), 4);
        complement *= std::pow((1 - odd) / (1 + odd), 4);
    }
    const jacobi selective(k, complement);
    const double shift = jacobi(k1, k1_complement).imaginary_arc_sn(1 / epsilon) / n;
    roots result{{}, {}, order % 2 == 0 ? 1 / std::hypot(1.0, epsilon) : 1};
    for (std::size_t i = 0; i < order; ++i) {
        const double u = pole_angle(i, order) * 2 / pi;
        result.poles.add(complex(0, 1) * selective.sn({u, shift}));
        if ((2 * i) + 1 != order) {
            result.zeros.add({0, 1 / (k * selective.sn(u).real())});
        }
    }
    return result;
}

} // namespace myelin::inline MYELIN_TARGET::filter::detail
