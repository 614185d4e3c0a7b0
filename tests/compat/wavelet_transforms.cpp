// Discrete and continuous wavelet transforms, and denoising.
#include <myelin/core.hpp>
#include <myelin/segment.hpp>
#include <myelin/wavelet.hpp>

#include "check.hpp"

#include <numbers>
#include <string>
#include <vector>

namespace compat::wavelet_transforms_program {

using namespace myelin;
using namespace myelin::literals;

using values = std::vector<double>;
using buffer = frame_buffer<double>;
using wavelet::padding;
using wavelet::shrinkage;
using wavelet::threshold_rule;

constexpr double root_two = std::numbers::sqrt2;

buffer sine(std::size_t length, double turn) {
    buffer x(length, 1);
    for (std::size_t t = 0; t < length; ++t) {
        x(t, 0) = std::sin(turn * static_cast<double>(t));
    }
    return x;
}

double distance(const buffer& a, const buffer& b) {
    double sum = a.length() == b.length() ? 0 : 1e9;
    for (std::size_t t = 0; t < a.length() && t < b.length(); ++t) {
        sum += std::pow(a(t, 0) - b(t, 0), 2);
    }
    return std::sqrt(sum);
}

void discrete() {
    const wavelet::basis haar("Haar");
    check(haar.name() == "haar" && haar.taps() == 2 && haar.deepest_level(16) == 4, "a wavelet");
    check(close_to(haar.analysis_high()[0], -1 / root_two, 1e-12) && haar.synthesis_high()[0] > 0,
          "its high-pass filters");
    const wavelet::basis own("own", haar.analysis_low(), haar.synthesis_low());
    check(wavelet::names().size() >= 52, "the list of names");
    check(throws<error>([] { wavelet::basis("none").taps(); }), "an unknown name");

    const buffer four({1, 3, 5, 5}, 1);
    const wavelet::decomposition<double> parts = wavelet::dwt(four, {.wavelet = own, .levels = 2});
    check(close_to(parts.approximation()(0, 0), 7, 1e-12) && parts.length == 4, "cA2");
    check(close_to(parts.detail(1)(0, 0), -root_two, 1e-12), "cD1");
    const auto x = sine(61, 0.3);
    for (const auto mode :
         {padding::zero, padding::constant, padding::symmetric, padding::reflect, padding::periodic,
          padding::smooth, padding::antisymmetric, padding::antireflect, padding::periodization}) {
        const wavelet::options how{
            .wavelet = "db4", .levels = 4, .mode = mode, .allow_edge_effects = true};
        check(distance(wavelet::idwt(wavelet::dwt(x, how)), x) < 1e-8, "there and back");
    }
    check(wavelet::options{}.least_length() == 112, "the fewest frames");
    check(throws<error>([] { wavelet::options{}.require_length(61); }), "too deep a level");

    heap_arena memory;
    const wavelet::dwt_plan<double> plan({.wavelet = haar, .levels = 2});
    check(plan.levels() == 2 && plan.least_length() == 4 && plan.band_length(4, 1) == 2 &&
              plan.detail_offset(4, 1) == 2,
          "a plan's sizes");
    buffer coefficients(plan.output_length(4), 1);
    buffer back(4, 1);
    const auto scratch = plan.start(memory, 4, 1);
    plan.forward(four, coefficients, scratch);
    parts.plan.inverse(coefficients, back, scratch);
    check(coefficients == parts.coefficients && distance(back, four) < 1e-12, "a plan");
    const wavelet::two_bands<double> level(haar, padding::zero);
    buffer low(level.band_length(4), 1);
    buffer high = low;
    level.split(four, low, high);
    level.merge(low, buffer(2, 1), back);
    check(distance(back, buffer({2, 2, 5, 5}, 1)) < 1e-12, "one level");

    const wavelet::stationary_bands<double> still = wavelet::swt(x, {"sym3", 2});
    check(still.approximation.length() == 61 && still.details.size() == 2, "stationary bands");
    check(distance(wavelet::iswt(still), x) < 1e-9 && still.wavelet.name() == "sym3", "and back");
    const wavelet::packet_bands<double> leaves = wavelet::packets(x, {"db2", 2});
    check(leaves.bands.size() == 4 && leaves.transform.levels == 2, "packets");
    check(distance(wavelet::inverse_packets(leaves), x) < 1e-9, "and back");
    check(wavelet::packet_path(2, 2) == "dd", "paths by frequency");
    check(wavelet::band_names(1) == std::vector<std::string>{"cA1", "cD1"}, "names of bands");
    const wavelet::keep_band coarse{.band = "cA2", .transform = {.wavelet = haar}};
    check(close_to(segment::apply(four, 1_Hz, coarse)(0, 0), 7, 1e-12), "one band as a window");
}

void continuous() {
    using form = wavelet::mother::form;
    check(wavelet::morlet(0) == 1.0 && wavelet::morlet.shape == form::morlet, "Morlet's");
    check(wavelet::mexican_hat.frequency() == 0.25 &&
              wavelet::mexican_hat.shape == form::mexican_hat,
          "the Mexican hat");
    const wavelet::mother psi = wavelet::complex_morlet(2, 1);
    check(psi.shape == form::complex_morlet && psi.bandwidth == 2 && psi.centre == 1, "complex");
    const wavelet::scalogram<double> map = wavelet::cwt(
        sine(200, std::numbers::pi / 5), 100_Hz, psi.scales_for({10_Hz, 30_Hz}, 100_Hz), psi);
    check(close_to(map.frequencies[0], 10, 1e-9), "scales stand for frequencies");
    check(std::abs(map.coefficients[0](100, 0)) > 20 * std::abs(map.coefficients[1](100, 0)),
          "a sine shows at its own");
}

void denoising() {
    check(wavelet::shrink(3.0, 1, shrinkage::soft) == 2, "soft shrinkage");
    check(wavelet::shrink(3.0, 1, shrinkage::hard) == 3, "hard");
    check(close_to(wavelet::shrink(3.0, 1, shrinkage::adaptive), 2, 0.01), "adaptive");
    const values d{-1, 2, 9};
    check(close_to(wavelet::noise_deviation(d)[0], 2 / 0.6745, 1e-9), "the noise");
    const wavelet::threshold_options known{
        .rule = threshold_rule::universal, .noise = 2, .length = 100};
    check(close_to(wavelet::threshold(d, known)[0], 2 * std::sqrt(2 * std::log(100)), 1e-9),
          "a threshold");
    check(close_to(wavelet::threshold(d)[0], 2 / 0.6745 * std::sqrt(2 * std::log(3)), 1e-9),
          "from the coefficients alone");

    const auto clean = sine(512, 0.02);
    auto noisy = clean;
    random_source random(1);
    for (double& sample : noisy.samples()) {
        sample += 0.3 * random.normal();
    }
    using wavelet::noise_from;
    for (const auto rule :
         {threshold_rule::sure, threshold_rule::hybrid, threshold_rule::minimax}) {
        for (const auto noise :
             {noise_from::each_level, noise_from::first_level, noise_from::all_levels}) {
            const wavelet::denoise_options how{
                .transform = {"sym4"}, .rule = rule, .shrink = shrinkage::soft, .noise = noise};
            const auto cleaned = wavelet::denoise(noisy, how);
            check(distance(cleaned, clean) < 0.7 * distance(noisy, clean), "less noise");
            const wavelet::denoising stage = wavelet::denoise(how);
            check(distance(segment::apply(noisy, 1_Hz, stage), cleaned) < 1e-9, "as a stage");
        }
    }
}

void run() {
    discrete();
    continuous();
    denoising();
}

const compat::program registered("wavelet_transforms", &run);

} // namespace compat::wavelet_transforms_program
