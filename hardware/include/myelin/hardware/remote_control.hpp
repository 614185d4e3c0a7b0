// Drives BrainVision Recorder through its Remote Control Server 2.
//
// Commands and replies are text that ends in CR. Success echoes the command with ":OK"; any other
// ending is taken for a refusal. Lines that report a state may come at any time.
#pragma once

#include <myelin/hardware/byte_channel.hpp>
#include <myelin/hardware/detail/reconnect.hpp>
#include <myelin/hardware/timebase.hpp>
#include <myelin/io/detail/numbers.hpp>
#include <myelin/io/encoding.hpp>

namespace myelin::inline MYELIN_TARGET::hardware {

/// What Recorder is doing, in the server's numbers.
enum class remote_state : std::int8_t {
    unknown = -1,
    idle,
    monitoring,
    calibration,
    impedance,
    saving,
    saving_calibration,
    paused,
    paused_calibration,
    paused_impedance
};

/// Where Recorder saves. An empty field is left as it is.
struct remote_session {
    std::string workspace{};  ///< A path on Recorder's machine.
    std::string experiment{}; ///< The first part of the file's name.
    std::string subject{};    ///< The second part.
};

/// How a `remote_control` waits.
struct remote_options {
    seconds timeout{10}; ///< For each command to be carried out.
};

/// Each call waits for Recorder, throws `error` if it refuses and `link_lost` if it is gone, and
/// reconnects if need be. It is a `MarkerOutput`, but annotations are too late to align trials by.
class remote_control {
public:
    /// Where the server listens.
    static constexpr std::uint16_t usual_port = 6700;

    /// Connects to the server.
    explicit remote_control(port server, const remote_options& options = {})
        : link_(std::move(server)), timeout_(options.timeout) {
        pending_ = link_.read({});
    }

    /// Opens Recorder, waits until it is open, and names the recording.
    void open(remote_session session = {}) {
        std::replace(session.workspace.begin(), session.workspace.end(), '\\', '/');
        command("O");
        await_opening();
        for (const auto& [key, value] :
             {std::pair("1:", session.workspace), std::pair("2:", session.experiment),
              std::pair("3:", session.subject)}) {
            if (!value.empty()) {
                command(key + value);
            }
        }
    }

    /// Starts acquiring, which also starts the RDA stream. An open recording stays open.
    void monitor() {
        change("M", {remote_state::monitoring, remote_state::saving, remote_state::paused});
    }
    /// Starts the impedance check, which pauses an open recording.
    void check_impedances() {
        change("I", {remote_state::impedance, remote_state::paused_impedance});
    }

    /// Recorder must be monitoring, calibrating or checking impedances. In an impedance check, the
    /// recording may start paused.
    void start_saving() {
        change("S", {remote_state::saving, remote_state::saving_calibration,
                     remote_state::paused_impedance});
    }
    /// Stops saving for a while.
    void pause() {
        change("P", {remote_state::paused, remote_state::paused_calibration,
                     remote_state::paused_impedance});
    }
    /// Goes on saving after `pause`.
    void resume() { change("C", {remote_state::saving, remote_state::saving_calibration}); }
    /// Closes the recording, and goes on monitoring, calibrating or checking impedances.
    void stop_saving() {
        change("Q", {remote_state::monitoring, remote_state::calibration, remote_state::impedance});
    }
    /// Stops acquiring.
    void stop_viewing() { change("SV", {remote_state::idle}); }

    /// Adds an annotation. Its label must be ASCII, without a semicolon.
    void send(const marker& what) {
        const auto name = what.name();
        require(std::all_of(name.begin(), name.end(),
                            [](char c) { return c >= ' ' && c <= '~' && c != ';'; }),
                "the annotation ", io::detail::excerpt(name),
                " must be ASCII, without a semicolon");
        command(text("AN:", name, ";Comment"));
    }

    /// Sends any command, and waits for its "OK".
    void command(const std::string& words) {
        require(!words.empty() && words.find_first_of("\r\n") == std::string::npos, "the command ",
                io::detail::excerpt(words), " must be one line");
        if (!link_.is_open()) {
            pending_.clear();
            state_ = remote_state::unknown;
            application_.clear();
        }
        link_.write(words + '\r');
        const auto deadline = steady_time() + timeout_;
        for (auto line = next_line(words, deadline); line != words + ":OK";
             line = next_line(words, deadline)) {
            require(!line.starts_with(words + ':'), "Recorder at ", link_.name(),
                    " refused: ", io::detail::excerpt(line), "; look at its window");
        }
    }

    /// As last reported.
    remote_state state() const { return state_; }

private:
    static constexpr seconds nap{0.05};

    // The state that a command leads to depends on what Recorder was showing.
    void change(const std::string& words, std::initializer_list<remote_state> wanted) {
        command(words);
        const auto deadline = steady_time() + timeout_;
        while (std::find(wanted.begin(), wanted.end(), state_) == wanted.end()) {
            const auto line = next_line(words, deadline);
            require(line != "AP:0", "Recorder at ", link_.name(), " was closed after ", words);
            require_no_error(line, words);
        }
    }

    // A server need not repeat a state that has not changed, so one that says nothing of Recorder
    // for the whole timeout is taken to have it open already.
    void await_opening() {
        const auto deadline = steady_time() + timeout_;
        for (detail::silence quiet; application_ != "AP:1";) {
            if (!application_.empty() || !io::detail::trim(pending_).empty()) {
                require_no_error(next_line("O", deadline), "O");
                continue;
            }
            pending_ = link_.read(nap);
            quiet.add(pending_.empty() ? nap : seconds{});
            if (quiet.exceeds(timeout_) || steady_time() > deadline) {
                return;
            }
        }
    }

    void require_no_error(const std::string& line, const std::string& after) const {
        require(line != "AQ:3" && line != "AP:-1", "Recorder at ", link_.name(),
                " reports an error after ", after,
                "; check the amplifier, and look at Recorder's window");
    }

    std::string next_line(const std::string& after, seconds deadline) {
        while (pending_.find('\r') == std::string::npos || steady_time() > deadline) {
            if (steady_time() > deadline || pending_.size() > 65536) {
                link_.close();
                lose_link(link_.name(), " did not carry out ", io::detail::excerpt(after),
                          "; check that it is the Remote Control Server, and that Recorder shows "
                          "no dialog");
            }
            pending_ += link_.read(nap);
        }
        const auto end = pending_.find('\r');
        std::string line(io::detail::trim(pending_.substr(0, end)));
        pending_.erase(0, end + 1);
        if (line.starts_with("RS:")) {
            const auto number = io::detail::parse_integer(line.substr(3)).value_or(-1);
            state_ = static_cast<remote_state>(number >= 0 && number <= 8 ? number : -1);
        } else if (line.starts_with("AP:")) {
            application_ = line;
        }
        return io::is_utf8(line) ? line : io::to_utf8(line, io::encoding::windows_1252);
    }

    detail::connection link_;
    seconds timeout_;
    std::string pending_;
    std::string application_; // The last report of whether Recorder is open.
    remote_state state_ = remote_state::unknown;
};

} // namespace myelin::inline MYELIN_TARGET::hardware
