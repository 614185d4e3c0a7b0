#include <live/open.hpp>

#include <common/files.hpp>
#include <common/outputs.hpp>
#include <common/terminal.hpp>

#include <myelin/hardware/open.hpp>

namespace app {

namespace hardware = myelin::hardware;

hardware::any_source open_source(std::string_view url, const hardware::open_options& options) {
    hardware::url name(url);
    if (name.scheme() == "replay" ||
        name.scheme() == "brainflow") { // That one can play a file too.
        note_input(
            myelin::io::path_from(name.scheme() == "replay" ? name.target() : name.word("file")));
    }
    return hardware::open(url, options, readers());
}

hardware::any_marker_output open_markers(std::string_view url) {
    return hardware::open_markers(url);
}

hardware::any_stimulator open_stimulator(std::string_view url) {
    return hardware::open_stimulator(url);
}

hardware::remote_control open_remote_control(std::string_view url) {
    return hardware::open_remote_control(url);
}

hardware::gaze_tracker open_gaze(std::string_view url) { return hardware::open_gaze(url); }

hardware::acquisition_options telling_user() {
    return {.on_notice = [](const std::string& notice) { tell(notice); }};
}

std::string summary(const hardware::source_info& source) {
    return myelin::text(
        source.name, source.simulated ? " (simulated): " : ": ", source.channels.size(),
        source.channels.size() == 1 ? " channel at " : " channels at ", source.rate);
}

} // namespace app
