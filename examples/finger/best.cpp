#include <finger/best.hpp>
#include <finger/method_of.hpp>

namespace finger {

const method best =
    method_of<best_recipe>([](const myelin::layout&, const method_settings& settings) {
        return myelin::text(
            settings.from, " to ", settings.to,
            " after the cue; tangent space of 8-30 Hz, and slow potentials; a calibrated vote");
    });

} // namespace finger
