#include <finger/methods.hpp>
#include <finger/tangent.hpp>

namespace finger {

const method tangent = method::of<tangent_recipe>(
    "tangent", [](const myelin::layout&, const method_settings& settings) {
        return myelin::text(settings.from, " to ", settings.to,
                            " after the cue; 8-30 Hz; tangent space; logistic regression");
    });

} // namespace finger
