#include <speller/draw.hpp>
#include <speller/run_loop.hpp>
#include <speller/window_profiles.hpp>

#include <common/terminal.hpp>

namespace spell {
namespace {

// The scene without what changes too often to be painted each time.
scene still_part(scene whole) {
    for (auto& strip : whole.strips) {
        strip.lit = false;
    }
    if (whole.progress) {
        whole.progress = std::round(*whole.progress * 200) / 200;
    }
    return whole;
}

class session_window final : public display {
public:
    explicit session_window(window& view) : view_(view) {}

    refresh_timing synchronise(double rate, bool real_time) override {
        reported_ = view_.reported_refresh();
        timing_.rate = rate > 0 ? rate : reported_ > 0 ? reported_ : 60;
        if (const auto measured = real_time ? view_.lock_to_refresh(timing_.rate) : std::nullopt) {
            // Rounded, so that a calibration meets the same frequencies on another day.
            timing_ = {rate > 0 ? rate : std::round(*measured), true};
        } else if (real_time) {
            app::tell(myelin::text("this display does not wait for a refresh at ",
                                   myelin::hertz{timing_.rate},
                                   ", so the clock paces the frames; a flash may tear, or appear "
                                   "up to one refresh after its marker"));
        }
        return timing_;
    }

    bool attend(session& logic) override {
        if (!std::exchange(begun_, true)) {
            view_.accept_text(false);
            view_.ignore_earlier_input();
        }
        while (const auto done = view_.poll()) {
            pass_on(*done, logic);
            view_.accept_text(logic.entering());
            // Whatever follows a stop waits for the next frame, so that this one goes dark.
            if (done->action == deed::stop || done->action == deed::quit) {
                return true;
            }
        }
        return false;
    }

    std::string problem() const override {
        if (view_.hidden()) {
            return "the window is hidden";
        }
        if (timing_.locked && std::abs(view_.reported_refresh() - reported_) > 1) {
            return myelin::text("this display does not refresh at ", myelin::hertz{timing_.rate},
                                "; move the window back, or start the speller again");
        }
        return {};
    }

    void draw(const scene& next, const health& state) override {
        surroundings around{state, next.picking ? cursor_ : std::nullopt, view_.focused()};
        if (next.stimulating) { // Painting a new count could drop the next frame too.
            around.state.dropped = around_.state.dropped;
        }
        auto still = still_part(next);
        const bool repaint = view_.stale() || still != still_ || around != around_;
        if (repaint) {
            still_ = std::move(still);
            around_ = around;
            view_.paint([&](sheet& out) { places_ = draw_scene(out, still_, around_); });
        }
        fresh_ = timing_.locked || repaint || next.strips != strips_;
        if (fresh_) {
            strips_ = next.strips;
            view_.compose([&](canvas& paper) { draw_lights(paper, places_.lights, next); });
        }
    }

    void present() override {
        if (fresh_) {
            view_.present();
        }
    }

    std::optional<myelin::hardware::gaze_point> pointer() const override {
        if (const auto at = view_.pointer()) {
            return myelin::hardware::gaze_point{at->first, at->second};
        }
        return {};
    }

    // Only the place across counts, since LED strips lie above the screen.
    std::optional<std::size_t> column_at(myelin::hardware::gaze_point place) const override {
        const auto& board = places_.board;
        const double share = (view_.in_picture(place.x, place.y).first - board.x) / board.width;
        if (share >= 0 && share < 1) {
            return static_cast<std::size_t>(share * static_cast<double>(still_.columns));
        }
        return {};
    }

private:
    void pass_on(const input& done, session& logic) {
        if (!done.text.empty()) {
            logic.enter(done.text);
        }
        if ((done.across != 0 || done.down != 0) && still_.picking && !still_.keys.empty()) {
            const auto count = static_cast<int>(still_.keys.size());
            const int step = done.across + (done.down * static_cast<int>(still_.columns));
            cursor_ =
                cursor_
                    ? static_cast<std::size_t>((static_cast<int>(*cursor_) + step + count) % count)
                    : still_.keys.size() / 2;
        }
        const bool is_letter = !done.clicked && logic.entering() &&
                               (done.action == deed::pause || done.action == deed::alternate);
        if (done.action && !is_letter) {
            act(*done.action, done.index, logic);
        }
    }

    void act(deed action, std::size_t index, session& logic) {
        switch (action) {
        case deed::proceed:
            if (cursor_ && still_.picking) {
                logic.pick(*cursor_);
            } else {
                logic.ask(command::proceed);
            }
            break;
        case deed::alternate:
            if (still_.message && !still_.message->alternate.empty()) {
                logic.ask(command::recalibrate);
            }
            break;
        case deed::pick:
            logic.pick(index);
            break;
        case deed::stop:
            logic.ask(command::stop);
            break;
        case deed::pause:
            logic.ask(command::pause);
            break;
        case deed::add_word:
            logic.ask(command::add_word);
            break;
        case deed::erase:
            logic.ask(command::erase);
            break;
        case deed::new_line:
            logic.ask(command::new_line);
            break;
        case deed::quit:
            logic.ask(command::quit);
            break;
        case deed::fullscreen:
        case deed::language:
            break;
        }
    }

    window& view_;
    refresh_timing timing_;
    int reported_ = 0;
    scene still_;
    surroundings around_;
    std::vector<strip_face> strips_;
    scene_places places_;
    std::optional<std::size_t> cursor_;
    bool begun_ = false;
    bool fresh_ = false; // A frame has been composed, and waits to be presented.
};

void show_connecting(window& view, const settings& chosen) {
    view.paint([&](sheet& out) {
        out.paper.fill(out.whole, palette::page);
        draw_notice(out, out.whole.inset(2 * out.unit, 2 * out.unit),
                    {.title = "Connecting…", .paragraphs = {chosen.devices.source}});
    });
    view.compose();
    view.present();
}

} // namespace

void run_in_window(settings chosen, const run_hooks& hooks) {
    // A profile that is named is opened first, so that its refusal needs no display.
    auto person = chosen.profile.empty() ? nullptr : std::make_unique<profile>(chosen);
    window view(chosen.display);
    if (!person) {
        person = choose_profile(view, chosen);
    }
    if (person) {
        show_connecting(view, chosen);
        session_window screen(view);
        run_session(chosen, *person, screen, hooks);
    }
}

} // namespace spell
