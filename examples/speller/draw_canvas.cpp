#include <speller/draw_canvas.hpp>

#include <speller/letters.hpp>
#include <speller/window_sdl.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <map>
#include <tuple>

namespace spell {
namespace {

using font_files = std::pair<std::string, std::string>; // Regular, and bold if there is one.

font_files find_font(const std::string& chosen) {
    if (!chosen.empty()) {
        return {chosen, ""};
    }
    const std::array<std::array<std::string, 3>, 6> places{
        {{"/usr/share/fonts/truetype/dejavu/", "DejaVuSans.ttf", "DejaVuSans-Bold.ttf"},
         {"/usr/share/fonts/dejavu-sans-fonts/", "DejaVuSans.ttf", "DejaVuSans-Bold.ttf"},
         {"/usr/share/fonts/truetype/", "DejaVuSans.ttf", "DejaVuSans-Bold.ttf"},
         {"/usr/share/fonts/TTF/", "DejaVuSans.ttf", "DejaVuSans-Bold.ttf"},
         {"/System/Library/Fonts/Supplemental/", "Arial.ttf", "Arial Bold.ttf"},
         {"C:/Windows/Fonts/", "segoeui.ttf", "segoeuib.ttf"}}};
    for (const auto& [folder, regular, bold] : places) {
        if (std::filesystem::exists(folder + regular)) {
            return {folder + regular, std::filesystem::exists(folder + bold) ? folder + bold : ""};
        }
    }
    myelin::fail("no font was found; install DejaVu Sans (fonts-dejavu-core), or give a TrueType "
                 "file with --font");
}

int whole_pixels(double length) { return static_cast<int>(std::lround(length)); }

SDL_Rect pixels_of(const box& area) {
    const int x = whole_pixels(area.x);
    const int y = whole_pixels(area.y);
    return {x, y, (std::max)(whole_pixels(area.right()) - x, 0),
            (std::max)(whole_pixels(area.bottom()) - y, 0)};
}

SDL_Color channels_of(colour paint) {
    return {static_cast<Uint8>(paint >> 16U), static_cast<Uint8>(paint >> 8U),
            static_cast<Uint8>(paint), SDL_ALPHA_OPAQUE};
}

void tint(SDL_Texture* white, colour paint) {
    const auto parts = channels_of(paint);
    SDL_SetTextureColorMod(white, parts.r, parts.g, parts.b);
}

// Its quarters are the corners of a rounded box.
sdl_owner<SDL_Texture> white_disc(SDL_Renderer* renderer, int radius) {
    std::vector<Uint32> dots;
    for (int y = -radius; y < radius; ++y) {
        for (int x = -radius; x < radius; ++x) {
            const double cover = std::clamp(radius + 0.5 - std::hypot(x + 0.5, y + 0.5), 0.0, 1.0);
            dots.push_back((static_cast<Uint32>(std::lround(cover * 255)) << 24U) | 0xFFFFFFU);
        }
    }
    auto disc = sdl_made(SDL_CreateTexture(renderer, SDL_PIXELFORMAT_ARGB8888,
                                           SDL_TEXTUREACCESS_STATIC, 2 * radius, 2 * radius),
                         "draw a corner");
    SDL_UpdateTexture(disc.get(), nullptr, dots.data(), 8 * radius);
    SDL_SetTextureBlendMode(disc.get(), SDL_BLENDMODE_BLEND);
    return disc;
}

} // namespace

struct canvas::store {
    struct line {
        TTF_Font* font = nullptr;
        int width = 0;
        int height = 0;
        sdl_owner<SDL_Texture> white; // Made when it is first drawn.
    };

    font_files files;
    std::map<std::pair<int, bool>, sdl_owner<TTF_Font>> fonts;
    std::map<std::tuple<int, bool, std::string>, line> lines;
    std::map<int, sdl_owner<SDL_Texture>> discs;

    TTF_Font* font(int size, bool bold) {
        auto& found = fonts[{size, bold}];
        if (!found) {
            const bool own_bold = bold && !files.second.empty();
            const auto& path = own_bold ? files.second : files.first;
            found = sdl_made(TTF_OpenFont(path.c_str(), size), "read the font " + path);
            TTF_SetFontStyle(found.get(), bold && !own_bold ? TTF_STYLE_BOLD : TTF_STYLE_NORMAL);
            TTF_SetFontHinting(found.get(), TTF_HINTING_LIGHT);
        }
        return found.get();
    }

