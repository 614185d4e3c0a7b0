#include <finger/method_of.hpp>
#include <finger/tangent.hpp>

namespace finger {

const method tangent =
    method_of<tangent_recipe>([](const myelin::layout&, const method_settings& settings) {
        return myelin::text(settings.from, " to ", settings.to,
                            " after the cue; 8-30 Hz; tangent space; logistic regression");
    });

} // namespace finger
