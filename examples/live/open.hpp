// The functions of <myelin/hardware/open.hpp>, without the cost of compiling Asio.
#pragma once

#include <myelin/hardware/acquisition.hpp>
#include <myelin/hardware/any_output.hpp>
#include <myelin/hardware/gaze.hpp>
#include <myelin/hardware/open_options.hpp>
#include <myelin/hardware/remote_control.hpp>

namespace app {

/// `replay:` reads every format.
myelin::hardware::any_source open_source(std::string_view url,
                                         const myelin::hardware::open_options& options = {});

myelin::hardware::any_marker_output open_markers(std::string_view url);
myelin::hardware::any_stimulator open_stimulator(std::string_view url);
myelin::hardware::remote_control open_remote_control(std::string_view url);
myelin::hardware::gaze_tracker open_gaze(std::string_view url);

/// The usual options, with notices going to standard error.
myelin::hardware::acquisition_options telling_user();

/// "the EMG simulator (simulated): 8 channels at 1000 Hz".
std::string summary(const myelin::hardware::source_info& source);

} // namespace app
