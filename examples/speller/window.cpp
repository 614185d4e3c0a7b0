#include <speller/window.hpp>

#include <speller/window_sdl.hpp>

#include <myelin/hardware/timebase.hpp>

#include <numeric>
#include <utility>

namespace spell {

class sdl_libraries {
public:
    sdl_libraries() {
        SDL_SetMainReady();
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
        SDL_SetHint(SDL_HINT_VIDEO_MINIMIZE_ON_FOCUS_LOSS, "0");
        const bool started = SDL_Init(SDL_INIT_VIDEO) == 0 && TTF_Init() == 0;
        // Without a display, SDL falls back to a window that nobody can see.
        const std::string driver = started ? SDL_GetCurrentVideoDriver() : "";
        const bool unseen = (driver == "offscreen" || driver == "dummy") &&
                            SDL_getenv("SDL_VIDEODRIVER") == nullptr;
        if (!started || unseen) {
            const std::string reason = started ? "there is no display" : SDL_GetError();
            close();
            myelin::fail("cannot open a window: ", reason, "; `simulate` runs without one");
        }
    }
    sdl_libraries(const sdl_libraries&) = delete;
    sdl_libraries& operator=(const sdl_libraries&) = delete;
    ~sdl_libraries() { close(); }

private:
    static void close() {
        TTF_Quit();
        SDL_Quit();
    }
};

namespace {

SDL_Window* new_window(const display_settings& chosen) {
    SDL_Rect room{0, 0, 1280, 800};
    SDL_GetDisplayUsableBounds(0, &room);
    const Uint32 fullscreen = chosen.fullscreen ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0;
    return SDL_CreateWindow("myelin speller", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                            (std::min)(room.w, 1280), (std::min)(room.h, 800),
                            fullscreen | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
}

bool uses_opengl(SDL_Renderer* renderer) {
    SDL_RendererInfo info{};
    return SDL_GetRendererInfo(renderer, &info) == 0 &&
           std::string_view(info.name).starts_with("opengl");
}

// Where a driver cannot wait for the refresh, SDL_RenderSetVSync reports success and sleeps whole
// milliseconds instead, which at many rates no measurement can tell from a lock. That befalls the
// software renderer and OpenGL, so OpenGL is asked directly; Direct3D and Metal always can wait.
bool wait_for_refresh(SDL_Renderer* renderer, bool wanted) {
    if (uses_opengl(renderer)) {
        return SDL_GL_SetSwapInterval(wanted ? 1 : 0) == 0;
    }
    SDL_RendererInfo info{};
    return SDL_GetRendererInfo(renderer, &info) == 0 && (info.flags & SDL_RENDERER_SOFTWARE) == 0 &&
           SDL_RenderSetVSync(renderer, wanted ? 1 : 0) == 0;
}

// Without a graphics card, OpenGL is imitated, and far more slowly than SDL draws by itself.
bool imitates_opengl(SDL_Renderer* renderer) {
    if (!uses_opengl(renderer)) {
        return false;
    }
    constexpr unsigned gl_renderer = 0x1F01;
    const auto describe =
        reinterpret_cast<const char* (*)(unsigned)>(SDL_GL_GetProcAddress("glGetString"));
    const char* name = describe != nullptr ? describe(gl_renderer) : nullptr;
    return name != nullptr && (std::string_view(name).starts_with("llvmpipe") ||
                               std::string_view(name).starts_with("softpipe"));
}

SDL_Renderer* new_renderer(SDL_Window* frame) {
    auto* best = SDL_CreateRenderer(frame, -1, SDL_RENDERER_TARGETTEXTURE);
    if (best == nullptr || !imitates_opengl(best)) {
        return best;
    }
    SDL_DestroyRenderer(best);
    SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    return SDL_CreateRenderer(frame, -1, SDL_RENDERER_SOFTWARE);
}

std::optional<input> input_of(const SDL_KeyboardEvent& key) {
    const auto code = key.keysym.sym;
    switch (code) {
    case SDLK_ESCAPE:
        return input{deed::stop};
    case SDLK_BACKSPACE:
        return input{deed::erase};
    case SDLK_LEFT:
        return input{.across = -1};
    case SDLK_RIGHT:
        return input{.across = 1};
    case SDLK_UP:
        return input{.down = -1};
    case SDLK_DOWN:
        return input{.down = 1};
    default:
        break;
    }
    // A key that is held must not carry on through the next screen, which may be the warning.
    if (key.repeat != 0) {
        return {};
    }
    if (code == SDLK_q && (key.keysym.mod & (KMOD_CTRL | KMOD_GUI)) != 0) {
        return input{deed::quit};
    }
    switch (code) {
    case SDLK_RETURN:
    case SDLK_KP_ENTER:
        return input{deed::proceed};
    case SDLK_r:
        return input{deed::alternate};
    case SDLK_SPACE:
        return input{deed::pause};
    case SDLK_TAB:
        return input{deed::language};
    case SDLK_F2:
        return input{deed::add_word};
    case SDLK_F3:
        return input{deed::new_line};
    case SDLK_F11:
        return input{deed::fullscreen};
    default:
        return {};
    }
}

} // namespace

struct window::parts {
    sdl_libraries libraries;
    sdl_owner<SDL_Window> frame;
    sdl_owner<SDL_Renderer> renderer;
    canvas paper;
    sdl_owner<SDL_Texture> picture;
    SDL_Point size{0, 0};
    std::vector<hotspot> hotspots;
    bool stale = true;
    bool locked = false;

