#include <stream/session.hpp>

#include <common/outputs.hpp>
#include <common/terminal.hpp>

#include <myelin/hardware/recorder.hpp>

namespace stream {

void record(const request& asked) {
    using namespace myelin;
    const bool watched = app::is_terminal(stderr);
    const auto clear_line = [watched] { std::fputs(watched ? "\r\033[K" : "", stderr); };
    session run(asked, {.on_notice = [&](const std::string& notice) {
                    clear_line();
                    app::tell(notice);
                }});
    hardware::recorder file(app::claim_recording(io::path_from(asked.output)), run.live().info(),
                            {.overwrite = asked.overwrite});
    const auto name = io::path_text(file.path());
    app::tell(text("Recording ", app::summary(run.live().info()), ". Ctrl-C stops."));
    try {
        for (seconds shown; !run.over();) {
            if (const auto* block = run.next()) {
                file.write(*block);
            }
            if (watched && hardware::steady_time() - shown > seconds{0.2}) {
                shown = hardware::steady_time();
                clear_line();
                std::fputs(run.progress().c_str(), stderr);
            }
        }
    } catch (const error& failure) {
        clear_line();
        file.close();
        fail(failure.what(), ". The ", file.length(), " frames before that are in ", name);
    }
    clear_line();
    file.close();
    if (asked.json) {
        auto result = run.json();
        result["file"] = name;
        app::print_json(result);
    } else {
        app::say(text("Wrote ", name, run.live().info().simulated ? " (simulated): " : ": ",
                      run.progress()));
    }
}

} // namespace stream
