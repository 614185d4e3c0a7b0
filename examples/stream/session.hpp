// What `monitor` and `record` share: reading a source until the time is up or Ctrl-C.
#pragma once

#include <stream/verbs.hpp>

#include <common/json.hpp>
#include <live/open.hpp>

#include <myelin/hardware/interrupt.hpp>

#include <nlohmann/json.hpp>

namespace stream {

class session {
public:
    session(const request& asked, myelin::hardware::acquisition_options options);

    const myelin::hardware::acquisition& live() const { return live_; }
    bool over() const { return live_.ended() || block_.end() >= limit_; }

    /// The next block, cut at the requested length; null if none came. Throws if the signal is
    /// missing when the time is up.
    const myelin::hardware::block* next();

    /// The source, and the frames and gaps so far.
    nlohmann::ordered_json json() const;

    /// "12.0 s, 3 markers, 1 gap (40 frames lost)".
    std::string progress() const;

private:
    myelin::hardware::acquisition live_;
    myelin::hardware::interrupt interrupt_;
    std::int64_t limit_;
    myelin::seconds deadline_;
    myelin::hardware::block block_;
    myelin::hardware::acquisition_counts counts_;
    std::size_t markers_ = 0;
};

} // namespace stream
