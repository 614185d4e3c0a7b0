// Recorder's states, from a scripted stand-in for the Remote Control Server.
#include "collect.hpp"

#include <myelin/hardware/remote_control.hpp>

#include <deque>

namespace remote_states_test {
using namespace myelin;
using hardware::remote_control;
using hardware::remote_state;

// Agrees to each command, and then makes its next reports, one for each read. It is busy until the
// last of them, and refuses a command that comes sooner.
class recorder final : public hardware::byte_channel {
public:
    explicit recorder(std::deque<std::string> reports) : reports_(std::move(reports)) {}

    std::string_view read(seconds /*wait*/) override {
        const auto end = due_.find('|');
        said_ = due_.substr(0, end);
        due_.erase(0, end == std::string::npos ? end : end + 1);
        return said_;
    }

    void write(std::string_view line) override {
        due_ = text(line.substr(0, line.size() - 1), due_.empty() ? ":OK\r|" : ":Busy\r|");
        if (!reports_.empty()) {
            due_ += reports_.front();
            reports_.pop_front();
        }
    }

private:
    std::deque<std::string> reports_;
    std::string due_;
    std::string said_;
};

remote_control connected(const std::deque<std::string>& reports, seconds timeout = {5}) {
    return remote_control({"stand-in", [=] { return std::make_unique<recorder>(reports); }},
                          {timeout});
}

TEST_CASE("Recorder saves, pauses and stops in calibration and in an impedance check") {
    using step = std::pair<void (remote_control::*)(), int>;
    const std::vector<std::vector<step>> visits{{{&remote_control::start_saving, 5},
                                                 {&remote_control::pause, 7},
                                                 {&remote_control::resume, 5},
                                                 {&remote_control::stop_saving, 2}},
                                                {{&remote_control::start_saving, 4},
                                                 {&remote_control::check_impedances, 8},
                                                 {&remote_control::monitor, 6},
                                                 {&remote_control::resume, 4}},
                                                {{&remote_control::check_impedances, 3},
                                                 {&remote_control::start_saving, 8},
                                                 {&remote_control::stop_saving, 3},
                                                 {&remote_control::stop_viewing, 0}}};
    for (const auto& steps : visits) {
        std::deque<std::string> reports;
        for (const auto& each : steps) {
            reports.push_back(text("AQ:2\r||RS:", each.second, "\r"));
        }
        auto control = connected(reports);
        for (const auto& [take, state] : steps) {
            (control.*take)();
            CHECK(control.state() == static_cast<remote_state>(state));
        }
    }
}

TEST_CASE("nothing is asked of Recorder until it has opened") {
    for (const char* reports : {"|||RS:0\r||AP:1\r", "AP:0\r|||AP:|1\r\n", ""}) {
        auto control = connected({reports, "", "RS:1\r"});
        control.open({.subject = "s"});
        control.monitor();
        CHECK(control.state() == remote_state::monitoring);
    }
}

TEST_CASE("a Recorder that fails to open, stays closed or closes is reported") {
    CHECK_REFUSED("reports an error after O", connected({"|AP:-1\r"}).open());
    CHECK_REFUSED("did not carry out \"O\"", connected({"AP:0\r"}, {1}).open());
    CHECK_REFUSED("was closed after M", connected({"AP:0\r"}).monitor());
}

} // namespace remote_states_test
