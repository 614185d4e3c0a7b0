#include <speller/draw.hpp>

#include <fmt/format.h>

namespace spell {
namespace {

void draw_chip(sheet& out, box& row, const std::string& label, colour ink) {
    const double u = out.unit;
    const pen style{1.4 * u, ink, align::centre};
    const double width = (std::min)(out.paper.width_of(label, style) + (2.4 * u), row.width * 0.7);
    const auto area = row.cut_right(width, 0.8 * u);
    out.paper.fill(area, palette::panel, area.height / 2);
    out.paper.write(area.inset(u, 0), label, style);
}

void draw_heading(sheet& out, box row, const scene& shown, const surroundings& around) {
    if (around.state.simulated) {
        draw_chip(out, row, "Simulated EEG", palette::amber);
    }
    if (!around.focused) {
        draw_chip(out, row, "Click here, or Escape will not work", palette::red);
    }
    if (const auto dropped = around.state.dropped; dropped > 0) {
        draw_chip(out, row, fmt::format("{} dropped frame{}", dropped, dropped == 1 ? "" : "s"),
                  palette::quiet);
    }
    if (!around.state.problem.empty()) {
        draw_chip(out, row, "A trigger was not sent", palette::red);
    }
    auto title = row;
    title.width *= shown.calibrating ? 1 : 0.4;
    row.cut_left(out.paper.write(title, shown.title, {1.7 * out.unit, palette::quiet}),
                 2.5 * out.unit);
    if (!shown.calibrating) {
        out.paper.write(row, shown.prompt, {2 * out.unit, palette::text});
    }
}

// The end of the text, in as many lines as there is room for.
void draw_typed(sheet& out, box area, const scene& shown, std::size_t room) {
    const double line_height = area.height / static_cast<double>(room);
    const pen style{line_height * 0.72, palette::text};
    auto all =
        shown.sentence + (shown.sentence.empty() || shown.sentence.ends_with(' ') ? "" : " ");
    if (all.size() > 600) {
        all.erase(0, all.find(' ', all.size() - 600) + 1);
    }
    const auto lines = out.paper.wrap(all + shown.word, style, area.width - out.unit);
    for (auto at = lines.size() - (std::min)(lines.size(), room); at < lines.size(); ++at) {
        auto row = area.cut_top(line_height);
        if (at + 1 < lines.size()) {
            out.paper.write(row, lines[at], style);
            continue;
        }
        const auto settled = lines[at].size() - (std::min)(lines[at].size(), shown.word.size());
        row.cut_left(out.paper.write(row, lines[at].substr(0, settled), style));
        row.cut_left(out.paper.write(row, lines[at].substr(settled), {style.size, palette::blue}),
                     0.2 * out.unit);
        out.paper.fill(row.cut_left(0.3 * out.unit).inset(0, line_height * 0.12), palette::blue);
    }
}

void draw_text_panel(sheet& out, const box& area, const scene& shown) {
    const double u = out.unit;
    out.paper.fill(area, palette::panel, 1.2 * u);
    auto inside = area.inset(2 * u, 0.8 * u);
    if (shown.calibrating) {
        if (shown.progress) {
            auto bar = inside.cut_bottom(2.6 * u).inset(0, 0.9 * u);
            out.paper.fill(bar, palette::raised, u);
            bar.width *= std::clamp(*shown.progress, 0.0, 1.0);
            out.paper.fill(bar, palette::blue, u);
        }
        out.paper.write(inside, shown.prompt, {3 * u, palette::text});
    } else if (shown.to_copy.empty()) {
        draw_typed(out, inside, shown, 2);
    } else {
        out.paper.write(inside.cut_top(inside.height / 2), shown.to_copy,
                        {inside.height * 0.36, palette::amber});
        draw_typed(out, inside, shown, 1);
    }
}

void draw_word_list(sheet& out, box area, const std::vector<suggestion>& words) {
    const double u = out.unit;
    const auto most_rows =
        (std::max<std::size_t>)(static_cast<std::size_t>(area.height / (2.3 * u)), 1);
    const auto columns = (words.size() + most_rows - 1) / most_rows;
    const auto rows = (words.size() + columns - 1) / columns;
    area.height = (std::min)(area.height, 4.5 * u * static_cast<double>(rows));
    for (std::size_t w = 0; w < words.size(); ++w) {
        auto row = area.cell(w / rows, columns, w % rows, rows);
        const double size = (std::min)(row.height * 0.74, 2.4 * u);
        out.paper.write(
            row.cut_left(size * 1.9, size * 0.6), words[w].label,
            {size * 0.75, words[w].word.empty() ? palette::faint : palette::blue, align::right});
        out.paper.write(row, words[w].word, {size, palette::text});
    }
}

void draw_side_panel(sheet& out, const box& area, const scene& shown) {
    const double u = out.unit;
    out.paper.fill(area, palette::panel, 1.2 * u);
    auto inside = area.inset(1.6 * u, 1.2 * u);
    if (shown.gaze_on_target) {
        const bool on = *shown.gaze_on_target;
        auto row = inside.cut_bottom(3 * u, 0.5 * u);
        out.paper.fill(row.cut_left(1.4 * u, u).inset(0, 0.8 * u),
                       on ? palette::green : palette::amber, u);
        out.paper.write(row, on ? "Gaze on target" : "Gaze elsewhere", {1.8 * u, palette::text});
    }
    if (!shown.calibrating && !shown.words.empty()) {
        draw_word_list(out, inside, shown.words);
        return;
    }
    if (shown.calibrating) {
        inside = inside.inset(0.4 * u, 0.4 * u);
        out.paper.write(inside.cut_top(3 * u, u), "Calibration",
                        {2.2 * u, palette::text, align::left, true});
        const pen style{1.8 * u, palette::quiet};
        const auto* advice =
            shown.picking ? "Click a key, or use the arrow keys and Enter, to make it the target."
            : shown.keys.empty()
                ? "Keep the eyes steady while the lights flicker, and blink between turns."
                : "Look at the marked key, and silently count its flashes.";
        for (const auto& line : out.paper.wrap(advice, style, inside.width)) {
            out.paper.write(inside.cut_top(2.7 * u), line, style);
        }
    }
}

void draw_controls(sheet& out, const box& row, const scene& shown) {
    std::vector<button> buttons{{"Esc", "Stop", deed::stop, palette::red},
                                {"Space", "Pause", deed::pause}};
    if (!shown.calibrating) {
        buttons.insert(buttons.end(), {{"F2", "Add a word", deed::add_word},
                                       {"F3", "New line", deed::new_line},
                                       {"Backspace", "Delete", deed::erase}});
    }
    buttons.insert(buttons.end(),
                   {{"F11", "Full screen", deed::fullscreen}, {"Ctrl+Q", "Quit", deed::quit}});
    draw_buttons(out, row, buttons);
}

} // namespace

scene_places draw_scene(sheet& out, const scene& shown, const surroundings& around) {
    const double u = out.unit;
    out.paper.fill(out.whole, palette::page);
    auto rest = out.whole.inset(1.6 * u, 1.2 * u);
    const auto controls = rest.cut_bottom(3.6 * u, 1.2 * u);

    // LED strips stand above the screen, so the keys go to the top, close to them.
    const auto cut = [&](double size) {
        return around.state.leds ? rest.cut_bottom(size, u) : rest.cut_top(size, u);
    };
    const auto heading = cut(2.8 * u);
    draw_text_panel(out, cut(9.6 * u), shown);
    const auto stage = rest;
    const auto side = is_upright(out.whole) ? rest.cut_bottom(19 * u, 1.2 * u)
                                            : rest.cut_right(rest.width * 0.2, 1.4 * u);
    draw_side_panel(out, side, shown);
    scene_places places{rest, draw_board(out, rest, shown, around.state.leds, around.cursor)};

    if (shown.message) {
        out.hotspots.clear();
        places.lights.clear();
        out.paper.veil(stage.inset(-0.5 * u, -0.5 * u), palette::page, 0.85);
        draw_notice(out, stage, *shown.message);
    }
    draw_heading(out, heading, shown, around);
    draw_controls(out, controls, shown);
    return places;
}

} // namespace spell
