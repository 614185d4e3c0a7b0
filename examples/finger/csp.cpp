#include <finger/csp.hpp>
#include <finger/methods.hpp>

namespace finger {

const method csp =
    method::of<csp_recipe>("csp", [](const myelin::layout&, const method_settings& settings) {
        return myelin::text(settings.from, " to ", settings.to,
                            " after the cue; 8-30 Hz; common spatial patterns; LDA");
    });

} // namespace finger
