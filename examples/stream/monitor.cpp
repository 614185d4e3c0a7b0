#include <stream/session.hpp>

#include <common/format.hpp>
#include <common/terminal.hpp>

#include <myelin/segment/quality.hpp>

namespace stream {
namespace {

using namespace myelin;

std::string verdict_on(const segment::channel_quality& channel) {
    return channel.missing_share > 0.5 ? "missing"
           : channel.flat              ? "flat"
           : channel.railed            ? "railed"
           : channel.missing_share > 0 ? "dropouts"
           : channel.hum_share > 0.5   ? "hum"
                                       : "ok";
}

// Four marks for each factor of ten, from 0.1 to 10000.
std::string bar(double level) {
    const double marks = level > 0 ? std::clamp(4 * (std::log10(level) + 1), 0.0, 20.0) : 0;
    return app::formatted("{:.<20}",
                          std::string(static_cast<std::size_t>(std::lround(marks)), '#'));
}

// The last second of the signal, and what happened last.
class display {
public:
    display(const session& run, hertz mains)
        : run_(run), info_(run.live().info()), mains_(mains), recent_(0, info_.channels.size()),
          length_(static_cast<std::size_t>(std::ceil(info_.rate.value))) {
        if (mains.value > 0) {
            require_below_nyquist(mains, info_.rate, "--mains");
        }
    }

    void add(const hardware::block& more) {
        if (recent_.length() > 2 * length_) {
            recent_ = frame_buffer<double>::copy_of(last_second());
        }
        recent_.append(more.samples);
        if (!more.markers.empty()) {
            marker_ = more.markers.back().label;
        }
    }

    void print(const std::string& notice) const {
        app::say(app::summary(info_));
        app::say(run_.progress() + (marker_.empty() ? "" : "; last marker: " + marker_));
        if (!run_.live().problem().empty()) {
            app::say("NO SIGNAL: " + run_.live().problem());
            return;
        }
        std::vector<std::vector<std::string>> rows{
            {"Channel", "Quality", "Level", "Unit", "RMS", "Offset", "Hum"}};
        for (std::size_t c = 0; const auto& each : qualities()) {
            const auto& channel = info_.channels[c++];
            rows.push_back({channel.name, verdict_on(each), bar(each.deviation), channel.unit,
                            app::formatted("{:9.2f}", each.deviation),
                            app::formatted("{:10.1f}", each.mean),
                            each.mains.value > 0 ? app::percent(each.hum_share, 0) : "-"});
        }
        print_fitting(rows);
        if (!notice.empty()) {
            app::say(notice);
        }
    }

    nlohmann::ordered_json json() const {
        auto result = run_.json();
        result["channels"] = nlohmann::ordered_json::array();
        for (std::size_t c = 0; const auto& each : qualities()) {
            const auto& channel = info_.channels[c++];
            result["channels"].push_back({{"name", channel.name},
                                          {"unit", channel.unit},
                                          {"quality", verdict_on(each)},
                                          {"mean", each.mean},
                                          {"std", each.deviation},
                                          {"hum", each.hum_share}});
        }
        return result;
    }

private:
    // A cap of 64 or more channels would scroll off the screen, so it is shown by verdict.
    static void print_fitting(const std::vector<std::vector<std::string>>& rows) {
        if (rows.size() <= 33 || !app::is_terminal(stdout)) {
            app::print_table(rows, 4);
            return;
        }
        std::vector<std::vector<std::string>> grid((rows.size() + 1) / 3);
        for (std::size_t r = 1; r < rows.size(); ++r) {
            auto& line = grid[(r - 1) % grid.size()];
            line.push_back(app::formatted("{:<6} {:<8} {}", rows[r][0], rows[r][1], rows[r][4]));
        }
        app::print_table(grid, 3);
    }

    frames<const double> last_second() const {
        const auto count = (std::min)(length_, recent_.length());
        return recent_.slice(recent_.length() - count, count);
    }

    std::vector<segment::channel_quality> qualities() const {
        return recent_.empty() ? std::vector<segment::channel_quality>{}
                               : segment::quality(last_second(), info_.rate, {.mains = mains_});
    }

    const session& run_;
    const hardware::source_info& info_;
    hertz mains_;
    frame_buffer<double> recent_;
    std::size_t length_;
    std::string marker_;
};

} // namespace

void monitor(const request& asked) {
    const bool redraw = !asked.json && app::is_terminal(stdout);
    std::string notice;
    session run(asked, redraw ? hardware::acquisition_options{.on_notice =
                                                                  [&](const std::string& latest) {
                                                                      notice = latest;
                                                                  }}
                              : app::telling_user());
    display screen(run, {asked.mains});
    const auto show = [&] {
        std::fputs(redraw ? "\033[H\033[J" : "", stdout);
        screen.print(notice);
        std::fputs(redraw ? "" : "\n", stdout);
        require(std::fflush(stdout) == 0, "cannot write to standard output");
    };
    for (auto shown = hardware::steady_time(); !run.over();) {
        if (const auto* block = run.next()) {
            screen.add(*block);
        }
        if (!asked.json && !run.over() &&
            hardware::steady_time() - shown > seconds{redraw ? 0.2 : 1}) {
            shown = hardware::steady_time();
            show();
        }
    }
    if (asked.json) {
        app::print_json(screen.json());
    } else {
        show();
    }
}

} // namespace stream
