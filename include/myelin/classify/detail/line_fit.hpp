// Fits the model of `harmonic_bayes`. A *line* is one harmonic of one class. A complex vector is
// kept as its real parts and then its imaginary parts, and a Hermitian A + iB as [A −B; B A].
#pragma once

#include <myelin/classify/detail/product.hpp>
#include <myelin/classify/detail/tones.hpp>
#include <myelin/core/examples.hpp>
#include <myelin/core/linalg.hpp>
#include <myelin/core/vector_math.hpp>
#include <myelin/filter/sinusoid.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

struct spectral_line {
    std::size_t owner = 0; // The class.
    hertz frequency{};

    linalg::matrix seen{};        // A row for each of the class's trials: its Fourier coefficients.
    linalg::matrix noise{};       // Their covariance without the flicker,
    linalg::matrix excess{};      // and what the flicker adds to it, over `level`.
    double level = 0;             // Of the noise in its quietest directions.
    linalg::matrix filters{};     // Two rows for each direction; they give its noise the power 1.
    std::vector<double> powers{}; // Of the response in each direction.
    std::vector<double> means{};  // Of the response, in real and imaginary pairs.
};

// The mean of z zᴴ, from that of the products of z's real and imaginary parts.
inline linalg::matrix hermitian(const linalg::matrix& products) {
    const auto half = products.rows / 2;
    linalg::matrix result(products.rows, products.rows);
    for (std::size_t i = 0; i < half; ++i) {
        for (std::size_t j = 0; j < half; ++j) {
            result(i, j) = result(half + i, half + j) =
                products(i, j) + products(half + i, half + j);
            result(half + i, j) = result(j, half + i) =
                products(half + i, j) - products(i, half + j);
        }
    }
    return result;
}

class line_fitter {
public:
    // The windows are emphasised, and equally long.
    line_fitter(std::vector<spectral_line> lines, std::vector<frame_buffer<double>> windows,
                const std::vector<std::size_t>& labels, hertz rate)
        : lines_(std::move(lines)), rate_(rate), length_(windows.front().length()),
          channels_(windows.front().channels()) {
        tame_outliers(windows);
        observe(windows, labels);
        measure_noise(windows);
        for (auto& line : lines_) {
            find_directions(line);
        }
        find_means();
    }

    const std::vector<spectral_line>& lines() const { return lines_; }

    // The share of the response that has the same phase in every trial.
    double locking() const { return locking_; }

private:
    static constexpr hertz noise_reach{4};
    static constexpr double pooling_width = 0.5; // In the natural logarithm of frequency.
    static constexpr double own_weight = 3;

    // A trial with a movement in it counts as no more than twice the median one.
    static void tame_outliers(std::vector<frame_buffer<double>>& windows) {
        std::vector<double> powers;
        powers.reserve(windows.size());
        for (const auto& each : windows) {
            powers.push_back(simd::dot(each.data(), each.data(), each.samples().size()));
        }
        auto sorted = powers;
        std::sort(sorted.begin(), sorted.end());
        const double most = 2 * sorted[sorted.size() / 2];
        require(most > 0, "classify::harmonic_bayes cannot learn: most training windows are flat");
        for (std::size_t i = 0; i < windows.size(); ++i) {
            const double scale = std::sqrt(most / (std::max)(powers[i], most));
            for (double& value : windows[i].samples()) {
                value *= scale;
            }
        }
    }

    // Takes each window's own lines out of it, which leaves the noise.
    void observe(std::vector<frame_buffer<double>>& windows,
                 const std::vector<std::size_t>& labels) {
        heap_arena memory;
        const tone_meter meter(memory, 1, channels_);
        for (auto& line : lines_) {
            meter.tune(0, 2 * std::numbers::pi * (line.frequency / rate_), length_);
            line.seen = {0, 2 * channels_};
            for (std::size_t i = 0; i < windows.size(); ++i) {
                if (labels[i] == line.owner) {
                    const auto z = meter.measure(windows[i]).channel(0);
                    line.seen.values.insert(line.seen.values.end(), z.begin(), z.end());
                    ++line.seen.rows;
                }
            }
        }
        for (const auto& line : lines_) {
            for (std::size_t i = 0; i < windows.size(); ++i) {
                if (labels[i] == line.owner) {
                    filter::subtract_sinusoid(windows[i].view(), rate_, line.frequency);
                }
            }
        }
    }

