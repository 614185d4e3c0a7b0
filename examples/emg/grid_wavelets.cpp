// The comparison of wavelets: how near denoising comes to a signal to which white noise was added.
#include <emg/grid.hpp>
#include <emg/guvenc.hpp>

#include <myelin/core/random.hpp>
#include <myelin/wavelet/denoise.hpp>

#include <set>

namespace emg {
namespace {

using namespace myelin;

constexpr std::size_t shortest_trial = 32;
constexpr std::size_t longest_trial = 2048;

double power_of(std::span<const float> samples) {
    double sum = 0;
    for (const double sample : samples) {
        sum += sample * sample;
    }
    return sum / static_cast<double>(samples.size());
}

} // namespace

std::vector<std::string> wavelet_names() { return wavelet::names(); }

std::vector<noisy_trial> noisy_trials(const app::corpus& all, const request& asked) {
    std::vector<noisy_trial> found;
    random_source random(asked.run.seed);
    for (const auto& who : all.people) {
        const auto rate = who.data.form().rate;
        const auto trials = who.data.whole_trials().usable();
        std::set<std::size_t> done;
        for (std::size_t i = 0; i < trials.size(); ++i) {
            const auto x = trials.window(i);
            if (x.length() < shortest_trial || done.contains(trials.label(i))) {
                continue;
            }
            const auto clean = filter::apply(x.slice(0, std::min(x.length(), longest_trial)), rate,
                                             guvenc_filters(rate, {asked.mains}));
            const double spread =
                std::sqrt(power_of(clean.samples()) * std::pow(10, -asked.grid.snr / 10));
            if (spread > 0) {
                done.insert(trials.label(i));
                found.push_back({clean, clean});
                for (float& sample : found.back().noisy.samples()) {
                    sample += static_cast<float>(spread * random.normal());
                }
            }
        }
    }
    require(!found.empty(), "comparing wavelets needs a trial of at least ", shortest_trial,
            " frames that is neither flat nor broken");
    return found;
}

double denoising_error(const std::vector<noisy_trial>& trials, const std::string& wavelet,
                       const std::string& rule, const std::string& shrinkage) {
    using enum wavelet::threshold_rule;
    using enum wavelet::shrinkage;
    const wavelet::denoise_options how{
        .transform = {.wavelet = wavelet, .allow_edge_effects = true},
        .rule = rule == "sure"      ? sure
                : rule == "hybrid"  ? hybrid
                : rule == "minimax" ? minimax
                                    : universal,
        .shrink = shrinkage == "hard"   ? hard
                  : shrinkage == "soft" ? soft
                                        : adaptive};
    double sum = 0;
    for (const auto& [clean, noisy] : trials) {
        auto errors = wavelet::denoise(noisy, how);
        for (std::size_t i = 0; float& sample : errors.samples()) {
            sample -= clean.samples()[i++];
        }
        sum += power_of(errors.samples()) / power_of(clean.samples());
    }
    return sum / static_cast<double>(trials.size());
}

} // namespace emg
