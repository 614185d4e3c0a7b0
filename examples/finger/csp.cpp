#include <finger/csp.hpp>
#include <finger/method_of.hpp>

namespace finger {

const method csp =
    method_of<csp_recipe>([](const myelin::layout&, const method_settings& settings) {
        return myelin::text(settings.from, " to ", settings.to,
                            " after the cue; 8-30 Hz; common spatial patterns; LDA");
    });

} // namespace finger
