// The SDL window: its picture, its refresh, and the carer's keyboard and mouse.
#pragma once

#include <speller/draw_parts.hpp>
#include <speller/settings.hpp>

#include <functional>

namespace spell {

/// One thing that the carer has done.
struct input {
    std::optional<deed> action;
    std::size_t index = 0; ///< Of what was picked.
    bool clicked = false;
    int across = 0; ///< An arrow key or the wheel: -1, 0 or 1.
    int down = 0;
    std::string text;
};

class window {
public:
    explicit window(const display_settings& chosen);
    window(const window&) = delete;
    window& operator=(const window&) = delete;
    ~window();

    /// The next input, if one comes within the wait. Full screen is dealt with here.
    std::optional<input> poll(int milliseconds = 0);

    /// Drops keys and clicks that came before a screen could be read.
    void ignore_earlier_input();

    /// Whether letters arrive as text.
    void accept_text(bool wanted);

    /// Whether the picture must be painted again, whatever it shows.
    bool stale() const;

    /// Replaces the picture, and the places that can be clicked.
    void paint(const std::function<void(sheet&)>& draw);

    /// Prepares the next frame: the picture, and what `overlay` draws on it.
    void compose(const std::function<void(canvas&)>& overlay = {});

    /// Returns when that frame is on the screen.
    void present();

    /// Makes `present` wait for the refresh, and gives the rate at which it then returns. Gives
    /// nothing, and does not wait, if that is not near `expected`.
    std::optional<double> lock_to_refresh(double expected);

    /// What the display under the window reports, in Hz; 0 if it does not say.
    int reported_refresh() const;

    bool focused() const;
    bool hidden() const;

    /// From 0 to 1 across and down the display; nothing while it is outside the window.
    std::optional<std::pair<double, double>> pointer() const;

    /// Such a place, in the picture's pixels.
    std::pair<double, double> in_picture(double across, double down) const;

private:
    struct parts;
    std::unique_ptr<parts> parts_;
};

} // namespace spell
