#include <finger/degirmenci.hpp>
#include <finger/method_of.hpp>

namespace finger {

const method degirmenci =
    method_of<degirmenci_recipe>([](const myelin::layout& in, const method_settings& settings) {
        return myelin::text(settings.from, " to ", settings.to, " after the cue; ", 24 * in.width(),
                            " time-domain features; feature set ", settings.features, "; ",
                            settings.classifier);
    });

} // namespace finger
