// The report of a replayed run. Where a step has no target, its choice stands in for one.
#include <speller/evaluate.hpp>

#include <common/page.hpp>

#include <myelin/evaluate/metrics.hpp>
#include <myelin/spectral/welch.hpp>

namespace spell {
namespace {

// Those of the names that were recorded, or else the first channel.
std::vector<std::size_t> channels_to_plot(const replayed_run& run,
                                          const std::vector<std::string>& wanted) {
    std::vector<std::size_t> found;
    for (std::size_t c = 0; c < run.eeg.channels.size(); ++c) {
        if (std::find(wanted.begin(), wanted.end(), run.eeg.channels[c].name) != wanted.end()) {
            found.push_back(c);
        }
    }
    return found.empty() ? std::vector<std::size_t>{0} : found;
}

// Empty if the stretch leaves the recording or has a missing sample.
std::vector<double> stretch_of(const replayed_run& run, std::size_t channel, std::int64_t from,
                               std::int64_t to) {
    std::vector<double> samples;
    for (auto t = from; t < to; ++t) {
        const auto frame = static_cast<std::size_t>(t);
        if (t < 0 || frame >= run.eeg.samples.length() ||
            !std::isfinite(run.eeg.samples(frame, channel))) {
            return {};
        }
        samples.push_back(run.eeg.samples(frame, channel));
    }
    return samples;
}

void add_to_mean(app::series& mean, double& count, const std::vector<double>& more, double offset) {
    mean.y.resize(more.size());
    ++count;
    for (std::size_t i = 0; i < more.size(); ++i) {
        mean.y[i] += (more[i] - offset - mean.y[i]) / count;
    }
}

void add_replay_averages(app::page& report, const replayed_run& run) {
    const auto& rules = run.record.rules;
    const double rate = run.eeg.rate.value;
    const auto length = std::llround(0.7 * rate);
    report.heading("Answers to flashes");
    for (const auto channel : channels_to_plot(run, {"Cz", "Pz", "PO7", "PO8"})) {
        app::line_plot plot{run.eeg.channels[channel].name,
                            "Time after the flash (s)",
                            "µV",
                            {{"Target"}, {"Other"}}};
        std::array<double, 2> counts{};
        for (const auto& step : run.steps) {
            const auto key = step.asked.target ? step.asked.target : step.choice;
            for (const auto& [frame, line] : step.flashes) {
                const auto epoch = stretch_of(run, channel, frame, frame + length);
                if (key && !epoch.empty()) {
                    const bool hit = line_holds(line, *key, rules.rows, rules.columns);
                    add_to_mean(plot.lines[hit ? 0 : 1], counts[hit ? 0 : 1], epoch, epoch.front());
                }
            }
        }
        for (auto& each : plot.lines) {
            for (std::size_t i = 0; i < each.y.size(); ++i) {
                each.x.push_back(static_cast<double>(i) / rate);
            }
        }
        plot.note =
            myelin::text("Unfiltered means of ", counts[0], " and ", counts[1], " flashes.");
        report.add(plot);
    }
}

void add_replay_spectra(app::page& report, const replayed_run& run) {
    const auto second = std::llround(run.eeg.rate.value);
    const auto& frequencies = run.record.frequencies;
    report.heading("Spectra during flicker");
    for (const auto channel : channels_to_plot(run, {"Oz", "POz"})) {
        app::line_plot plot{run.eeg.channels[channel].name, "Frequency (Hz)", "Power (dB µV²/Hz)"};
        plot.note = "By the strip that was looked at; Welch's method with segments of 1 s.";
        for (std::size_t strip = 0; strip < frequencies.size(); ++strip) {
            app::series mean{myelin::text(std::round(10 * frequencies[strip]) / 10, " Hz")};
            double count = 0;
            for (const auto& step : run.steps) {
                const auto aim = step.asked.target ? step.asked.target : step.choice;
                if (!aim || *aim % frequencies.size() != strip) {
                    continue;
                }
                const auto end = std::min<std::int64_t>(
                    step.end, step.start + std::llround(run.record.window * run.eeg.rate.value));
                if (const auto eeg = stretch_of(run, channel, step.start, end);
                    std::ssize(eeg) >= second) {
                    const auto size = static_cast<std::size_t>(second);
                    const auto density = myelin::spectral::welch(
                        eeg, run.eeg.rate,
                        {.segment = myelin::frame_count{second}, .size = 4 * size});
                    mean.x = density.frequencies();
                    mean.x.resize(std::min<std::size_t>(mean.x.size(), 4 * 40));
                    add_to_mean(mean, count,
                                {density.power.data(), density.power.data() + mean.x.size()}, 0);
                }
            }
            for (double& power : mean.y) {
                power = 10 * std::log10(power);
            }
            plot.lines.push_back(std::move(mean));
        }
        report.add(plot);
    }
}

void add_replay_pace(app::page& report, const replayed_run& run) {
    std::vector<std::pair<double, bool>> steps; // Seconds, and whether it was right.
    std::size_t choices = 0;
    for (std::size_t s = 0; s < run.steps.size(); ++s) {
        if (const auto& step = run.steps[s]; step.model > 0 && step.asked.target) {
            steps.emplace_back(static_cast<double>(step.end - step.start) / run.eeg.rate.value,
                               run.choices[s] == step.asked.target);
            choices = step.asked.prior.size();
        }
    }
    report.heading("Accuracy and ITR against time");
    if (steps.empty()) {
        report.paragraph("They need targets, which only copy spelling has.");
        return;
    }
    const double longest = std::max_element(steps.begin(), steps.end())->first;
    const auto count = static_cast<double>(steps.size());
    app::series right{"Right"};
    app::series bits{"ITR"};
    for (int part = 1; part <= 20; ++part) {
        const double limit = longest * (part / 20.0);
        double hits = 0;
        double spent = 0;
        for (const auto& [seconds, hit] : steps) {
            hits += hit && seconds <= limit ? 1 : 0;
            spent += std::min(seconds, limit) + run.record.rest;
        }
        right.x.push_back(limit);
        right.y.push_back(100 * hits / count);
        bits.y.push_back(myelin::evaluate::itr(choices, hits / count, {spent / count}));
    }
    bits.x = right.x;
    report.add(app::line_plot{"Accuracy",
                              "Time allowed (s)",
                              "%",
                              {right},
                              {},
                              "A step that took longer counts as wrong."});
    report.add(
        app::line_plot{"ITR",
                       "Time allowed (s)",
                       "Bits a minute",
                       {bits},
                       {},
                       myelin::text("For ", choices, " equally likely choices, with rests of ",
                                    run.record.rest, " s.")});
}

} // namespace

void write_replay_report(const replayed_run& run,
                         const std::vector<std::vector<std::string>>& table,
                         const std::string& path) {
    app::page report("A run of the speller",
                     myelin::text(run.record.person, ", ", name_of(run.record.paradigm)));
    if (is_simulated(run)) {
        report.simulated();
    }
    report.warnings(run.eeg.warnings);
    if (run.record.paradigm != paradigm::ssvep) {
        add_replay_averages(report, run);
    }
    if (run.record.paradigm != paradigm::p300) {
        add_replay_spectra(report, run);
    }
    add_replay_pace(report, run);
    report.heading("Selections");
    report.table(table, {.left = 4});
    report.save(path);
}

} // namespace spell
