// Showing and emitting a model's decisions on a live source.
#pragma once

#include <live/any_model.hpp>
#include <live/settings.hpp>

#include <myelin/hardware/acquisition.hpp>

namespace app {

/// Decodes until the source ends, the time is up or Ctrl-C. It refuses a source that the model does
/// not fit. While the signal is missing, and last of all, the answer is "no decision".
void decode_live(myelin::hardware::any_source source, const any_model& model,
                 const source_settings& from, const decode_settings& how);

/// Waits a moment for signal, and passes on the decisions that it completes.
using decision_poll = std::function<void(const decision_sink&)>;

/// The same for a model that needs more than frames. `attach` joins it to the running source.
void decode_live(myelin::hardware::any_source source, const std::vector<std::string>& classes,
                 const std::function<decision_poll(myelin::hardware::acquisition&)>& attach,
                 const source_settings& from, const decode_settings& how);

} // namespace app
