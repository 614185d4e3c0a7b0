// Smooth boxes and fitted text on an SDL renderer, in pixels.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

struct SDL_Renderer;

namespace spell {

struct box {
    double x = 0;
    double y = 0;
    double width = 0;
    double height = 0;

    double right() const { return x + width; }
    double bottom() const { return y + height; }
    bool holds(double at_x, double at_y) const {
        return at_x >= x && at_x < right() && at_y >= y && at_y < bottom();
    }

    box inset(double across, double down) const {
        return {x + across, y + down, width - (2 * across), height - (2 * down)};
    }

    /// One of the equal cells of a grid, with `gap` between them.
    box cell(std::size_t column, std::size_t columns, std::size_t row, std::size_t rows,
             double gap = 0) const {
        const double across = (width + gap) / static_cast<double>(columns);
        const double down = (height + gap) / static_cast<double>(rows);
        return {x + (across * static_cast<double>(column)), y + (down * static_cast<double>(row)),
                across - gap, down - gap};
    }

    /// Each cuts a part off one side and gives it. The gap then belongs to neither.
    box cut_top(double size, double gap = 0) {
        const box part{x, y, width, size};
        y += size + gap;
        height -= size + gap;
        return part;
    }
    box cut_bottom(double size, double gap = 0) {
        const box part{x, bottom() - size, width, size};
        height -= size + gap;
        return part;
    }
    box cut_left(double size, double gap = 0) {
        const box part{x, y, size, height};
        x += size + gap;
        width -= size + gap;
        return part;
    }
    box cut_right(double size, double gap = 0) {
        const box part{right() - size, y, size, height};
        width -= size + gap;
        return part;
    }
};

/// 0xRRGGBB.
using colour = std::uint32_t;

enum class align : std::uint8_t { left, centre, right };

struct pen {
    double size = 16;
    colour ink = 0xFFFFFF;
    align side = align::left;
    bool bold = false;
};

class canvas {
public:
    /// An empty `font` looks in the usual places.
    canvas(SDL_Renderer* renderer, const std::string& font);
    canvas(const canvas&) = delete;
    canvas& operator=(const canvas&) = delete;
    ~canvas();

    void fill(const box& area, colour paint, double radius = 0);

    /// Covers what is there, by a share from 0 to 1.
    void veil(const box& area, colour paint, double share);

    /// One line, centred in height. If it is too wide it shrinks by up to 40 %, and is then cut.
    /// Gives its width.
    double write(const box& area, const std::string& text, pen style);

    double width_of(const std::string& text, const pen& style);

    /// Breaks text at spaces, and inside a word that is too long for a line.
    std::vector<std::string> wrap(const std::string& text, const pen& style, double width);

    /// Drops what was kept for speed, as a new size or a lost device requires.
    void forget();

private:
    struct store;

    SDL_Renderer* renderer_;
    std::unique_ptr<store> store_;
};

} // namespace spell
