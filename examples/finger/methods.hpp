// The five ways to decode finger movements. Each is one recipe, in a header of its own.
#pragma once

#include <finger/settings.hpp>

#include <live/method.hpp>

namespace finger {

using method = app::method<method_settings>;

extern const method ketenci;
extern const method degirmenci;
extern const method csp;
extern const method tangent;
extern const method best;

const method& method_named(std::string_view name);

/// The settings that were asked for, with the method's defaults for this data in place of the rest.
method_settings completed(method_settings asked, const myelin::dataset<float>& data);

/// Fits the method that was asked for, and writes its file. Gives the completed settings.
method_settings train_and_save(const std::string& path, const myelin::dataset<float>& data,
                               bool simulated, const method_settings& asked);

/// The length in frames that nine in ten trials reach.
std::int64_t usual_length(const myelin::dataset<float>& data);

} // namespace finger
