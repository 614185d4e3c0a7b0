// Pictures of the epochs themselves. They describe all trials, and choose nothing for a method.
#include <channels/results.hpp>

namespace channels {
namespace {

using namespace myelin;

struct course {
    std::string name;
    frame_buffer<double> sum;
    double count = 0;
};

std::vector<course> courses_of(const app::corpus& all) {
    std::vector<course> classes;
    for (const auto& who : all.people) {
        const auto trials = who.data.whole_trials();
        for (std::size_t i = 0; i < trials.size(); ++i) {
            const auto& name = trials.classes()[trials.label(i)];
            const auto epoch = trials.window(i);
            auto found = std::find_if(classes.begin(), classes.end(),
                                      [&](const course& known) { return known.name == name; });
            if (found == classes.end()) {
                found = classes.insert(found, {name, {epoch.length(), epoch.channels()}});
            }
            for (std::size_t t = 0; t < epoch.length(); ++t) {
                for (std::size_t c = 0; c < epoch.channels(); ++c) {
                    found->sum(t, c) += epoch(t, c);
                }
            }
            ++found->count;
        }
    }
    return classes;
}

} // namespace

void add_signals(app::page& report, const app::corpus& all, std::vector<std::string> channels) {
    channels.resize(std::min(channels.size(), std::size_t{8}));
    const auto& form = all.people.front().data.form();
    const auto classes = courses_of(all);
    report.heading("Each class's mean epoch");
    for (const auto& channel : channels) {
        const auto column = static_cast<std::size_t>(
            std::find(form.names.begin(), form.names.end(), channel) - form.names.begin());
        app::line_plot plot{.title = channel, .x_label = "Time (s)", .y_label = "Amplitude"};
        for (const auto& [name, sum, count] : classes) {
            auto& line = plot.lines.emplace_back(app::series{name});
            for (std::size_t t = 0; t < sum.length(); ++t) {
                line.x.push_back(static_cast<double>(t) / form.rate.value);
                line.y.push_back(sum(t, column) / count);
            }
        }
        report.add(plot);
    }
    app::add_spectra(report, all, {.channels = channels});
}

app::scalp_map class_differences(const app::corpus& all) {
    const auto classes = courses_of(all);
    app::scalp_map map{.title = "Largest difference between the classes' mean epochs",
                       .unit = "Amplitude",
                       .channels = all.people.front().data.form().names};
    map.values.resize(map.channels.size());
    for (const auto& a : classes) {
        for (const auto& b : classes) {
            for (std::size_t t = 0; t < a.sum.length(); ++t) {
                for (std::size_t c = 0; c < map.values.size(); ++c) {
                    map.values[c] =
                        std::max(map.values[c], (a.sum(t, c) / a.count) - (b.sum(t, c) / b.count));
                }
            }
        }
    }
    return map;
}

} // namespace channels
