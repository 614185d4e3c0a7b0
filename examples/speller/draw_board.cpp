#include <speller/draw_board.hpp>

#include <fmt/format.h>

#include <utility>

namespace spell {
namespace {

struct key_colours {
    colour face;
    colour ink;
    colour caption;
};

// Keys are dim between flashes, so that a flash stands out.
key_colours colours_of(const key_face& key) {
    if (key.lit || key.chosen) {
        return {key.lit ? palette::flash : palette::green, palette::page, palette::raised};
    }
    if (key.target) {
        return {0x33280E, palette::amber, palette::amber};
    }
    switch (key.look) {
    case key_look::action:
        return {0x241F33, 0xC3B1F5, 0x9C8FC4};
    case key_look::shortcut:
        return {0x111D2B, 0x8DB9E6, 0x7C9CBE};
    case key_look::letter:
        break;
    }
    return {0x1A212B, 0xB4BFCC, palette::faint};
}

void draw_key_text(sheet& out, box inside, const key_face& key, const key_colours& colours) {
    const double size = (std::min)(inside.height, inside.width * 0.75);
    pen main{size * 0.62, colours.ink, align::centre, true};
    auto text = key.label;
    std::string caption;
    if (key.look == key_look::shortcut) {
        main = {size * 0.38, key.word.empty() && !key.lit ? colours.caption : colours.ink,
                align::centre, key.lit || key.chosen};
        // Once it is chosen, the list has moved on, so its word is not the one that was written.
        if (!key.word.empty() && !key.chosen) {
            caption = std::exchange(text, key.word);
        }
    } else if (key.label == "<-" || key.label == ">>") {
        caption = key.label == "<-" ? "delete" : "commit";
        text = key.label == "<-" ? "←" : "»";
        main.size = size * 0.55;
    }
    if (!caption.empty() && size > 28) {
        inside = inside.inset(0, (inside.height - (size * 0.92)) / 2);
        out.paper.write(inside.cut_top(size * 0.32), caption,
                        {(std::max)(size * 0.24, 9.0), colours.caption, align::centre});
    }
    out.paper.write(inside, text, main);
}

void draw_key(sheet& out, box area, const key_face& key, bool cursor, strip_lights* lights) {
    const double u = out.unit;
    if (key.target || cursor) {
        out.paper.fill(area.inset(-0.35 * u, -0.35 * u), cursor ? palette::blue : palette::amber,
                       1.15 * u);
    }
    const auto colours = colours_of(key);
    out.paper.fill(area, colours.face, 0.8 * u);
    auto inside = area.inset(0.4 * u, 0.2 * u);
    if (lights != nullptr) {
        lights->push_back(inside.cut_bottom(area.height * 0.18).inset(0.4 * u, 0.2 * u));
    }
    draw_key_text(out, inside, key, colours);
}

void draw_strip(sheet& out, box area, const strip_face& strip, strip_lights* lights) {
    const double u = out.unit;
    const auto ink = strip.cued ? palette::amber : palette::quiet;
    const auto label = fmt::format("{:.3g} Hz", strip.frequency);
    if (lights == nullptr) {
        out.paper.write(area, "▲ " + label, {1.6 * u, ink, align::centre, strip.cued});
        return;
    }
    out.paper.write(area.cut_top(2 * u, 0.2 * u), label, {1.3 * u, ink, align::centre, strip.cued});
    out.paper.fill(area, strip.cued ? palette::amber : palette::raised, 0.4 * u);
    lights->push_back(area.inset(0.3 * u, 0.3 * u));
}

void draw_cue(sheet& out, box column, bool cued) {
    const double u = out.unit;
    out.paper.fill(column, cued ? 0x4A3A12 : 0x10151C, 0.8 * u);
    if (cued) {
        column = column.inset(0.4 * u, 1.5 * u);
        out.paper.write(column.cut_top(6 * u), "▲", {5 * u, palette::amber, align::centre});
        for (const auto* word : {"Look", "here"}) {
            out.paper.write(column.cut_top(3 * u), word,
                            {2.2 * u, palette::amber, align::centre, true});
        }
    }
}

} // namespace

std::vector<strip_lights> draw_board(sheet& out, box area, const scene& shown, bool leds,
                                     std::optional<std::size_t> cursor) {
    const double u = out.unit;
    const double gap = 0.8 * u;
    const auto columns = (std::max<std::size_t>)(shown.columns, 1);
    const auto rows = (shown.keys.size() + columns - 1) / columns;
    std::vector<strip_lights> places(leds ? 0 : shown.strips.size());
    const auto lights_of = [&](std::size_t column) {
        return column < places.size() ? &places[column] : nullptr;
    };

    if (!shown.strips.empty()) {
        const auto band = area.cut_top((leds ? 3 : 6.6) * u, gap);
        for (std::size_t c = 0; c < shown.strips.size(); ++c) {
            const auto& strip = shown.strips[c];
            draw_strip(out, band.cell(c, columns, 0, 1, gap), strip, lights_of(c));
            const auto column = area.cell(c, columns, 0, 1, gap);
            if (rows == 0) {
                draw_cue(out, column, strip.cued);
            } else if (strip.cued) {
                out.paper.fill(column.inset(-gap / 2, -gap / 2), 0x4A3A12, gap);
            }
        }
    }
    if (rows == 1) {
        area = area.cut_top((std::min)(area.height, 14 * u));
    }
    for (std::size_t k = 0; k < shown.keys.size(); ++k) {
        if (!shown.keys[k].label.empty()) {
            const auto place = area.cell(k % columns, columns, k / columns, rows, gap);
            draw_key(out, place, shown.keys[k], cursor == k, lights_of(k % columns));
            out.hotspots.push_back({place, deed::pick, k});
        }
    }
    return places;
}

void draw_lights(canvas& paper, const std::vector<strip_lights>& places, const scene& shown) {
    for (std::size_t c = 0; c < (std::min)(places.size(), shown.strips.size()); ++c) {
        for (const auto& each : places[c]) {
            paper.fill(each, shown.strips[c].lit ? palette::flash : 0x000000);
        }
    }
}

} // namespace spell
