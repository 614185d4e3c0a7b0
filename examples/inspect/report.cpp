// A survey as a page: traces with events, spectra, a spectrogram and a scalp map.
#include <inspect/inspect.hpp>

#include <common/page.hpp>

#include <myelin/spectral/welch.hpp>

namespace inspect {
namespace {

using namespace myelin;

constexpr std::size_t most_channels = 64;
constexpr std::size_t lines_in_a_plot = 7;

struct stretch {
    std::size_t first = 0;
    std::size_t length = 0;
};

app::trace_plot traces_of(const io::signal_group& group, const std::string& title, stretch part) {
    const bool timed = group.rate.value > 0;
    const double rate = timed ? group.rate.value : 1;
    const auto time = [&](auto frame) { return static_cast<double>(frame) / rate; };
    app::trace_plot plot{.title = title,
                         .rate = rate,
                         .start = time(part.first),
                         .x_label = !timed               ? "Frame"
                                    : group.gaps.empty() ? "Time (s)"
                                                         : "Time without the gaps (s)",
                         .note = "Each channel fills its row; its range is on the right."};
    const auto samples = group.samples.slice(part.first, part.length);
    for (std::size_t c = 0; c < std::min(samples.channels(), most_channels); ++c) {
        const auto column = samples.channel(c);
        plot.traces.push_back(
            {group.channels[c].name, group.channels[c].unit, {column.begin(), column.end()}});
    }
    for (const auto& gap : group.gaps) {
        plot.marks.push_back({time(gap.frame), 0, "(gap)"});
    }
    for (const auto& event : group.events) {
        plot.marks.push_back({time(event.frame), time(event.length), event.label});
    }
    return plot;
}

stretch longest_without_gap(const io::signal_group& group) {
    stretch longest;
    for (std::size_t g = 0, first = 0; g <= group.gaps.size(); ++g) {
        const auto end = g < group.gaps.size() ? static_cast<std::size_t>(group.gaps[g].frame)
                                               : group.samples.length();
        if (end > first + longest.length && end <= group.samples.length()) {
            longest = {first, end - first};
        }
        first = end;
    }
    return longest;
}

// In dB, from the first bin above 0 Hz to the last below half the rate.
app::series density_of(std::span<const double> samples, hertz rate, std::size_t segment) {
    const auto found = spectral::welch(
        samples, rate, {.segment = frame_count{static_cast<std::int64_t>(segment)}});
    const auto frequencies = found.frequencies();
    app::series line;
    for (std::size_t k = 1; k + 1 < frequencies.size(); ++k) {
        line.x.push_back(frequencies[k]);
        line.y.push_back(10 * std::log10(found.power(k, 0)));
    }
    return line;
}

app::heat_map spectrogram_of(std::span<const double> samples, hertz rate, std::size_t segment,
                             std::size_t first) {
    app::heat_map map{.x_label = "Time (s)", .y_label = "Frequency (Hz)", .unit = "dB"};
    const auto length = std::max(segment, samples.size() / 160);
    std::vector<double> levels;
    for (std::size_t t = 0; t + length <= samples.size(); t += length) {
        auto line = density_of(samples.subspan(t, length), rate, segment);
        std::copy_if(line.y.begin(), line.y.end(), std::back_inserter(levels),
                     [](double level) { return std::isfinite(level); });
        map.x.push_back(static_cast<double>((2 * (first + t)) + length) / (2 * rate.value));
        map.y = std::move(line.x);
        map.values.push_back(std::move(line.y));
    }
    // The few deepest troughs would take up most of the colours.
    if (!levels.empty()) {
        std::sort(levels.begin(), levels.end());
        map.low = levels[levels.size() / 50];
        map.high = levels.back();
    }
    return map;
}

void add_spectra(app::page& report, const measured& group) {
    const auto& signals = group.signals;
    const auto [first, length] = longest_without_gap(signals);
    const auto segment = static_cast<std::size_t>(
        std::min(std::max(std::round(signals.rate.value), 32.0), static_cast<double>(length)));
    report.heading("Spectra");
    if (signals.rate.value <= 0 || segment < 16) {
        report.paragraph("A spectrum needs the sample rate, and 16 frames without a gap.");
        return;
    }
    report.paragraph(text("Welch's estimate in segments of ", segment, " frames",
                          signals.gaps.empty() ? "" : ", over the longest stretch without a gap",
                          ". Flat channels are left out."));
    std::vector<app::line_plot> plots;
    std::optional<app::heat_map> spectrogram;
    for (std::size_t c = 0; c < std::min(signals.channels.size(), most_channels); ++c) {
        if (group.quality[c].flat) {
            continue;
        }
        const auto& name = signals.channels[c].name;
        std::vector<double> samples;
        samples.reserve(length);
        for (const double value : signals.samples.slice(first, length).channel(c)) {
            samples.push_back(std::isfinite(value) ? value : group.quality[c].mean);
        }
        if (plots.empty() || plots.back().lines.size() == lines_in_a_plot) {
            plots.push_back({.x_label = "Frequency (Hz)", .y_label = "Density (dB)"});
        }
        auto& plot = plots.back();
        plot.lines.emplace_back(density_of(samples, signals.rate, segment)).name = name;
        plot.title = plot.lines.size() > 1 ? plot.lines.front().name + " to " + name : name;
        if (!spectrogram && length >= 4 * segment) {
            spectrogram = spectrogram_of(samples, signals.rate, segment / 2, first);
            spectrogram->title = "Spectrogram of " + name;
        }
    }
    for (const auto& plot : plots) {
        report.add(plot);
    }
    if (spectrogram) {
        report.add(*spectrogram);
    }
}

void add_traces(app::page& report, const io::signal_group& signals, const request& asked) {
    const auto total = static_cast<double>(signals.samples.length());
    const double rate = signals.rate.value;
    report.heading("Traces");
    if (signals.channels.size() > most_channels) {
        report.paragraph(text("The first ", most_channels, " of ", signals.channels.size(),
                              " channels are drawn; --channels chooses others."));
    }
    report.add(traces_of(signals, "The whole recording", {0, signals.samples.length()}));
    const double first = std::floor(asked.from * rate);
    require(first < total, "--from ", asked.from, " lies after the recording's end, at ",
            total / rate, " s");
    const double length = std::min(std::ceil(asked.length * rate), total - first);
    if (length >= 1 && length < total) {
        report.add(traces_of(signals, text(length / rate, " s from ", asked.from, " s on"),
                             {static_cast<std::size_t>(first), static_cast<std::size_t>(length)}));
    }
}

} // namespace

void write_report(const survey& found, const request& asked) {
    const auto& group = found.main();
    app::page report(found.file.substr(found.file.find_last_of("/\\") + 1), "myelin-inspect");
    if (found.simulated) {
        report.simulated();
    }
    report.warnings(found.warnings);
    report.facts(facts(found));
    for (const auto& rows : {group_table(found), event_table(group)}) {
        if (rows.size() > 1) {
            report.table(rows);
        }
    }
    if (!group.signals.samples.empty() && !group.quality.empty()) {
        add_traces(report, group.signals, asked);
        add_spectra(report, group);
        app::scalp_map map{.title = "Standard deviation",
                           .unit = group.signals.channels.front().unit,
                           .channels = group.signals.channel_names()};
        for (const auto& each : group.quality) {
            map.values.push_back(each.deviation);
        }
        report.add(map);
        report.heading("Channels");
        report.table(channel_table(group), {.left = 3});
    }
    report.save(asked.report);
}

} // namespace inspect
