// Showing and emitting a model's decisions on a live source.
#pragma once

#include <live/any_model.hpp>
#include <live/settings.hpp>

#include <myelin/hardware/any_source.hpp>

namespace app {

/// Decodes until the source ends, the time is up or Ctrl-C. It refuses a source that the model does
/// not fit. While the signal is missing, and last of all, the answer is "no decision".
void decode_live(myelin::hardware::any_source source, const any_model& model,
                 const source_settings& from, const decode_settings& how);

} // namespace app