    explicit parts(const display_settings& chosen)
        : frame(sdl_made(new_window(chosen), "open a window")),
          renderer(sdl_made(new_renderer(frame.get()), "draw in the window")),
          paper(renderer.get(), chosen.font) {}

    SDL_Rect display_bounds() const {
        SDL_Rect bounds{0, 0, 1, 1};
        SDL_GetDisplayBounds(SDL_GetWindowDisplayIndex(frame.get()), &bounds);
        return bounds;
    }

    // A dense display has more pixels than the window has points.
    std::pair<double, double> pixel_at(double x, double y) const {
        SDL_Point points{1, 1};
        SDL_GetWindowSize(frame.get(), &points.x, &points.y);
        return {x * size.x / points.x, y * size.y / points.y};
    }

    std::optional<input> click(const SDL_MouseButtonEvent& mouse) const {
        const auto [x, y] = pixel_at(mouse.x, mouse.y);
        for (const auto& each : hotspots) {
            if (mouse.button == SDL_BUTTON_LEFT && each.area.holds(x, y)) {
                return input{each.action, each.index, true};
            }
        }
        return {};
    }

    std::optional<input> read(const SDL_Event& event) {
        switch (event.type) {
        case SDL_QUIT:
            return input{deed::quit};
        case SDL_KEYDOWN:
            return input_of(event.key);
        case SDL_TEXTINPUT:
            return input{.text = event.text.text};
        case SDL_MOUSEBUTTONDOWN:
            return click(event.button);
        case SDL_MOUSEWHEEL:
            return input{.down = std::clamp(-event.wheel.y, -1, 1)};
        case SDL_RENDER_DEVICE_RESET:
            picture.reset();
            [[fallthrough]];
        case SDL_RENDER_TARGETS_RESET:
        case SDL_WINDOWEVENT:
            stale = true;
            return {};
        default:
            return {};
        }
    }
};

window::window(const display_settings& chosen) : parts_(std::make_unique<parts>(chosen)) {
    SDL_SetWindowMinimumSize(parts_->frame.get(), 640, 400);
    SDL_RaiseWindow(parts_->frame.get());
}

window::~window() = default;

std::optional<input> window::poll(int milliseconds) {
    for (SDL_Event event; SDL_WaitEventTimeout(&event, std::exchange(milliseconds, 0)) != 0;) {
        auto done = parts_->read(event);
        if (done && done->action == deed::fullscreen) {
            auto* frame = parts_->frame.get();
            const bool full = (SDL_GetWindowFlags(frame) & SDL_WINDOW_FULLSCREEN) != 0;
            SDL_SetWindowFullscreen(frame, full ? 0 : SDL_WINDOW_FULLSCREEN_DESKTOP);
        } else if (done) {
            return done;
        }
    }
    return {};
}

void window::ignore_earlier_input() {
    SDL_PumpEvents();
    SDL_FlushEvent(SDL_MOUSEBUTTONDOWN);
    SDL_FilterEvents(
        [](void*, SDL_Event* event) {
            return event->type != SDL_KEYDOWN || event->key.keysym.sym == SDLK_ESCAPE ? 1 : 0;
        },
        nullptr);
}

void window::accept_text(bool wanted) {
    if (wanted != (SDL_IsTextInputActive() == SDL_TRUE)) {
        wanted ? SDL_StartTextInput() : SDL_StopTextInput();
    }
}

bool window::stale() const { return parts_->stale; }

void window::paint(const std::function<void(sheet&)>& draw) {
    auto& own = *parts_;
    SDL_Point size{1, 1};
    SDL_GetRendererOutputSize(own.renderer.get(), &size.x, &size.y);
    if (!own.picture || size.x != own.size.x || size.y != own.size.y) {
        own.paper.forget();
        own.size = size;
        own.picture = sdl_made(SDL_CreateTexture(own.renderer.get(), SDL_PIXELFORMAT_RGB888,
                                                 SDL_TEXTUREACCESS_TARGET, (std::max)(size.x, 1),
                                                 (std::max)(size.y, 1)),
                               "draw in the window");
    }
    const box whole{0, 0, static_cast<double>(size.x), static_cast<double>(size.y)};
    sheet out{own.paper, whole, (std::max)(unit_of(whole), 1.0)};
    SDL_SetRenderTarget(own.renderer.get(), own.picture.get());
    draw(out);
    SDL_SetRenderTarget(own.renderer.get(), nullptr);
    own.hotspots = std::move(out.hotspots);
    own.stale = false;
}

void window::compose(const std::function<void(canvas&)>& overlay) {
    SDL_RenderCopy(parts_->renderer.get(), parts_->picture.get(), nullptr, nullptr);
    if (overlay) {
        overlay(parts_->paper);
    }
    SDL_RenderFlush(parts_->renderer.get());
}

void window::present() {
    auto* renderer = parts_->renderer.get();
    SDL_RenderPresent(renderer);
    if (parts_->locked) {
        // A driver queues frames and returns early. Reading back a pixel of the next frame makes
        // it finish the swap, so that the stamp that follows is that of the refresh.
        const SDL_Rect corner{0, 0, 1, 1};
        Uint32 pixel = 0;
        SDL_RenderFillRect(renderer, &corner);
        SDL_RenderReadPixels(renderer, &corner, SDL_PIXELFORMAT_ARGB8888, &pixel, sizeof pixel);
    }
}

std::optional<double> window::lock_to_refresh(double expected) {
    auto* renderer = parts_->renderer.get();
    if (!wait_for_refresh(renderer, true)) {
        return {};
    }
    parts_->locked = true;
    std::vector<double> intervals(45);
    auto before = myelin::hardware::steady_time();
    for (auto& each : intervals) {
        compose();
        present();
        const auto now = myelin::hardware::steady_time();
        each = (now - std::exchange(before, now)).value;
    }
    std::sort(intervals.begin(), intervals.end());
    const double rate = 15 / std::accumulate(intervals.begin() + 15, intervals.begin() + 30, 0.0);
    // A driver may agree to wait, and then not do so.
    if (std::abs(rate / expected - 1) < 0.025) {
        return rate;
    }
    wait_for_refresh(renderer, false);
    parts_->locked = false;
    return {};
}

int window::reported_refresh() const {
    SDL_DisplayMode mode{};
    SDL_GetDesktopDisplayMode(SDL_GetWindowDisplayIndex(parts_->frame.get()), &mode);
    return mode.refresh_rate;
}

bool window::focused() const {
    return (SDL_GetWindowFlags(parts_->frame.get()) & SDL_WINDOW_INPUT_FOCUS) != 0;
}

bool window::hidden() const {
    constexpr Uint32 unseen = SDL_WINDOW_HIDDEN | SDL_WINDOW_MINIMIZED;
    return (SDL_GetWindowFlags(parts_->frame.get()) & unseen) != 0;
}

// On X11, SDL's global position misses a pointer that is moved by a program, as a tracker's is.
std::optional<std::pair<double, double>> window::pointer() const {
    if (SDL_GetMouseFocus() != parts_->frame.get()) {
        return {};
    }
    SDL_Point at{0, 0};
    SDL_Point corner{0, 0};
    SDL_GetMouseState(&at.x, &at.y);
    SDL_GetWindowPosition(parts_->frame.get(), &corner.x, &corner.y);
    const auto bounds = parts_->display_bounds();
    return std::pair(static_cast<double>(corner.x + at.x - bounds.x) / bounds.w,
                     static_cast<double>(corner.y + at.y - bounds.y) / bounds.h);
}

std::pair<double, double> window::in_picture(double across, double down) const {
    SDL_Point corner{0, 0};
    SDL_GetWindowPosition(parts_->frame.get(), &corner.x, &corner.y);
    const auto bounds = parts_->display_bounds();
    return parts_->pixel_at(bounds.x + (across * bounds.w) - corner.x,
                            bounds.y + (down * bounds.h) - corner.y);
}

} // namespace spell
