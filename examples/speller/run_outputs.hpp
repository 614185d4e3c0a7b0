// The equipment that the frame loop drives. None of it ends a session by failing halfway.
#pragma once

#include <speller/run_worker.hpp>

#include <myelin/hardware/any_output.hpp>
#include <myelin/hardware/remote_control.hpp>

#include <future>

namespace spell {

/// The LED stimulator. Once lost, it is looked for in the background, with its strips dark.
class led_strips {
public:
    led_strips(myelin::hardware::any_stimulator device, const std::vector<double>& frequencies);

    void start();
    void stop();

    /// Call it for every frame.
    void tend();

    /// Empty while the stimulator works.
    const std::string& problem() const { return problem_; }

private:
    void attempt(const std::function<void()>& action);

    myelin::hardware::any_stimulator device_;
    std::vector<myelin::hardware::flicker> waves_;
    std::string problem_;
    bool running_ = false;
    std::future<bool> search_;
};

/// Sends each marker to every output. One that fails is reported, and tried again with the next.
class trigger_outputs {
public:
    explicit trigger_outputs(const std::vector<std::string>& urls);

    void send(const myelin::hardware::marker& what);

    /// The latest failure; empty if there has been none.
    const std::string& problem() const { return problem_; }

private:
    struct output {
        myelin::hardware::any_marker_output device;
        std::unique_ptr<worker> sender;
    };

    std::vector<output> outputs_;
    std::string problem_;
};

/// Makes BrainVision Recorder acquire, which starts its RDA stream, and save while this lives.
class recorder_control {
public:
    recorder_control(const std::string& url, const myelin::hardware::remote_session& names);
    recorder_control(const recorder_control&) = delete;
    recorder_control& operator=(const recorder_control&) = delete;
    ~recorder_control();

private:
    myelin::hardware::remote_control server_;
};

} // namespace spell
