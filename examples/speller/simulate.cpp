#include <speller/simulate.hpp>

#include <speller/profile.hpp>
#include <speller/run.hpp>
#include <speller/simulated_person.hpp>

#include <myelin/io/file.hpp>

#include <random>

namespace spell {
namespace {

class passing_folder {
public:
    passing_folder() {
        std::random_device entropy;
        do {
            path_ =
                std::filesystem::temp_directory_path() / myelin::text("myelin-speller-", entropy());
        } while (!std::filesystem::create_directory(path_));
    }
    passing_folder(const passing_folder&) = delete;
    passing_folder& operator=(const passing_folder&) = delete;
    ~passing_folder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    std::string name() const { return myelin::io::path_text(path_); }

private:
    std::filesystem::path path_;
};

// The URL with an option set, in place of any that it had.
std::string with_option(std::string url, const std::string& key, const std::string& value) {
    for (const char* lead : {"?", "&"}) {
        if (const auto at = url.find(lead + key + "="); at != std::string::npos) {
            const auto from = at + key.size() + 2;
            return url.replace(from, url.find('&', from) - from, value);
        }
    }
    return myelin::text(url, url.find('?') == std::string::npos ? "?" : "&", key, "=", value);
}

} // namespace

void simulate_session(settings chosen) {
    auto& source = chosen.devices.source;
    myelin::require(is_simulator(source),
                    "simulate takes only the simulator as its source; use run for ", source);
    myelin::hardware::url given(source);
    source = with_option(source, "speed", given.word("speed", "0"));
    source =
        with_option(source, "seed", given.word("seed", myelin::text(chosen.seed % UINT32_MAX)));
    std::optional<passing_folder> scratch;
    if (chosen.profile.empty() && chosen.profiles.empty()) {
        chosen.profiles = scratch.emplace().name();
        chosen.kept = !chosen.recording.empty();
    }
    chosen.profile = chosen.profile.empty() ? "simulated" : chosen.profile;
    chosen.warning_accepted = chosen.unattended = true;
    if (chosen.copy.empty()) {
        chosen.copy = given.word("text", sample_sentence(profile(chosen).screen()));
    }
    if (chosen.most_selections == 0) { // Someone whose keys are mostly wrong would never finish.
        chosen.most_selections = 20 + (6 * chosen.copy.size());
    }
    run_without_window(chosen);
}

void calibrate_unseen(settings chosen, profile& person, equipment found) {
    chosen.spell = false;
    chosen.warning_accepted = chosen.unattended = true;
    chosen.seconds = 0;
    found.real_time = false;
    found.gaze = false;
    found.recording.clear();
    // Another run has other noise, so nothing that is typed later has been trained on.
    myelin::hardware::url name(
        with_option(with_option(chosen.devices.source, "speed", "0"), "run", "0"));
    simulated_person watcher;
    auto source = watcher.open(name, {});
    source.pick(found.source.channel_names());
    session logic(chosen, person, found);
    myelin::hardware::block more;
    for (std::size_t refresh = 0; !logic.finished(); ++refresh) {
        const auto frame =
            std::llround(static_cast<double>(refresh) * found.source.rate.value / found.refresh);
        logic.next_frame();
        logic.shown(frame);
        watcher.see(logic, frame);
        while (more.end() < frame && source.read(more, {})) {
            logic.signal(more);
        }
    }
}

} // namespace spell
