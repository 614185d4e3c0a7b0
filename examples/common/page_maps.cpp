// The figures that show values as colours.
#include <common/drawing.hpp>
#include <common/page.hpp>
#include <common/terminal.hpp>

#include <myelin/core/error.hpp>
#include <myelin/spatial/positions.hpp>

#include <algorithm>
#include <numeric>

namespace app {
namespace {

using myelin::text;
using svg::align;

// From the first cell's outer edge to the last one's.
svg::extent edges_of(const std::vector<double>& centres) {
    const auto gaps = static_cast<double>(std::max(centres.size(), std::size_t{2}) - 1);
    return svg::extent{}.include(centres).widened(0.5 / gaps);
}

// The mean of the finite values in one of `columns` × `rows` blocks.
double block_mean(const heat_map& map, std::size_t column, std::size_t columns, std::size_t row,
                  std::size_t rows) {
    double sum = 0;
    double count = 0;
    for (auto i = column * map.x.size() / columns; i < (column + 1) * map.x.size() / columns; ++i) {
        for (auto j = row * map.y.size() / rows; j < (row + 1) * map.y.size() / rows; ++j) {
            if (std::isfinite(map.values[i][j])) {
                sum += map.values[i][j];
                ++count;
            }
        }
    }
    return count > 0 ? sum / count : std::numeric_limits<double>::quiet_NaN();
}

// One path for each colour, made of runs along the rows, keeps the page small.
std::string raster(const heat_map& map, const svg::extent& range, const svg::scale& x,
                   const svg::scale& y) {
    constexpr std::size_t levels = 48;
    const auto columns = std::min(map.x.size(), std::size_t{160});
    const auto rows = std::min(map.y.size(), std::size_t{100});
    std::vector<std::string> runs(levels + 1); // The last is of cells without a value.
    std::vector<std::size_t> level(columns);
    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t c = 0; c < columns; ++c) {
            const double value = block_mean(map, c, columns, row, rows);
            level[c] =
                std::isnan(value)
                    ? levels
                    : std::min(static_cast<std::size_t>(range.share(value) * levels), levels - 1);
        }
        for (std::size_t first = 0, end = 0; first < columns; first = end) {
            while (end < columns && level[end] == level[first]) {
                ++end;
            }
            runs[level[first]] += text("M", first, " ", rows - 1 - row, ".5H", end);
        }
    }
    std::string out = text("<g shape-rendering=\"crispEdges\" transform=\"translate(", x.from, " ",
                           y.to, ") scale(", (x.to - x.from) / static_cast<double>(columns), " ",
                           (y.from - y.to) / static_cast<double>(rows), ")\">");
    for (std::size_t i = 0; i < levels; ++i) {
        if (!runs[i].empty()) {
            out += "<path stroke=\"" + svg::glow((static_cast<double>(i) + 0.5) / levels) +
                   "\" d=\"" + runs[i] + "\"/>";
        }
    }
    return out + "</g>";
}

struct electrode {
    std::string name;
    myelin::spatial::map_point place;
    double value = 0;
};

// The largest radius, as a share of the head's, at which no two discs overlap.
double disc_radius(const std::vector<electrode>& all) {
    double radius = 0.14;
    for (const auto& a : all) {
        for (const auto& b : all) {
            const double apart = std::hypot(a.place.x - b.place.x, a.place.y - b.place.y);
            radius = apart > 0 ? std::min(radius, apart / 2) : radius;
        }
    }
    return std::max(radius, 0.075);
}

} // namespace

