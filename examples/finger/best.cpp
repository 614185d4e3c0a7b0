#include <finger/best.hpp>
#include <finger/methods.hpp>

namespace finger {

const method best =
    method::of<best_recipe>("best", [](const myelin::layout&, const method_settings& settings) {
        return myelin::text(
            settings.from, " to ", settings.to,
            " after the cue; tangent space of 8-30 Hz, and slow potentials; a calibrated vote");
    });

} // namespace finger
