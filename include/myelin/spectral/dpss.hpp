// Slepian's discrete prolate spheroidal sequences: the orthogonal tapers that keep the most energy
// within a band. Symmetric, of unit energy, and signed as by scipy.signal.windows.dpss.
#pragma once

#include <myelin/core/frame_buffer.hpp>

#include <cmath>
#include <numbers>
#include <vector>

namespace myelin::inline MYELIN_TARGET::spectral {

/// What `dpss` gives.
struct slepian_tapers {
    frame_buffer<double> tapers;        ///< A taper in each channel.
    std::vector<double> concentrations; ///< The share of each one's energy inside the band.
};

namespace detail {

// The tapers are eigenvectors of this tridiagonal matrix. Only a few are wanted, so bisection and
// inverse iteration take time in proportion to the length, where a dense solver takes its cube.
class slepian_matrix {
public:
    slepian_matrix(std::size_t length, double band) : diagonal_(length), beside_(length) {
        const auto n = static_cast<double>(length);
        for (std::size_t i = 0; i < length; ++i) {
            const auto t = static_cast<double>(i);
            const double offset = ((n - 1) / 2) - t;
            diagonal_[i] = offset * offset * std::cos(2 * std::numbers::pi * band);
            beside_[i] = t * (n - t) / 2;
        }
    }

    // That of the largest eigenvalue for rank 0, and so on down.
    std::vector<double> eigenvector(std::size_t rank) const {
        const auto n = diagonal_.size();
        std::vector<double> pivots(n);
        auto high = static_cast<double>(n) * static_cast<double>(n);
        auto low = -high;
        for (int halving = 0; halving < 60; ++halving) {
            const double middle = (low + high) / 2;
            (factor(middle, pivots) > rank ? low : high) = middle;
        }
        std::vector<double> v(n);
        for (std::size_t i = 0; i < n; ++i) {
            v[i] = std::sqrt(static_cast<double>(i + 1));
        }
        for (int round = 0; round < 3; ++round) {
            for (std::size_t i = 1; i < n; ++i) {
                v[i] -= beside_[i] / pivots[i - 1] * v[i - 1];
            }
            double energy = 0;
            for (std::size_t i = n; i-- > 0;) {
                v[i] = (v[i] - (i + 1 < n ? beside_[i + 1] * v[i + 1] : 0)) / pivots[i];
                energy += v[i] * v[i];
            }
            for (double& value : v) {
                value /= std::sqrt(energy);
            }
        }
        return v;
    }

private:
    // The pivots of the matrix less `shift`. As many are positive as eigenvalues exceed the shift.
    std::size_t factor(double shift, std::vector<double>& pivots) const {
        std::size_t positive = 0;
        double pivot = 1;
        for (std::size_t i = 0; i < pivots.size(); ++i) {
            pivot = diagonal_[i] - shift - (beside_[i] * beside_[i] / pivot);
            pivots[i] = pivot = std::abs(pivot) < 1e-15 ? 1e-15 : pivot;
            positive += pivot > 0 ? 1 : 0;
        }
        return positive;
    }

    std::vector<double> diagonal_;
    std::vector<double> beside_;
};

// A taper is also an eigenvector of the band's sinc kernel, so one row of that gives its share.
inline double concentration(const std::vector<double>& v, double band) {
    const auto peak = std::max_element(
        v.begin(), v.end(), [](double a, double b) { return std::abs(a) < std::abs(b); });
    double sum = 0;
    for (auto each = v.begin(); each != v.end(); ++each) {
        const double angle = std::numbers::pi * static_cast<double>(each - peak);
        sum += *each * (each == peak ? 2 * band : std::sin(2 * band * angle) / angle);
    }
    return sum / *peak;
}

// Even tapers have a positive sum, and odd ones begin with a positive lobe.
inline double sign_of_taper(const std::vector<double>& v, std::size_t rank) {
    const double notable = (std::max)(1e-7, 1 / static_cast<double>(v.size()));
    double sum = 0;
    for (const double value : v) {
        if (rank % 2 == 1 && value * value > notable) {
            return value < 0 ? -1 : 1;
        }
        sum += value;
    }
    return (rank % 2 == 1 ? v.front() : sum) < 0 ? -1 : 1;
}

} // namespace detail

/// The first `count` tapers whose band is ±`half_bandwidth` bins: NW, usually from 2 to 4.
inline slepian_tapers dpss(std::size_t length, double half_bandwidth, std::size_t count) {
    const auto n = static_cast<double>(length);
    require(half_bandwidth > 0 && half_bandwidth < n / 2, "the half bandwidth of DPSS tapers is ",
            half_bandwidth, "; it must be above 0 and below ", n / 2, ", half their length");
    require(count >= 1 && count <= length, count, " DPSS tapers were asked for; there are 1 to ",
            length, " of this length");
    const detail::slepian_matrix matrix(length, half_bandwidth / n);
    slepian_tapers result{{length, count}, {}};
    for (std::size_t k = 0; k < count; ++k) {
        const auto v = matrix.eigenvector(k);
        const double sign = detail::sign_of_taper(v, k);
        for (std::size_t t = 0; t < length; ++t) {
            result.tapers(t, k) = sign * v[t];
        }
        result.concentrations.push_back(detail::concentration(v, half_bandwidth / n));
    }
    return result;
}

} // namespace myelin::inline MYELIN_TARGET::spectral
