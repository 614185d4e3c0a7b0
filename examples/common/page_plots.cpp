// The figures that are made of lines and bars.
#include <common/drawing.hpp>
#include <common/page.hpp>
#include <common/terminal.hpp>

#include <algorithm>
#include <cmath>
#include <map>

namespace app {
namespace {

using svg::align;
using svg::at;

constexpr double half_page = 455;
constexpr double whole_page = 950;

// Joins points, and lifts the pen at those that are not finite.
class pen {
public:
    pen(const svg::scale& x, const svg::scale& y) : x_(x), y_(y) {}

    void to(double x, double y) {
        const bool known = std::isfinite(x) && std::isfinite(y);
        if (known) {
            steps_.append(down_ ? " " : "M").append(at(x_(x))).append(" ").append(at(y_(y)));
        }
        down_ = known;
    }
    const std::string& steps() const { return steps_; }

private:
    svg::scale x_;
    svg::scale y_;
    std::string steps_;
    bool down_ = false;
};

// Draws every point, or where there are several to a pixel, the lowest and highest of each pixel.
template <class Place>
std::string outline(std::span<const double> values, const Place& place, const svg::scale& x,
                    const svg::scale& y) {
    pen line(x, y);
    const auto pixels = static_cast<std::size_t>(x.to - x.from);
    const auto run = values.size() > 2 * pixels ? (values.size() + pixels - 1) / pixels : 1;
    for (std::size_t first = 0; first < values.size(); first += run) {
        const auto [low, high] =
            svg::extent{}.include(values.subspan(first, std::min(run, values.size() - first)));
        line.to(place(first), low);
        if (high > low) {
            line.to(place(first), high);
        }
    }
    return line.steps();
}

// The colours repeat after seven lines.
bool dashed(std::size_t n) { return (n / 7) % 2 == 1; }

// Gives the height at which the legend ends.
double legend(svg::drawing& out, const std::vector<std::string>& names, double left, double right,
              double y) {
    double x = left;
    for (std::size_t n = 0; n < names.size(); ++n) {
        if (names[n].empty()) {
            continue;
        }
        const auto name = svg::shortened(names[n], 40);
        if (x > left && x + 22 + svg::width_of(name) > right) {
            x = left;
            y += 17;
        }
        out.path(std::string("M").append(at(x)) + " " + at(y) + "h18", svg::colour(n), 2.5,
                 dashed(n));
        out.label(x + 22, y, name, align::start);
        x += 36 + svg::width_of(name);
    }
    return x > left ? y + 12 : y - 6;
}

// Each label has a colour, which the names that come back are in the order of.
std::vector<std::string> draw_marks(svg::drawing& out, const std::vector<mark>& marks,
                                    const svg::scale& x, double top, double bottom) {
    constexpr std::size_t most_names = 14;
    std::vector<std::string> names;
    std::map<std::pair<std::size_t, long>, double> drawn; // By colour and pixel: the right edge.
    for (const auto& each : marks) {
        if (each.time >= x.range.high || each.time + each.length < x.range.low ||
            !std::isfinite(each.time)) {
            continue;
        }
        auto n = static_cast<std::size_t>(std::find(names.begin(), names.end(), each.label) -
                                          names.begin());
        if (n == names.size() && n < most_names) {
            names.push_back(each.label);
        } else if (n == names.size()) {
            names[--n] = "others";
        }
        auto& end = drawn[{n, std::lround(x(each.time))}];
        end = std::max(end, x(each.time + each.length));
    }
    for (const auto& [key, end] : drawn) {
        const auto start = static_cast<double>(key.second);
        out.box(start, top - 9, std::max(end - start, 2.0), 6, svg::colour(key.first));
        if (drawn.size() <= 150) {
            out.path(std::string("M").append(at(start)) + " " + at(top - 9) + "V" + at(bottom),
                     svg::colour(key.first), 0.7, dashed(key.first));
        }
    }
    return names;
}

} // namespace

void page::add(const line_plot& plot) {
    svg::extent across;
    svg::extent up;
    std::vector<std::string> names;
    for (const auto& each : plot.lines) {
        across.include(each.x);
        up.include(each.y);
        names.push_back(each.name);
    }
    if (plot.chance) {
        up.include(*plot.chance);
    }
    const svg::scale x{across.widened(), 60, half_page - 16};
    const svg::scale y{up.widened(0.05), 210, 10};
    svg::drawing out;
    for (const double tick : y.ticks(26)) {
        out.line(x.from, y(tick), x.to, y(tick), "grid");
    }
    out.x_axis(x, y.from, plot.x_label);
    out.y_axis(y, x.from, plot.y_label);
    if (plot.chance) {
        out.line(x.from, y(*plot.chance), x.to, y(*plot.chance), "chance");
        out.label(x.to, y(*plot.chance) - 9, "chance", align::end, "#c24a00");
    }
    for (std::size_t n = 0; n < plot.lines.size(); ++n) {
        const auto& each = plot.lines[n];
        const auto values = std::span(each.y).first(std::min(each.x.size(), each.y.size()));
        const auto place = [&](std::size_t i) { return each.x[i]; };
        out.path(outline(values, place, x, y), svg::colour(n), 1.5, dashed(n));
        for (std::size_t i = 0; i < values.size() && values.size() <= 20; ++i) {
            if (std::isfinite(values[i]) && std::isfinite(each.x[i])) {
                out.disc(x(each.x[i]), y(values[i]), 2.5, svg::colour(n));
            }
        }
    }
    const double height = legend(out, names, x.from, half_page, y.from + 54);
    figure(plot.title, out.finish(half_page, height + 4, plot.title), plot.note);
}

void page::add(const bar_chart& chart) {
    constexpr double row = 24;
    constexpr double top = 22;
    double margin = 20;
    for (const auto& each : chart.bars) {
        margin = std::max(margin, svg::width_of(svg::shortened(each.name, 34)) + 18);
    }
    const double width = std::max(half_page, margin + 320);
    const svg::scale x{{0, 100}, margin, width - 62};
    const double bottom = top + (row * static_cast<double>(chart.bars.size())) + 2;
    svg::drawing out;
    for (const double tick : x.ticks(44)) {
        out.line(x(tick), top, x(tick), bottom, "grid");
    }
    for (double y = top + (row / 2); const auto& each : chart.bars) {
        out.label(margin - 8, y, svg::shortened(each.name, 34), align::end);
        if (std::isfinite(each.value)) {
            out.box(margin, y - 8, x(100 * each.value) - margin, 16, svg::shade(0.42));
            out.label(width - 2, y, percent(each.value, 1), align::end);
        }
        if (each.low < each.high) {
            out.line(x(100 * each.low), y, x(100 * each.high), y, "whisker");
            for (const double end : {each.low, each.high}) {
                out.line(x(100 * end), y - 4, x(100 * end), y + 4, "whisker");
            }
        }
        y += row;
    }
    if (chart.chance) {
        out.line(x(100 * *chart.chance), top - 4, x(100 * *chart.chance), bottom, "chance");
        out.label(std::max(x(100 * *chart.chance), 50.0), 10, "chance " + percent(*chart.chance, 1),
                  align::middle, "#c24a00");
    }
    out.x_axis(x, bottom, "%");
    figure(chart.title, out.finish(width, bottom + 42, chart.title), chart.note);
}

void page::add(const trace_plot& plot) {
    constexpr double top = 16;
    const double row = plot.traces.size() <= 4 ? 80 : plot.traces.size() <= 16 ? 44 : 26;
    std::size_t length = 0;
    double margin = 30;
    for (const auto& each : plot.traces) {
        length = std::max(length, each.samples.size());
        margin = std::max(margin, svg::width_of(svg::shortened(each.name, 20)) + 14);
    }
    const auto time = [&](std::size_t t) {
        return plot.start + (static_cast<double>(t) / plot.rate);
    };
    const svg::scale x{svg::extent{}.include(time(0)).include(time(length)).widened(), margin,
                       whole_page - 104};
    const double bottom = top + (row * static_cast<double>(plot.traces.size()));
    svg::drawing out;
    const auto names = draw_marks(out, plot.marks, x, top, bottom);
    for (double y = top; const auto& each : plot.traces) {
        const auto range = svg::extent{}.include(each.samples);
        out.label(margin - 8, y + (row / 2), svg::shortened(each.name, 20), align::end);
        out.path(outline(each.samples, time, x, {range.widened(), y + row - 2, y + 2}), "#27364a",
                 0.7);
        out.label(x.to + 8, y + (row / 2),
                  range.low > range.high ? "no values"
                                         : "↕ " + svg::rounded(range.high - range.low) + " " +
                                               svg::shortened(each.unit, 5),
                  align::start);
        y += row;
    }
    out.x_axis(x, bottom + 4, plot.x_label);
    const double height = legend(out, names, x.from, whole_page, bottom + 56);
    figure(plot.title, out.finish(whole_page, height + 4, plot.title), plot.note, true);
}

} // namespace app
