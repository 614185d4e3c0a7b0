// The tails of the beta, binomial, F and normal distributions, as scipy.stats gives them.
// Small probabilities keep their relative precision.
#pragma once

#include <myelin/core/error.hpp>

#include <cmath>
#include <numbers>

namespace myelin::inline MYELIN_TARGET::evaluate::detail {

// Stirling's series. std::lgamma writes a global, so threads may not share it.
inline double log_gamma(double x) {
    double product = 1;
    while (x < 20) {
        product *= x;
        x += 1;
    }
    const double r = 1 / (x * x);
    const double series = ((1. / 12) - (r * ((1. / 360) - (r * ((1. / 1260) - (r / 1680)))))) / x;
    return ((x - 0.5) * std::log(x)) - x + (std::log(2 * std::numbers::pi) / 2) + series -
           std::log(product);
}

// I_x(a, b) by its continued fraction and Lentz's method, for x below the mean. y is 1 − x.
inline double beta_fraction(double x, double y, double a, double b) {
    const auto nonzero = [](double value) { return std::abs(value) < 1e-300 ? 1e-300 : value; };
    double denominator = 1;
    double upper = 1;
    double lower = 0;
    for (int term = 1; term < 1'000'000; ++term) {
        const double m = std::floor(term / 2.);
        const double numerator = term % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m);
        const double coefficient = numerator * x / ((a + term - 1) * (a + term));
        lower = 1 / nonzero(1 + (coefficient * lower));
        upper = nonzero(1 + (coefficient / upper));
        denominator *= upper * lower;
        if (std::abs((upper * lower) - 1) < 1e-15) {
            break;
        }
    }
    const double log_beta = log_gamma(a) + log_gamma(b) - log_gamma(a + b);
    return std::exp((a * std::log(x)) + (b * std::log(y)) - log_beta) / (a * denominator);
}

// Where a function that rises from `low` to `high` reaches the target.
template <class Rising>
double where_reaches(const Rising& rising, double target, double low, double high) {
    for (int halving = 0; halving < 64; ++halving) {
        const double middle = (low + high) / 2;
        (rising(middle) < target ? low : high) = middle;
    }
    return (low + high) / 2;
}

inline void require_probability(double value, std::string_view what) {
    require(value > 0 && value < 1, what, " is ", value, "; it must be above 0 and below 1");
}

// The regularised incomplete beta function: the chance that a Beta(a, b) value is below x.
inline double beta_below(double x, double a, double b) {
    require(a > 0 && b > 0 && !std::isnan(x), "there is no beta distribution of ", a, " and ", b,
            " at ", x);
    if (x <= 0 || x >= 1) {
        return x <= 0 ? 0 : 1;
    }
    return x < (a + 1) / (a + b + 2) ? beta_fraction(x, 1 - x, a, b)
                                     : 1 - beta_fraction(1 - x, x, b, a);
}

// The chance of `hits` or more in `tries`, each of which succeeds with probability `p`.
inline double binomial_tail(std::size_t hits, std::size_t tries, double p) {
    require(p >= 0 && p <= 1, "a probability is ", p, "; it must be from 0 to 1");
    if (hits == 0 || hits > tries) {
        return hits == 0 ? 1 : 0;
    }
    return beta_below(p, static_cast<double>(hits), static_cast<double>(tries - hits + 1));
}

// The chance of an F ratio above `f`, with these degrees of freedom between and within classes.
inline double f_tail(double f, double between, double within) {
    return f <= 0 ? 1 : beta_below(within / (within + (between * f)), within / 2, between / 2);
}

// The standard normal value below which a share `p` lies.
inline double normal_quantile(double p) {
    require_probability(p, "a quantile's share");
    const auto below = [](double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; };
    return where_reaches(below, p, -40, 40);
}

} // namespace myelin::inline MYELIN_TARGET::evaluate::detail
