// The SVG that a page's figures are made of. Coordinates are pixels from the top left.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace app::svg {

/// Safe between tags and within a quoted attribute.
std::string escaped(std::string_view words);

/// At most this many letters, the last of them "…" if some were dropped.
std::string shortened(std::string_view words, std::size_t most);

/// About how wide a label is.
double width_of(std::string_view words);

/// A measured value, to this many significant digits.
std::string rounded(double value, int digits = 3);

/// A coordinate.
std::string at(double value);

/// From pale to dark blue, for a share from 0 to 1.
std::string shade(double share);

/// The colour of text that can be read on `shade(share)`.
std::string_view ink_on(double share);

/// From dark violet to yellow, evenly in lightness.
std::string glow(double share);

/// The colour of the nth line. The first seven stay distinct under colour blindness.
std::string_view colour(std::size_t n);

/// The span of the finite values that it has been shown.
struct extent {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    extent& include(double value);
    extent& include(std::span<const double> values);

    /// With a margin of this share on each side, and never empty.
    extent widened(double margin = 0) const;

    /// Where a value lies, from 0 to 1.
    double share(double value) const;
};

/// Places values between two coordinates.
struct scale {
    extent range;
    double from = 0;
    double to = 0;

    double operator()(double value) const { return from + ((to - from) * range.share(value)); }

    /// Round values within the range, about `spacing` pixels apart or more.
    std::vector<double> ticks(double spacing) const;
};

enum class align : std::uint8_t { start, middle, end };

class drawing {
public:
    /// `style` is a class of the page's style sheet: "grid", "axis", "chance" or "whisker".
    void line(double x1, double y1, double x2, double y2, std::string_view style);
    void box(double x, double y, double width, double height, std::string_view fill);
    void disc(double x, double y, double radius, std::string_view fill,
              std::string_view stroke = "none");
    void path(std::string_view steps, std::string_view stroke, double width = 1.5,
              bool dashed = false);

    /// Text whose middle is at height `y`, turned about that point by `degrees`.
    void label(double x, double y, std::string_view words, align side = align::middle,
               std::string_view ink = {}, int degrees = 0, int size = 0);

    /// Ticks with their values, and the axis's name.
    void x_axis(const scale& x, double y, std::string_view name);
    void y_axis(const scale& y, double x, std::string_view name);

    /// An upright key to colours, with its values on the right.
    void colour_bar(double x, const scale& y, std::string (*paint)(double), std::string_view unit);

    /// Markup as it is.
    void markup(std::string_view elements) { body_ += elements; }

    std::string finish(double width, double height, std::string_view title) const;

private:
    std::string body_;
};

} // namespace app::svg
