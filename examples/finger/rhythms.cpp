#include <finger/methods.hpp>
#include <finger/rhythms.hpp>

#include <myelin/spatial/names.hpp>
#include <myelin/spectral/stft.hpp>
#include <myelin/spectral/welch.hpp>

#include <common/format.hpp>

#include <map>

namespace finger {
namespace {

using namespace myelin;
using namespace myelin::literals;

// Transforms are padded to one second, so bin k lies at k Hz.
constexpr std::size_t lowest = 2;
constexpr std::size_t highest = 35;
constexpr std::size_t bins = highest - lowest + 1;

double decibels(double power) { return 10 * std::log10(std::max(power, 1e-30)); }

std::vector<double> frequencies() {
    std::vector<double> all(bins);
    std::iota(all.begin(), all.end(), static_cast<double>(lowest));
    return all;
}

// A mean of vectors of one length.
struct running_mean {
    std::vector<double> values;
    double count = 0;

    void add(const std::vector<double>& next) {
        values.resize(next.size());
        ++count;
        for (std::size_t i = 0; i < next.size(); ++i) {
            values[i] += (next[i] - values[i]) / count;
        }
    }
};

// One person's trials of the usual length or more, against the common average.
struct referenced_trials {
    const dataset<float>& data;
    std::size_t usual = static_cast<std::size_t>(usual_length(data));
    std::size_t second = duration(1_s).length_at(data.form().rate, "a second", 2 * highest);

    void each(const std::function<void(const std::string&, frames<const float>)>& visit) const {
        const auto all = data.whole_trials().usable();
        for (std::size_t i = 0; i < all.size(); ++i) {
            auto trial = frame_buffer<float>::copy_of(all.window(i));
            for (std::size_t t = 0; t < trial.length() && trial.channels() > 1; ++t) {
                const auto frame = trial.frame(t);
                const auto mean = std::accumulate(frame.begin(), frame.end(), 0.F) /
                                  static_cast<float>(frame.size());
                for (float& sample : frame) {
                    sample -= mean;
                }
            }
            if (trial.length() >= usual) {
                visit(data.classes()[all.label(i)], trial);
            }
        }
    }

