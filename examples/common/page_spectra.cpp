// Each class's spectrum on a page.
#include <common/corpus.hpp>
#include <common/page.hpp>

#include <myelin/spatial/names.hpp>
#include <myelin/spectral/welch.hpp>

namespace app {
namespace {

using namespace myelin;

struct class_power {
    std::string name;
    std::vector<double> sums;
    double trials = 0;
};

std::size_t segment_length(const corpus& all, double wanted) {
    std::vector<std::int64_t> lengths;
    for (const auto& who : all.people) {
        for (const auto& each : who.data.stretches()) {
            lengths.push_back(each.end - each.begin);
        }
    }
    std::sort(lengths.begin(), lengths.end());
    const auto rate = all.people.front().data.form().rate;
    return static_cast<std::size_t>(std::min<std::int64_t>(
        lengths.empty() ? 0 : lengths[lengths.size() / 2], std::llround(wanted * rate.value)));
}

// People who lack the channel or have another rate than the first are left out.
std::vector<class_power> powers_of(const corpus& all, const std::string& channel,
                                   std::size_t segment) {
    const auto rate = all.people.front().data.form().rate;
    std::vector<class_power> classes;
    for (const auto& who : all.people) {
        const auto& names = who.data.form().names;
        const auto column = myelin::spatial::find_channel(names, channel).value_or(names.size());
        if (column == names.size() || std::abs((who.data.form().rate / rate) - 1) > 1e-3) {
            continue;
        }
        for (const auto& each : who.data.stretches()) {
            const auto samples =
                who.data.recordings()[static_cast<std::size_t>(each.truth.recording)]
                    .samples.columns(column, 1)
                    .slice(static_cast<std::size_t>(each.begin),
                           static_cast<std::size_t>(each.end - each.begin));
            if (samples.length() < segment || !simd::all_finite(samples)) {
                continue;
            }
            const auto& name = who.data.classes()[static_cast<std::size_t>(each.truth.label)];
            auto found = std::find_if(classes.begin(), classes.end(),
                                      [&](const auto& known) { return known.name == name; });
            if (found == classes.end()) {
                found = classes.insert(found, {name, std::vector<double>((segment / 2) + 1)});
            }
            const auto density = spectral::welch(
                samples, rate, {.segment = frame_count{static_cast<std::int64_t>(segment)}});
            for (std::size_t k = 0; k < found->sums.size(); ++k) {
                found->sums[k] += density.power(k, 0);
            }
            ++found->trials;
        }
    }
    return classes;
}

} // namespace

void add_spectra(page& report, const corpus& all, const spectra_options& how) {
    report.heading("Spectra");
    const auto segment = all.people.empty() ? 0 : segment_length(all, how.segment);
    if (segment < 8) {
        report.paragraph("The trials are too short for a spectrum.");
        return;
    }
    const auto& form = all.people.front().data.form();
    auto channels = how.channels;
    if (channels.empty()) {
        channels = form.names;
        channels.resize(std::min(channels.size(), std::size_t{8}));
    }
    report.paragraph(text("Welch's estimate of the signals as they were loaded, in segments of ",
                          segment, " samples: the mean over each class's trials",
                          all.people.size() > 1 ? " and over people" : "", ", for ",
                          channels.size(), " of ", form.width(), " channels."));
    const auto frequencies = spectral::frequencies(segment, form.rate);
    for (const auto& channel : channels) {
        line_plot plot{.title = channel, .x_label = "Frequency (Hz)", .y_label = "Density (dB)"};
        for (const auto& each : powers_of(all, channel, segment)) {
            auto& line = plot.lines.emplace_back(series{each.name});
            // The first bin has lost its mean, and the last is not doubled.
            for (std::size_t k = 1; k + 1 < frequencies.size(); ++k) {
                if (frequencies[k] >= how.low && (how.high <= 0 || frequencies[k] <= how.high)) {
                    line.x.push_back(frequencies[k]);
                    line.y.push_back(10 * std::log10(each.sums[k] / each.trials));
                }
            }
        }
        report.add(plot);
    }
}

} // namespace app