void page::add(const confusion_chart& chart) {
    myelin::require(chart.counts.size() == chart.classes.size(), "a confusion chart of ",
                    chart.classes.size(), " classes was given ", chart.counts.size(), " rows");
    std::vector<std::string> names;
    double longest = 0;
    std::size_t columns = chart.classes.size();
    std::size_t largest = 0;
    for (std::size_t k = 0; k < chart.classes.size(); ++k) {
        names.push_back(svg::shortened(chart.classes[k], 22));
        columns = std::max(columns, chart.counts[k].size());
        for (const auto count : chart.counts[k]) {
            largest = std::max(largest, count);
        }
    }
    names.resize(columns, "none");
    for (const auto& name : names) {
        longest = std::max(longest, svg::width_of(name));
    }
    const double cell = std::max(columns <= 3 ? 64.0 : 36.0, svg::width_of(text(largest)) + 10);
    const double tall = columns <= 3 ? 48 : 28;
    const bool slanted = longest > cell - 4;
    const double left = longest + 32;
    const double top = 28 + (slanted ? (longest * 0.72) + 10 : 16);
    const double right = left + (cell * static_cast<double>(columns));
    svg::drawing out;
    for (std::size_t k = 0; k < columns; ++k) {
        out.label(left + (cell * (static_cast<double>(k) + 0.5)), top - 10, names[k],
                  slanted ? align::start : align::middle, {}, slanted ? -45 : 0);
    }
    double y = top;
    for (std::size_t truth = 0; truth < chart.counts.size(); ++truth, y += tall) {
        const auto& row = chart.counts[truth];
        const auto total = static_cast<double>(std::reduce(row.begin(), row.end()));
        out.label(left - 8, y + (tall / 2), names[truth], align::end);
        for (double x = left; const auto count : row) {
            const double share = count > 0 ? static_cast<double>(count) / total : 0;
            out.box(x, y, cell - 1, tall - 1, svg::shade(share));
            if (count > 0) {
                out.label(x + (cell / 2), y + (tall / 2), text(count), align::middle,
                          svg::ink_on(share));
            }
            x += cell;
        }
        if (total > 0 && truth < row.size()) {
            out.label(right + 58, y + (tall / 2),
                      percent(static_cast<double>(row[truth]) / total, 1), align::end);
        }
    }
    out.label((left + right) / 2, 12, "Decided");
    out.label(8, (top + y) / 2, "True", align::middle, {}, -90);
    out.label(right + 58, slanted ? y + 10 : top - 10, "recall", align::end);
    const double width = right + std::max(62.0, slanted ? longest * 0.72 : 0);
    figure(chart.title, out.finish(std::max(width, 300.0), y + 20, chart.title), chart.note);
}

void page::add(const heat_map& map) {
    const auto whole = [&](const auto& column) { return column.size() == map.y.size(); };
    myelin::require(!map.x.empty() && !map.y.empty() && map.values.size() == map.x.size() &&
                        std::all_of(map.values.begin(), map.values.end(), whole),
                    "the heat map \"", map.title, "\" needs a value for each of its ", map.x.size(),
                    " x ", map.y.size(), " places, and at least one");
    svg::extent seen;
    for (const auto& column : map.values) {
        seen.include(column);
    }
    const auto range = map.low < map.high ? svg::extent{map.low, map.high} : seen.widened();
    const svg::scale x{edges_of(map.x), 54, 374};
    const svg::scale y{edges_of(map.y), 210, 10};
    svg::drawing out;
    out.markup(raster(map, range, x, y));
    out.x_axis(x, y.from, map.x_label);
    out.y_axis(y, x.from, map.y_label);
    out.colour_bar(x.to + 10, {range, y.from, y.to}, svg::glow, map.unit);
    figure(map.title, out.finish(455, y.from + 42, map.title), map.note);
}

bool page::add(const scalp_map& map) {
    myelin::require(map.values.size() == map.channels.size(), "a scalp map of ",
                    map.channels.size(), " channels was given ", map.values.size(), " values");
    std::vector<electrode> placed;
    std::vector<std::string> others;
    svg::extent seen;
    for (std::size_t c = 0; c < map.channels.size(); ++c) {
        if (const auto where = myelin::spatial::position_of(map.channels[c])) {
            auto name = map.channels[c].substr(0, map.channels[c].find_last_not_of(". ") + 1);
            if (name.size() > 4) {
                name = myelin::spatial::canonical_name(name);
            }
            placed.push_back({name, where->projected(), map.values[c]});
            seen.include(map.values[c]);
        } else {
            others.push_back(map.channels[c]);
        }
    }
    if (placed.size() < 2) {
        return false;
    }
    constexpr double head = 156;
    constexpr double centre = 184;
    const auto range = seen.widened();
    const double radius = head * disc_radius(placed);
    svg::drawing out;
    out.path(text("M", centre - 16, " ", centre - head + 1, "l16 -19l16 19"), "#8793a1", 1);
    for (const double side : {-1, 1}) {
        out.disc(centre + (side * head), centre, 16, "#fff", "#8793a1");
    }
    out.disc(centre, centre, head, "#fff", "#8793a1");
    for (const auto& [name, place, value] : placed) {
        const double x = centre + (head * place.x);
        const double y = centre - (head * place.y);
        const double share = std::isfinite(value) ? range.share(value) : 0;
        out.disc(x, y, radius, std::isfinite(value) ? svg::shade(share) : "#fff", "#8793a1");
        out.label(x, y, name, align::middle, svg::ink_on(share), 0, radius < 17 ? 9 : 12);
    }
    out.colour_bar(384, {range, centre + 100, centre - 100}, svg::shade, map.unit);
    figure(map.title, out.finish(455, centre + head + 26, map.title),
           others.empty() ? map.note : map.note + " Not on the map: " + joined(others) + ".");
    return true;
}

} // namespace app
