#include <common/drawing.hpp>
#include <common/terminal.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace app::svg {
namespace {

bool starts_letter(char c) { return (static_cast<unsigned char>(c) >> 6U) != 2; }

std::string blended(std::span<const unsigned> stops, double share) {
    const double place =
        (share > 0 ? std::min(share, 1.0) : 0) * static_cast<double>(stops.size() - 1);
    const auto below = std::min(static_cast<std::size_t>(place), stops.size() - 2);
    const auto part = [&](unsigned shift) {
        return std::lround(std::lerp((stops[below] >> shift) & 255U,
                                     (stops[below + 1] >> shift) & 255U,
                                     place - static_cast<double>(below)));
    };
    return fmt::format("#{:02x}{:02x}{:02x}", part(16), part(8), part(0));
}

} // namespace

std::string escaped(std::string_view words) {
    std::string result;
    for (const char c : printable(words)) {
        result += c == '&'    ? "&amp;"
                  : c == '<'  ? "&lt;"
                  : c == '>'  ? "&gt;"
                  : c == '"'  ? "&quot;"
                  : c == '\'' ? "&#39;"
                              : std::string(1, c);
    }
    return result;
}

std::string shortened(std::string_view words, std::size_t most) {
    std::size_t cut = 0;
    for (std::size_t i = 0, letters = 0; i < words.size(); ++i) {
        if (starts_letter(words[i])) {
            if (++letters > most) {
                return std::string(words.substr(0, cut)) + "…";
            }
            cut = i;
        }
    }
    return std::string(words);
}

double width_of(std::string_view words) {
    return 7.0 * static_cast<double>(std::count_if(words.begin(), words.end(), starts_letter));
}

std::string rounded(double value, int digits) {
    const bool whole = std::abs(value) >= std::pow(10, digits - 1) && std::abs(value) < 1e7;
    return whole ? fmt::format("{:.0f}", value) : fmt::format("{:.{}g}", value + 0.0, digits);
}

std::string at(double value) { return fmt::format("{}", std::round(value * 10) / 10); }

std::string shade(double share) {
    constexpr std::array stops{0xF3F8FCU, 0xB9D6ECU, 0x5FA1D0U, 0x1F66A8U, 0x0A3566U};
    return blended(stops, share);
}

std::string_view ink_on(double share) { return share > 0.58 ? "#fff" : "#1b2430"; }

std::string glow(double share) {
    constexpr std::array stops{0x440154U, 0x3B528BU, 0x21918CU, 0x5EC962U, 0xFDE725U};
    return blended(stops, share);
}

std::string_view colour(std::size_t n) {
    constexpr std::array<std::string_view, 7> okabe_ito{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                        "#e69f00", "#56b4e9", "#333333"};
    return okabe_ito[n % okabe_ito.size()];
}

extent& extent::include(double value) {
    if (std::isfinite(value)) {
        low = std::min(low, value);
        high = std::max(high, value);
    }
    return *this;
}

extent& extent::include(std::span<const double> values) {
    for (const double value : values) {
        include(value);
    }
    return *this;
}

extent extent::widened(double margin) const {
    if (low > high) {
        return {0, 1};
    }
    const double more =
        low < high ? (high * margin) - (low * margin) : std::max(std::abs(low) / 20, 0.5);
    return {low - more, high + more};
}

double extent::share(double value) const {
    const double result = (value - low) / (high - low);
    return result > 0 ? std::min(result, 1.0) : 0;
}

std::vector<double> scale::ticks(double spacing) const {
    const double least = (range.high - range.low) * spacing / std::abs(to - from);
    const double power = std::pow(10, std::floor(std::log10(least)));
    const double ratio = least / power;
    const double step = power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
    const double first = std::ceil((range.low / step) - 1e-9);
    std::vector<double> all;
    for (int i = 0; i < 50 && first + i <= (range.high / step) + 1e-9; ++i) {
        all.push_back((first + i) * step);
    }
    return all;
}

void drawing::line(double x1, double y1, double x2, double y2, std::string_view style) {
    body_ += fmt::format(R"(<path class="{}" d="M{} {}L{} {}"/>)", style, at(x1), at(y1), at(x2),
                         at(y2));
}

void drawing::box(double x, double y, double width, double height, std::string_view fill) {
    body_ += fmt::format(R"(<rect x="{}" y="{}" width="{}" height="{}" fill="{}"/>)", at(x), at(y),
                         at(width), at(height), fill);
}

void drawing::disc(double x, double y, double radius, std::string_view fill,
                   std::string_view stroke) {
    body_ += fmt::format(R"(<circle cx="{}" cy="{}" r="{}" fill="{}" stroke="{}"/>)", at(x), at(y),
                         at(radius), fill, stroke);
}

void drawing::path(std::string_view steps, std::string_view stroke, double width, bool dashed) {
    body_ += fmt::format(R"(<path d="{}" stroke="{}" stroke-width="{}"{}/>)", steps, stroke, width,
                         dashed ? R"( stroke-dasharray="5 3")" : "");
}

void drawing::label(double x, double y, std::string_view words, align side, std::string_view ink,
                    int degrees, int size) {
    body_ += fmt::format(R"(<text x="{}" y="{}" dy=".35em")", at(x), at(y));
    body_ += side == align::middle ? R"( text-anchor="middle")"
             : side == align::end  ? R"( text-anchor="end")"
                                   : "";
    body_ += ink.empty() ? "" : fmt::format(R"( fill="{}")", ink);
    body_ += size == 0 ? "" : fmt::format(R"( font-size="{}")", size);
    if (degrees != 0) {
        body_ += fmt::format(R"-( transform="rotate({} {} {})")-", degrees, at(x), at(y));
    }
    body_ += ">" + escaped(words) + "</text>";
}

void drawing::x_axis(const scale& x, double y, std::string_view name) {
    line(x.from, y, x.to, y, "axis");
    for (const double tick : x.ticks(44)) {
        line(x(tick), y, x(tick), y + 4, "axis");
        label(x(tick), y + 14, rounded(tick, 6));
    }
    label((x.from + x.to) / 2, y + 32, name);
}

void drawing::y_axis(const scale& y, double x, std::string_view name) {
    line(x, y.from, x, y.to, "axis");
    for (const double tick : y.ticks(26)) {
        line(x - 4, y(tick), x, y(tick), "axis");
        label(x - 7, y(tick), rounded(tick, 6), align::end);
    }
    label(8, (y.from + y.to) / 2, name, align::middle, {}, -90);
}

void drawing::colour_bar(double x, const scale& y, std::string (*paint)(double),
                         std::string_view unit) {
    constexpr int steps = 32;
    const double step = (y.from - y.to) / steps;
    for (int i = 0; i < steps; ++i) {
        box(x, y.from - ((i + 1) * step), 12, step + 0.6, paint((i + 0.5) / steps));
    }
    for (const double tick : y.ticks(26)) {
        label(x + 16, y(tick), rounded(tick, 4), align::start);
    }
    label(x + 62, (y.from + y.to) / 2, unit, align::middle, {}, -90);
}

std::string drawing::finish(double width, double height, std::string_view title) const {
    return fmt::format(R"(<svg width="{0}" viewBox="0 0 {0} {1}" role="img" aria-label="{2}">)",
                       at(width), at(height), escaped(title)) +
           body_ + "</svg>";
}

} // namespace app::svg
