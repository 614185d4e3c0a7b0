#include <finger/degirmenci.hpp>
#include <finger/methods.hpp>

namespace finger {

const method degirmenci = method::of<degirmenci_recipe>(
    "degirmenci", [](const myelin::layout& in, const method_settings& settings) {
        return myelin::text(settings.from, " to ", settings.to, " after the cue; ", 24 * in.width(),
                            " time-domain features; feature set ", settings.features, "; ",
                            settings.classifier);
    });

} // namespace finger