    line& measured(const std::string& text, const pen& style) {
        if (lines.size() > 4000) {
            lines.clear();
        }
        const int size = (std::max)(static_cast<int>(style.size), 4);
        auto& found = lines[{size, style.bold, text}];
        if (found.font == nullptr) {
            found.font = font(size, style.bold);
            TTF_SizeUTF8(found.font, text.c_str(), &found.width, &found.height);
        }
        return found;
    }
};

canvas::canvas(SDL_Renderer* renderer, const std::string& font)
    : renderer_(renderer), store_(std::make_unique<store>()) {
    store_->files = find_font(font);
    store_->font(16, false);
}

canvas::~canvas() = default;

void canvas::fill(const box& area, colour paint, double radius) {
    const auto [x, y, width, height] = pixels_of(area);
    const int r = (std::min)({whole_pixels(radius), width / 2, height / 2});
    const auto parts = channels_of(paint);
    SDL_SetRenderDrawBlendMode(renderer_, SDL_BLENDMODE_NONE);
    SDL_SetRenderDrawColor(renderer_, parts.r, parts.g, parts.b, parts.a);
    for (const auto& band :
         {SDL_Rect{x + r, y, width - (2 * r), r}, SDL_Rect{x, y + r, width, height - (2 * r)},
          SDL_Rect{x + r, y + height - r, width - (2 * r), r}}) {
        if (band.w > 0 && band.h > 0) {
            SDL_RenderFillRect(renderer_, &band);
        }
    }
    if (r <= 0) {
        return;
    }
    auto& disc = store_->discs[r];
    if (!disc) {
        disc = white_disc(renderer_, r);
    }
    tint(disc.get(), paint);
    for (const int down : {0, 1}) {
        for (const int across : {0, 1}) {
            const SDL_Rect from{across * r, down * r, r, r};
            const SDL_Rect to{x + (across * (width - r)), y + (down * (height - r)), r, r};
            SDL_RenderCopy(renderer_, disc.get(), &from, &to);
        }
    }
}

void canvas::veil(const box& area, colour paint, double share) {
    const auto parts = channels_of(paint);
    const auto place = pixels_of(area);
    SDL_SetRenderDrawBlendMode(renderer_, SDL_BLENDMODE_BLEND);
    SDL_SetRenderDrawColor(renderer_, parts.r, parts.g, parts.b,
                           static_cast<Uint8>(std::lround(share * 255)));
    SDL_RenderFillRect(renderer_, &place);
}

double canvas::write(const box& area, const std::string& text, pen style) {
    if (text.empty() || area.width < 1) {
        return 0;
    }
    const double smallest = (std::max)(style.size * 0.6, (std::min)(style.size, 9.0));
    while (style.size - 1 >= smallest && width_of(text, style) > area.width + 1) {
        style.size -= 1;
    }
    auto shown = text;
    for (auto start = text.substr(0, 1024);
         !start.empty() && width_of(shown, style) > area.width + 1;) {
        drop_last_character(start);
        shown = start + "…";
    }
    auto& line = store_->measured(shown, style);
    if (line.width == 0) {
        return 0;
    }
    if (!line.white) {
        const auto drawn = sdl_made(
            TTF_RenderUTF8_Blended(line.font, shown.c_str(), channels_of(0xFFFFFF)), "draw text");
        line.white = sdl_made(SDL_CreateTextureFromSurface(renderer_, drawn.get()), "draw text");
        line.width = drawn->w;
        line.height = drawn->h;
    }
    const double spare = (area.width - line.width) * static_cast<int>(style.side) / 2;
    const SDL_Rect to{whole_pixels(area.x + spare),
                      whole_pixels(area.y + ((area.height - line.height) / 2)), line.width,
                      line.height};
    tint(line.white.get(), style.ink);
    SDL_RenderCopy(renderer_, line.white.get(), nullptr, &to);
    return line.width;
}

double canvas::width_of(const std::string& text, const pen& style) {
    return store_->measured(text, style).width;
}

std::vector<std::string> canvas::wrap(const std::string& text, const pen& style, double width) {
    std::vector<std::string> lines(1);
    for (std::size_t at = 0; at < text.size();) {
        auto word = text.substr(at, text.find(' ', at + 1) - at);
        if (width_of(lines.back() + word, style) <= width) {
            lines.back() += word;
            at += word.size();
        } else if (!lines.back().empty()) {
            lines.emplace_back();
            at += text[at] == ' ' ? 1 : 0;
        } else {
            // A character has at most four bytes, so at least one is left.
            while (word.size() > 4 && width_of(word, style) > width) {
                drop_last_character(word);
            }
            lines.back() = word;
            at += (std::max<std::size_t>)(word.size(), 1);
        }
    }
    return lines;
}

void canvas::forget() {
    store_->lines.clear();
    store_->fonts.clear();
    store_->discs.clear();
}

} // namespace spell
