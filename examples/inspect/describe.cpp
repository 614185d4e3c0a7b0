// A survey in words and in JSON.
#include <inspect/inspect.hpp>

#include <common/drawing.hpp>
#include <common/json.hpp>
#include <common/terminal.hpp>

#include <nlohmann/json.hpp>

#include <map>

namespace inspect {
namespace {

using namespace myelin;
using json = nlohmann::ordered_json;

std::string rate_of(const io::signal_group& group) {
    return group.rate.value > 0 ? app::svg::rounded(group.rate.value, 9) + " Hz" : "unknown";
}

std::string time_of(const io::signal_group& group, std::int64_t frame) {
    return group.rate.value > 0
               ? app::svg::rounded(static_cast<double>(frame) / group.rate.value, 6) + " s"
               : text("frame ", frame);
}

json to_json(const measured& group) {
    const auto& signals = group.signals;
    auto channels = json::array();
    for (std::size_t c = 0; c < signals.channels.size(); ++c) {
        const auto& found = group.quality[c];
        const auto known = [&](double value) {
            return found.missing_share < 1 ? json(value) : json();
        };
        channels.push_back({{"name", signals.channels[c].name},
                            {"unit", signals.channels[c].unit},
                            {"mean", known(found.mean)},
                            {"std", known(found.deviation)},
                            {"min", known(found.lowest)},
                            {"max", known(found.highest)},
                            {"railed_share", found.railed_share},
                            {"hum_share", found.hum_share},
                            {"missing_share", found.missing_share},
                            {"flags", group.flags(c)}});
    }
    auto events = json::array();
    for (const auto& event : signals.events) {
        events.push_back(
            {{"frame", event.frame}, {"length", event.length}, {"label", event.label}});
    }
    auto gaps = json::array();
    for (const auto& gap : signals.gaps) {
        gaps.push_back({{"frame", gap.frame}, {"seconds", gap.missing.value}});
    }
    return {{"name", signals.name},
            {"rate", signals.rate.value},
            {"frames", signals.samples.length()},
            {"start", signals.start.value},
            {"mains", group.quality.empty() ? 0 : group.quality.front().mains.value},
            {"channels", channels},
            {"events", events},
            {"gaps", gaps}};
}

} // namespace

std::vector<std::pair<std::string, std::string>> facts(const survey& found) {
    const auto& group = found.main();
    const auto& signals = group.signals;
    const auto length = static_cast<std::int64_t>(signals.samples.length());
    const bool timed = signals.rate.value > 0;
    std::size_t flagged = 0;
    for (std::size_t c = 0; c < signals.channels.size(); ++c) {
        flagged += group.flags(c).empty() ? 0U : 1U;
    }
    std::vector<std::pair<std::string, std::string>> all{
        {"File", found.file + (found.simulated ? " (SIMULATED: not from a person)" : "")},
        {"Format", found.format},
        {"Rate", timed ? rate_of(signals) : "not in the file; give it with --rate"},
        {"Length", text(length, " frames", timed ? ", " + time_of(signals, length) : "")},
        {"Channels",
         text(signals.channels.size(), ", ", flagged > 0 ? text(flagged) : "none", " flagged")},
        {"Events", text(signals.events.size())}};
    if (!signals.gaps.empty()) {
        all.emplace_back("Gaps", text(signals.gaps.size(), ", the first at ",
                                      time_of(signals, signals.gaps.front().frame)));
    }
    if (found.groups.size() > 1) {
        all.emplace_back("Group", text(found.chosen + 1, " of ", found.groups.size(),
                                       "; --group chooses another"));
    }
    return all;
}

table channel_table(const measured& group) {
    const auto mains = group.quality.empty() ? hertz{} : group.quality.front().mains;
    table rows{{"channel", "unit", "flags", "mean", "std", "min", "max", "railed",
                mains.value > 0 ? text("hum at ", mains) : "hum"}};
    for (std::size_t c = 0; c < group.quality.size(); ++c) {
        const auto& found = group.quality[c];
        const auto& [name, unit] = group.signals.channels[c];
        auto& row = rows.emplace_back(std::vector{name, unit, app::joined(group.flags(c))});
        for (const double value : {found.mean, found.deviation, found.lowest, found.highest}) {
            row.push_back(found.missing_share < 1 ? app::svg::rounded(value, 4) : "-");
        }
        row.push_back(app::percent(found.railed_share, 1));
        row.push_back(mains.value > 0 ? app::percent(found.hum_share, 1) : "-");
    }
    return rows;
}

table event_table(const measured& group) {
    constexpr std::size_t most_labels = 40;
    std::map<std::string, std::size_t> counts;
    std::vector<const io::event*> firsts;
    for (const auto& event : group.signals.events) {
        if (++counts[event.label] == 1) {
            firsts.push_back(&event);
        }
    }
    table rows{{"event", "count", "first at"}};
    for (const auto* event : std::span(firsts).first(std::min(firsts.size(), most_labels))) {
        rows.push_back({app::svg::shortened(event->label, 60), text(counts[event->label]),
                        time_of(group.signals, event->frame)});
    }
    if (firsts.size() > most_labels) {
        rows.push_back({text("and ", firsts.size() - most_labels, " more labels"), "", ""});
    }
    return rows;
}

table group_table(const survey& found) {
    table rows{{"group", "rate", "frames", "channels"}};
    for (std::size_t g = 0; g < found.groups.size() && found.groups.size() > 1; ++g) {
        const auto& signals = found.groups[g].signals;
        rows.push_back({text(g + 1, " ", signals.name), rate_of(signals),
                        text(signals.samples.length()), text(signals.channels.size())});
    }
    return rows;
}

void print(const survey& found) {
    app::warn(found.warnings);
    table lines;
    for (const auto& [name, value] : facts(found)) {
        lines.push_back({name + ":", value});
    }
    app::print_table(lines, 2);
    for (const auto& [rows, left] : {std::pair{channel_table(found.main()), 3U},
                                     {event_table(found.main()), 1U},
                                     {group_table(found), 1U}}) {
        if (rows.size() > 1) {
            app::say();
            app::print_table(rows, left);
        }
    }
}

void print_json(const survey& found) {
    json object{{"file", found.file}, {"format", found.format}, {"simulated", found.simulated}};
    object.update(to_json(found.main()));
    object["warnings"] = found.warnings;
    for (const auto& group : found.groups) {
        object["groups"].push_back(to_json(group));
    }
    app::print_json(object);
}

} // namespace inspect
