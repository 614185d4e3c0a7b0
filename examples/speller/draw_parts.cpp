#include <speller/draw_parts.hpp>

namespace spell {
namespace {

colour colour_of(tone mood) {
    switch (mood) {
    case tone::good:
        return palette::green;
    case tone::warning:
        return palette::amber;
    case tone::bad:
        return palette::red;
    case tone::plain:
        break;
    }
    return palette::blue;
}

struct wrapped_paragraphs {
    pen style;
    std::vector<std::vector<std::string>> paragraphs;
    double height = 0;
};

// In the largest size at which they fit.
wrapped_paragraphs wrap_paragraphs(sheet& out, const std::vector<std::string>& paragraphs,
                                   double unit, double width, double room) {
    wrapped_paragraphs best;
    for (const double size : {2.2, 1.9, 1.6, 1.3}) {
        best = {{size * unit, palette::text}, {}, 0};
        for (const auto& each : paragraphs) {
            const auto& lines =
                best.paragraphs.emplace_back(out.paper.wrap(each, best.style, width));
            best.height += best.style.size * ((1.45 * static_cast<double>(lines.size())) + 0.7);
        }
        if (best.height <= room) {
            break;
        }
    }
    return best;
}

} // namespace

void draw_buttons(sheet& out, box row, const std::vector<button>& buttons) {
    const auto width_at = [&](const button& each, double size) {
        return out.paper.width_of(each.key, {.size = size * 0.8}) +
               out.paper.width_of(each.label, {.size = size, .bold = each.filled}) + (2.3 * size);
    };
    const auto total_at = [&](double size) {
        double total = -0.5 * size;
        for (const auto& each : buttons) {
            total += width_at(each, size) + (0.5 * size);
        }
        return total;
    };
    double size = row.height * 0.42;
    while (size > 5 && total_at(size) > row.width) {
        size -= 1;
    }
    for (const auto& each : buttons) {
        const auto area = row.cut_left(width_at(each, size), 0.5 * size);
        out.paper.fill(area, each.filled ? each.ink : palette::raised, 0.7 * out.unit);
        out.hotspots.push_back({area, each.action});
        const auto inside = area.inset(0.8 * size, 0);
        out.paper.write(inside, each.label,
                        {size, each.filled ? palette::page : each.ink, align::left, each.filled});
        out.paper.write(inside, each.key,
                        {size * 0.8, each.filled ? palette::raised : palette::quiet, align::right});
    }
}

void draw_field(sheet& out, const box& area, const std::string& typed, const std::string& hint) {
    const double u = out.unit;
    out.paper.fill(area, palette::blue, 0.9 * u);
    out.paper.fill(area.inset(0.2 * u, 0.2 * u), palette::page, 0.7 * u);
    auto inside = area.inset(1.6 * u, area.height * 0.24);
    inside.cut_left(out.paper.write(inside, typed, {area.height * 0.44, palette::text}), 0.2 * u);
    out.paper.fill(inside.cut_left(0.25 * u, 0.6 * u), palette::blue);
    out.paper.write(inside, typed.empty() ? hint : "", {area.height * 0.38, palette::faint});
}

void draw_notice(sheet& out, const box& area, const notice& message) {
    const auto& entry = message.entry;
    // A message must be read, so it shrinks less than the rest of a small window.
    const double u = (std::max)(out.unit, (std::min)(7.0, area.height / 45));
    const auto accent = colour_of(message.mood);
    std::vector<button> buttons;
    if (!message.proceed.empty()) {
        buttons.push_back({"Enter", message.proceed, deed::proceed, accent, true});
    }
    if (entry) {
        buttons.push_back({"Esc", "Cancel", deed::stop});
    } else if (!message.alternate.empty()) {
        buttons.push_back({"R", message.alternate, deed::alternate});
    }

    const double width = (std::min)(area.width, 80 * u);
    const double fixed = (12 + (entry ? 8 : 0) + (buttons.empty() ? 0 : 6.5)) * u;
    const auto body =
        wrap_paragraphs(out, message.paragraphs, u, width - (8 * u), area.height - fixed);
    const double height = (std::min)(fixed + body.height, area.height);
    const auto card = area.inset((area.width - width) / 2, (area.height - height) / 2);
    out.paper.fill(card, accent, 1.6 * u);
    out.paper.fill(card.inset(0.2 * u, 0.2 * u), palette::panel, 1.4 * u);

    auto rest = card.inset(4 * u, 3.2 * u);
    out.paper.write(rest.cut_top(4.2 * u, 1.6 * u), message.title,
                    {3.3 * u, accent, align::left, true});
    if (!buttons.empty()) {
        draw_buttons(out, rest.cut_bottom(5 * u, 1.5 * u), buttons);
    }
    if (entry) {
        draw_field(out, rest.cut_bottom(6.5 * u, 1.5 * u), *entry, "Type it here");
    }
    for (const auto& lines : body.paragraphs) {
        for (const auto& line : lines) {
            if (rest.height > body.style.size) {
                out.paper.write(rest.cut_top(1.45 * body.style.size), line, body.style);
            }
        }
        rest.cut_top(0.7 * body.style.size);
    }
}

} // namespace spell
