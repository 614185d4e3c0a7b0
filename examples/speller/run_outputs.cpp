#include <speller/run_outputs.hpp>

#include <common/terminal.hpp>
#include <live/open.hpp>

namespace spell {

led_strips::led_strips(myelin::hardware::any_stimulator device,
                       const std::vector<double>& frequencies)
    : device_(std::move(device)) {
    for (const double each : frequencies) {
        waves_.push_back({{each}});
    }
}

void led_strips::start() {
    attempt([&] {
        device_.start(waves_);
        running_ = true;
    });
}

void led_strips::stop() {
    if (std::exchange(running_, false)) {
        attempt([&] { device_.stop(); });
    }
}

void led_strips::tend() {
    if (problem_.empty()) {
        attempt([&] { device_.keep_alive(); });
    } else if (!search_.valid()) {
        search_ = std::async(std::launch::async, [device = device_] {
            try {
                device.start({});
                device.stop();
                return true;
            } catch (const myelin::error&) {
                myelin::hardware::steady_sleep({0.5});
                return false;
            }
        });
    } else if (search_.wait_for(std::chrono::seconds(0)) == std::future_status::ready &&
               search_.get()) {
        problem_.clear();
        app::tell("the stimulator is back");
    }
}

// While there is a problem, the device belongs to the search.
void led_strips::attempt(const std::function<void()>& action) {
    try {
        if (problem_.empty()) {
            action();
        }
    } catch (const myelin::hardware::link_lost& lost) {
        running_ = false;
        problem_ = lost.what();
        app::tell(problem_);
    }
}

trigger_outputs::trigger_outputs(const std::vector<std::string>& urls) {
    for (const auto& each : urls) {
        // Only Recorder's annotations wait for an answer.
        const bool slow = myelin::hardware::url(each).scheme() == "rcs";
        outputs_.push_back({app::open_markers(each), std::make_unique<worker>(slow)});
    }
}

void trigger_outputs::send(const myelin::hardware::marker& what) {
    for (auto& each : outputs_) {
        try {
            each.sender->add([device = each.device, what] { device.send(what); });
        } catch (const myelin::error& failure) {
            if (std::exchange(problem_, failure.what()).empty()) {
                app::tell(problem_);
            }
        }
    }
}

recorder_control::recorder_control(const std::string& url,
                                   const myelin::hardware::remote_session& names)
    : server_(app::open_remote_control(url)) {
    server_.open(names);
    server_.monitor();
    server_.start_saving();
}

recorder_control::~recorder_control() {
    try {
        server_.stop_saving();
    } catch (const std::exception& failure) {
        app::tell(failure.what());
    }
}

} // namespace spell
