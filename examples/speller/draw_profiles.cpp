#include <speller/draw.hpp>

#include <fmt/format.h>

namespace spell {
namespace {

constexpr std::size_t profiles_in_view = 5;

void draw_profile_list(sheet& out, box area, const profile_choice& shown) {
    const double u = out.unit;
    const auto count = shown.names.size();
    const auto first = (std::min)(shown.selected, count - 1) / profiles_in_view * profiles_in_view;
    const auto end = (std::min)(first + profiles_in_view, count);
    const auto caption = area.cut_top(3 * u, 0.6 * u);
    out.paper.write(caption, "Choose a profile", {1.9 * u, palette::quiet});
    if (count > profiles_in_view) {
        out.paper.write(caption, fmt::format("{}–{} of {}; ↑ ↓ for more", first + 1, end, count),
                        {1.6 * u, palette::quiet, align::right});
    }
    for (auto at = first; at < end; ++at) {
        const auto row = area.cut_top(5 * u, 0.6 * u);
        const bool selected = at == shown.selected && shown.typed.empty();
        out.paper.fill(row, selected ? palette::blue : palette::panel, 0.9 * u);
        out.paper.write(row.inset(1.8 * u, 0), shown.names[at],
                        {2.4 * u, selected ? palette::page : palette::text, align::left, selected});
        out.hotspots.push_back({row, deed::pick, at});
    }
}

void draw_languages(sheet& out, box row, const profile_choice& shown) {
    const double u = out.unit;
    out.paper.write(row.cut_left(11 * u), "Language", {1.9 * u, palette::quiet});
    for (std::size_t at = 0; at < shown.languages.size(); ++at) {
        const auto& code = shown.languages[at];
        const auto area = row.cut_left(12 * u, 0.8 * u);
        const bool selected = at == shown.language;
        out.paper.fill(area, selected ? palette::text : palette::raised, 0.7 * u);
        out.paper.write(area,
                        code == "en"   ? "English"
                        : code == "tr" ? "Türkçe"
                                       : code,
                        {1.9 * u, selected ? palette::page : palette::text, align::centre});
        out.hotspots.push_back({area, deed::language, at});
    }
    out.paper.write(row.inset(0.6 * u, 0), "Tab", {1.6 * u, palette::quiet});
}

} // namespace

void draw_profiles(sheet& out, const profile_choice& shown) {
    const double u = out.unit;
    out.paper.fill(out.whole, palette::page);
    const auto rows = static_cast<double>((std::min)(shown.names.size(), profiles_in_view));
    const double list = rows == 0 ? 0 : (5.6 + (5.6 * rows)) * u;
    auto rest =
        out.whole.inset((out.whole.width - (72 * u)) / 2, (out.whole.height - list - (36 * u)) / 2);
    out.paper.write(rest.cut_top(6 * u, 2 * u), "Who is writing?",
                    {4.4 * u, palette::text, align::left, true});
    if (!shown.names.empty()) {
        draw_profile_list(out, rest.cut_top(list), shown);
    }
    out.paper.write(rest.cut_top(3 * u, 0.6 * u),
                    shown.names.empty() ? "Make the first profile" : "Or make a new one",
                    {1.9 * u, palette::quiet});
    draw_field(out, rest.cut_top(6 * u, 1.2 * u), shown.typed, "Type a name");
    draw_languages(out, rest.cut_top(4 * u, 0.8 * u), shown);

    auto problem = rest.cut_top(6.6 * u, 0.8 * u);
    const pen style{1.6 * u, palette::red};
    for (const auto& line : out.paper.wrap(shown.problem, style, problem.width)) {
        if (problem.height > u) {
            out.paper.write(problem.cut_top(2.2 * u), line, style);
        }
    }
    const bool making = shown.names.empty() || !shown.typed.empty();
    draw_buttons(
        out, rest.cut_top(5 * u),
        {{"Enter", making ? "Make the profile" : "Open", deed::proceed, palette::blue, true},
         {"Ctrl+Q", "Quit", deed::quit}});
}

} // namespace spell
