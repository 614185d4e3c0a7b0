#include <speller/p300_outcome.hpp>

#include <common/page.hpp>
#include <common/terminal.hpp>

#include <myelin/filter/zero_phase.hpp>
#include <myelin/segment/epochs.hpp>
#include <myelin/spatial/names.hpp>

#include <fmt/format.h>

#include <array>

namespace spell {
namespace {

constexpr double erp_from = -0.1;
constexpr double erp_to = 0.8;
constexpr std::size_t most_erp_plots = 8;

// The mean epoch of the other flashes, and that of the targets, at 1-20 Hz without delay. Each
// selection is filtered alone, with a second on either side, and those with a gap are left out.
std::array<myelin::frame_buffer<double>, 2> flash_averages(const p300_person& who, double delay) {
    using namespace myelin;
    const auto band = filter::bandpass<2>(hertz{1}, hertz{20});
    const auto margin = duration(seconds{1.5}).offset_at(who.rate);
    const auto lag = duration(seconds{delay}).offset_at(who.rate);
    std::array<frame_buffer<double>, 2> sums;
    std::array<double, 2> counts{};
    for (const auto& selection : who.selections) {
        const auto& eeg = who.recordings[selection.recording];
        const auto first = std::max<std::int64_t>(selection.flashes.front().frame - margin, 0);
        const auto last = std::min(selection.flashes.back().frame + margin,
                                   static_cast<std::int64_t>(eeg.length()));
        const auto part =
            eeg.slice(static_cast<std::size_t>(first), static_cast<std::size_t>(last - first));
        if (last - first < margin || !simd::all_finite(part)) {
            continue;
        }
        const auto smooth = filter::zero_phase(part, who.rate, band);
        for (const auto& flash : selection.flashes) {
            const auto at = flash.frame + lag - first;
            const auto epoch =
                segment::epochs(smooth, who.rate, {&at, 1}, seconds{erp_from}, seconds{erp_to});
            auto& sum = sums.at(flash.target ? 1 : 0);
            sum = sum.empty() ? frame_buffer<double>(epoch.length, eeg.channels()) : std::move(sum);
            counts.at(flash.target ? 1 : 0) += static_cast<double>(epoch.size());
            for (std::size_t i = 0; i < epoch.samples.samples().size(); ++i) {
                sum.data()[i] += epoch.samples.data()[i];
            }
        }
    }
    for (std::size_t k = 0; k < sums.size(); ++k) {
        for (double& each : sums.at(k).samples()) {
            each /= counts.at(k);
        }
    }
    return sums;
}

// Up to 16 channels are all drawn. Of more, the usual sites of a speller are, or else the first.
std::vector<std::size_t> channels_to_draw(const std::vector<std::string>& names) {
    const bool few = names.size() <= 2 * most_erp_plots;
    std::vector<std::size_t> chosen;
    for (const auto* usual : {"Fz", "Cz", "P3", "Pz", "P4", "PO7", "Oz", "PO8"}) {
        if (const auto found = myelin::spatial::find_channel(names, usual)) {
            chosen.push_back(*found);
        }
    }
    if (few || chosen.size() < 2) {
        chosen.resize(few ? names.size() : most_erp_plots);
        std::iota(chosen.begin(), chosen.end(), 0);
    }
    return chosen;
}

void add_flash_averages(app::page& report, const p300_person& who, double delay) {
    const auto [others, targets] = flash_averages(who, delay);
    if (others.empty() || targets.empty()) {
        return;
    }
    report.heading(who.name + ": target and non-target averages");
    report.paragraph("At 1-20 Hz, filtered without delay. The ripple that both share is the "
                     "response to the flashes before and after.");
    const auto unit = who.unit.empty() ? "The file's units" : who.unit;
    std::vector<double> times;
    times.reserve(targets.length());
    for (std::size_t t = 0; t < targets.length(); ++t) {
        times.push_back(1000 * (erp_from + (static_cast<double>(t) / who.rate.value)));
    }
    for (const auto c : channels_to_draw(who.channels)) {
        const auto high = targets.channel(c);
        const auto low = others.channel(c);
        report.add(app::line_plot{.title = who.channels[c],
                                  .x_label = "Time from the flash (ms)",
                                  .y_label = unit,
                                  .lines = {{"target", times, {high.begin(), high.end()}},
                                            {"non-target", times, {low.begin(), low.end()}}}});
    }
    app::scalp_map map{.title = "Target less non-target, 250-450 ms",
                       .unit = who.unit,
                       .channels = who.channels,
                       .values = std::vector<double>(who.channels.size())};
    const auto inside = [](double time) { return time >= 250 && time < 450; };
    const auto count = static_cast<double>(std::count_if(times.begin(), times.end(), inside));
    for (std::size_t t = 0; t < times.size(); ++t) {
        for (std::size_t c = 0; c < map.values.size() && inside(times[t]); ++c) {
            map.values[c] += (targets(t, c) - others(t, c)) / count;
        }
    }
    report.add(map);
}

void add_p300_curves(app::page& report, const p300_outcome& result) {
    const auto& all = result.pooled;
    app::line_plot accuracy{.title = "Accuracy against time",
                            .x_label = "Seconds for a selection",
                            .y_label = "Letters right (%)",
                            .lines = {{"fixed repetitions"}, {"stopping early"}},
                            .chance = 100 / static_cast<double>(all.keys)};
    app::line_plot rate{.title = "Information transfer rate against time",
                        .x_label = accuracy.x_label,
                        .y_label = "Bits a minute",
                        .lines = accuracy.lines,
                        .note = fmt::format("Wolpaw's, for {} keys. Times include a pause of {} s.",
                                            all.keys, p300_counts::pause)};
    const auto add = [&](std::size_t line, std::size_t right, double rounds) {
        accuracy.lines[line].x.push_back(all.seconds(rounds));
        accuracy.lines[line].y.push_back(100 * all.share(right));
        rate.lines[line].x.push_back(all.seconds(rounds));
        rate.lines[line].y.push_back(all.itr(right, rounds));
    };
    for (std::size_t k = 1; k <= all.correct.size(); ++k) {
        add(0, all.correct_after(k), static_cast<double>(k));
    }
    add(1, all.early_correct, all.share(all.early_rounds));
    report.heading("Letters");
    report.add(accuracy);
    report.add(rate);
    report.table(p300_rounds_table(result));
}

} // namespace

void write_p300_report(const std::string& path, const p300_outcome& result,
                       const p300_corpus& all) {
    app::page report("P300: " + result.data, "myelin-speller evaluate");
    if (result.simulated) {
        report.simulated();
    }
    report.warnings(result.warnings);
    std::vector<std::pair<std::string, std::string>> facts{
        {"Method", result.method.method + ": " + describe(result.method)},
        {"Protocol", result.protocol},
        {"AUC of single flashes", fmt::format("{:.3f}", result.pooled.auc)}};
    if (result.pooled.total > 0) {
        facts.emplace_back("Letters, with all repetitions", app::percent(result.accuracy()));
    }
    report.facts(facts);
    if (result.pooled.total > 0) {
        add_p300_curves(report, result);
    }
    if (result.people.size() > 1) {
        report.heading("People");
        report.table(p300_people_table(result));
    }
    for (const auto& who : all.people) {
        add_flash_averages(report, who, result.method.delay);
    }
    report.save(path);
}

} // namespace spell