    spectral::spectrum<float> welch(frames<const float> x) const {
        const frame_count segment{static_cast<std::int64_t>(std::min(usual, second))};
        return spectral::welch(x, data.form().rate,
                               {.segment = segment, .overlap = 0.2, .size = second});
    }
};

// C3, Cz and C4, or else the first three.
std::vector<std::size_t> shown_channels(const layout& form) {
    std::vector<std::size_t> found;
    for (const char* name : {"C3", "Cz", "C4"}) {
        if (const auto channel = spatial::find_channel(form.names, name)) {
            found.push_back(*channel);
        }
    }
    if (found.empty()) {
        found.resize(std::min<std::size_t>(3, form.width()));
        std::iota(found.begin(), found.end(), std::size_t{0});
    }
    return found;
}

// By class: the mean of the trials' spectra, each over its maximum.
std::map<std::string, running_mean> spectra_of(const app::person& who, std::size_t channel) {
    std::map<std::string, running_mean> means;
    const referenced_trials trials{who.data};
    trials.each([&](const std::string& label, frames<const float> x) {
        const auto density = trials.welch(x.columns(channel, 1));
        const auto shown = density.power.samples().subspan(lowest, bins);
        std::vector<double> shape(shown.begin(), shown.end());
        const double top = std::max(*std::max_element(shape.begin(), shape.end()), 1e-30);
        for (double& power : shape) {
            power /= top;
        }
        means[label].add(shape);
    });
    return means;
}

// The frequency of the highest local maximum, or else of the highest bin: the flank of the μ rhythm
// often stands above the β peak.
std::size_t peak_between(const std::vector<double>& power, std::size_t low, std::size_t high) {
    const auto rank = [&](std::size_t frequency) {
        const auto k = frequency - lowest;
        return std::pair(power[k] > power[k - 1] && power[k] >= power[k + 1], power[k]);
    };
    auto top = low;
    for (auto frequency = low; frequency < high; ++frequency) {
        top = rank(frequency) > rank(top) ? frequency : top;
    }
    return top;
}

// For each channel: the share of the variance of log power at 8-30 Hz that lies between classes.
std::vector<double> contrast_of(const app::person& who) {
    running_mean overall;
    running_mean squares;
    std::map<std::string, running_mean> classes;
    const referenced_trials trials{who.data};
    trials.each([&](const std::string& label, frames<const float> x) {
        std::vector<double> levels;
        std::vector<double> squared;
        for (const float power : spectral::band_power(trials.welch(x), {8_Hz, 30_Hz})) {
            levels.push_back(decibels(power));
            squared.push_back(levels.back() * levels.back());
        }
        overall.add(levels);
        squares.add(squared);
        classes[label].add(levels);
    });
    std::vector<double> shares(who.data.form().width());
    for (std::size_t c = 0; c < overall.values.size(); ++c) {
        const double variance = squares.values[c] - (overall.values[c] * overall.values[c]);
        for (const auto& [label, mean] : classes) {
            const double away = mean.values[c] - overall.values[c];
            shares[c] += 100 * mean.count / overall.count * away * away / std::max(variance, 1e-9);
        }
    }
    return shares;
}

void add_spectra(app::page& report, const std::vector<app::person>& people) {
    const auto& form = people.front().data.form();
    for (const auto channel : shown_channels(form)) {
        std::map<std::string, running_mean> means;
        for (const auto& who : people) {
            for (const auto& [label, mean] : spectra_of(who, channel)) {
                means[label].add(mean.values);
            }
        }
        app::line_plot plot{.title = form.names[channel],
                            .x_label = "Frequency (Hz)",
                            .y_label = "Power (dB)",
                            .note = "Welch's spectra, each over its maximum, then averaged."};
        for (auto [label, mean] : means) {
            std::transform(mean.values.begin(), mean.values.end(), mean.values.begin(), decibels);
            plot.lines.push_back({label, frequencies(), mean.values});
        }
        report.add(plot);
    }
    running_mean contrast;
    for (const auto& who : people) {
        contrast.add(contrast_of(who));
    }
    report.add(app::scalp_map{.title = "Where the classes differ",
                              .unit = "%",
                              .channels = form.names,
                              .values = contrast.values,
                              .note = "The share of the variance of log power at 8–30 Hz that "
                                      "lies between the classes."});
}

// The thesis's 100 samples are 0.2 s.
void add_spectrograms(app::page& report, const std::vector<app::person>& people) {
    const auto& form = people.front().data.form();
    const auto channel = shown_channels(form).front();
    auto length = referenced_trials{people.front().data}.usual;
    for (const auto& who : people) {
        length = std::min(length, referenced_trials{who.data}.usual);
    }
    const auto segment = std::min(duration(0.2_s).offset_at(form.rate), std::int64_t(length / 2));
    std::map<std::string, running_mean> means;
    std::vector<double> times;
    for (const auto& who : people) {
        const referenced_trials trials{who.data};
        trials.each([&](const std::string& label, frames<const float> x) {
            const auto found =
                spectral::spectrogram(x.slice(0, length).columns(channel, 1), form.rate,
                                      {.segment = frame_count{segment},
                                       .overlap = 0.95,
                                       .window = spectral::windows::blackman,
                                       .size = trials.second});
            std::vector<double> powers;
            for (const auto& each : found.spectra) {
                const auto shown = each.power.samples().subspan(lowest, bins);
                powers.insert(powers.end(), shown.begin(), shown.end());
            }
            means[label].add(powers);
            times = found.times;
        });
    }
    double top = decibels(0);
    for (const auto& [label, mean] : means) {
        top = std::max(top, decibels(*std::max_element(mean.values.begin(), mean.values.end())));
    }
    for (const auto& [label, mean] : means) {
        app::heat_map map{.title = text(form.names[channel], ", ", label),
                          .x_label = "Time after the cue (s)",
                          .y_label = "Frequency (Hz)",
                          .unit = "dB",
                          .x = times,
                          .y = frequencies(),
                          .values = std::vector<std::vector<double>>(times.size()),
                          .low = top - 15,
                          .high = top};
        for (std::size_t i = 0; i < mean.values.size(); ++i) {
            map.values[i / bins].push_back(decibels(mean.values[i]));
        }
        report.add(map);
    }
}

} // namespace

std::vector<rhythm_peak> peaks_of(const app::corpus& all) {
    std::vector<rhythm_peak> peaks;
    for (const auto& who : all.people) {
        const auto& form = who.data.form();
        for (const auto channel : shown_channels(form)) {
            for (const auto& [label, mean] : spectra_of(who, channel)) {
                for (const bool mu : {true, false}) {
                    const auto top = peak_between(mean.values, mu ? 8 : 13, mu ? 13 : 30);
                    peaks.push_back({who.name, label, form.names[channel], mu ? "mu" : "beta",
                                     static_cast<double>(top),
                                     decibels(mean.values[top - lowest])});
                }
            }
        }
    }
    return peaks;
}

std::vector<std::vector<std::string>> peak_table(const std::vector<rhythm_peak>& peaks) {
    std::vector<std::vector<std::string>> rows{{"subject", "class"}};
    for (const auto& peak : peaks) {
        const auto title = text(peak.channel, " ", peak.band);
        const auto column = static_cast<std::size_t>(
            std::find(rows[0].begin(), rows[0].end(), title) - rows[0].begin());
        if (column == rows[0].size()) {
            rows[0].push_back(title);
        }
        auto row = std::find_if(rows.begin() + 1, rows.end(), [&](auto& each) {
            return each[0] == peak.subject && each[1] == peak.label;
        });
        if (row == rows.end()) {
            row = rows.insert(row, std::vector{peak.subject, peak.label});
        }
        row->resize(rows[0].size());
        (*row)[column] = app::formatted("{:.0f} Hz, {:.1f} dB", peak.frequency, peak.decibels);
    }
    for (auto& row : rows) {
        row.resize(rows[0].size());
    }
    return rows;
}

void add_rhythms(app::page& report, const app::corpus& all) {
    auto alike = all.people;
    std::erase_if(alike, [&first = all.people[0].data.form()](const app::person& who) {
        const auto& own = who.data.form();
        return own.rate != first.rate || !spatial::same_channels(own.names, first.names);
    });
    report.heading("The μ and β rhythms");
    report.paragraph(text(
        "From all trials, against the common average.",
        alike.size() == all.people.size()
            ? ""
            : " The plots leave out people whose rate or channels are not the first person's."));
    add_spectra(report, alike);
    report.heading("Their peaks");
    report.table(peak_table(peaks_of(all)), {.left = 2});
    report.heading("Mean spectrograms");
    add_spectrograms(report, alike);
}

} // namespace finger