    // The cross-spectra of all trials, under a triangle about each line.
    void measure_noise(const std::vector<frame_buffer<double>>& windows) {
        const hertz spacing = rate_ / static_cast<double>(length_);
        const hertz reach = (std::max)(noise_reach, spacing * 2);
        hertz highest;
        for (const auto& line : lines_) {
            highest = (std::max)(highest, line.frequency + reach);
        }
        const auto bins = (std::min)(static_cast<std::size_t>(highest / spacing), length_ / 2) + 1;
        heap_arena memory;
        const tone_meter meter(memory, bins, channels_);
        for (std::size_t b = 0; b < bins; ++b) {
            meter.tune(b, 2 * std::numbers::pi * static_cast<double>(b) * (spacing / rate_),
                       length_);
        }
        // A row for each pair of parts, up to the diagonal; a column for each bin.
        const auto size = 2 * channels_;
        const auto spectra = take_padded<double>(memory, size * (size + 1) / 2, bins);
        for (const auto& window : windows) {
            const auto parts = meter.measure(window);
            for (std::size_t i = 0, pair = 0; i < size; ++i) {
                for (std::size_t j = 0; j <= i; ++j, ++pair) {
                    add_products(&spectra(pair, 0), &parts(i, 0), &parts(j, 0), spectra.channels());
                }
            }
        }
        std::vector<double> weights(bins);
        linalg::matrix products(size, size);
        for (auto& line : lines_) {
            double total = 0;
            for (std::size_t b = 0; b < bins; ++b) {
                const double away = ((spacing * static_cast<double>(b)) - line.frequency) / reach;
                weights[b] = (std::max)(1 - std::abs(away), 0.0);
                total += weights[b] * static_cast<double>(windows.size());
            }
            for (std::size_t i = 0, pair = 0; i < size; ++i) {
                for (std::size_t j = 0; j <= i; ++j, ++pair) {
                    products(i, j) = products(j, i) =
                        simd::dot(&spectra(pair, 0), weights.data(), bins) / total;
                }
            }
            line.noise = hermitian(products);
            line.noise.add(linalg::matrix::identity(size),
                           1e-4 * line.noise.trace() / static_cast<double>(size));
            line.level = 1 / linalg::gram(linalg::whitener(line.noise)).trace();
            line.excess = hermitian(linalg::gram(line.seen));
            line.excess *= 1 / static_cast<double>(line.seen.rows);
            line.excess.add(line.noise, -1) *= 1 / line.level;
        }
    }

    static void add_products(double* sums, const double* a, const double* b, std::size_t count) {
        using V = simd::lanes<double>;
        for (std::size_t i = 0; i < count; i += simd::width<double>) {
            simd::store(sums + i, simd::fma(simd::load<V>(a + i), simd::load<V>(b + i),
                                            simd::load<V>(sums + i)));
        }
    }

    // Nearby lines share their patterns on the scalp, so each borrows from the others. Then each
    // eigenvalue loses what chance would give it, and gains a floor for what training did not show.
    void find_directions(spectral_line& line) const {
        linalg::matrix response(2 * channels_, 2 * channels_);
        double total = 0;
        double uncertainty = 0;
        for (const auto& other : lines_) {
            const double distance = std::log(other.frequency / line.frequency) / pooling_width;
            const double weight = &other == &line ? own_weight : std::exp(-distance * distance / 2);
            response.add(other.excess, weight);
            total += weight;
            uncertainty += weight * weight / static_cast<double>(other.seen.rows);
        }
        response *= line.level / total;
        const double chance = std::sqrt(static_cast<double>(channels_) * uncertainty) / total;
        // Each eigenvalue comes twice, for a complex filter and for i times it.
        const auto found = linalg::generalized_eigen(response, line.noise);
        line.filters = {2 * channels_, 2 * channels_};
        double floor = 0.02 * static_cast<double>(length_) / rate_.value;
        for (std::size_t d = 0; d < channels_; ++d) {
            for (std::size_t c = 0; c < channels_; ++c) {
                const double real = found.vectors(2 * d, c);
                const double imaginary = found.vectors(2 * d, channels_ + c);
                line.filters(2 * d, c) = line.filters((2 * d) + 1, channels_ + c) = real;
                line.filters(2 * d, channels_ + c) = imaginary;
                line.filters((2 * d) + 1, c) = -imaginary;
            }
            line.powers.push_back((std::max)(found.values[2 * d] - chance, 0.0));
            floor += 0.05 * line.powers.back() / static_cast<double>(channels_);
        }
        for (double& power : line.powers) {
            power += floor;
        }
    }

    // The response is a part that all trials share plus a part of each trial's own. Their ratio is
    // estimated over all lines; the shared part's posterior then gives each mean and its doubt.
    void find_means() {
        double shared = 0;
        double whole = 0;
        for (auto& line : lines_) {
            const auto y = linalg::multiply(line.seen, line.filters.transposed());
            const auto trials = static_cast<double>(y.rows);
            line.means.resize(y.columns);
            for (std::size_t j = 0; j < y.columns; ++j) {
                double power = 0;
                for (std::size_t i = 0; i < y.rows; ++i) {
                    line.means[j] += y(i, j) / trials;
                    power += y(i, j) * y(i, j) / trials;
                }
                const double weight = std::pow(line.powers[j / 2] / (1 + line.powers[j / 2]), 2);
                shared +=
                    weight * ((trials * line.means[j] * line.means[j]) - power) / (trials - 1);
                whole += weight * (power - 0.5);
            }
        }
        locking_ = whole > 0 ? std::clamp(shared / whole, 0.0, 0.95) : 0;
        for (auto& line : lines_) {
            for (std::size_t d = 0; d < channels_; ++d) {
                const double locked = locking_ * line.powers[d];
                const double loose = line.powers[d] - locked;
                const double trust =
                    locked / (locked + ((loose + 1) / static_cast<double>(line.seen.rows)));
                line.means[2 * d] *= trust;
                line.means[(2 * d) + 1] *= trust;
                line.powers[d] -= trust * locked;
            }
        }
    }

    std::vector<spectral_line> lines_;
    hertz rate_;
    std::size_t length_;
    std::size_t channels_;
    double locking_ = 0;
};

} // namespace myelin::inline MYELIN_TARGET::classify::detail
