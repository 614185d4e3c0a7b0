#include <finger/ketenci.hpp>
#include <finger/methods.hpp>

namespace finger {

const method ketenci = method::of<ketenci_recipe>(
    "ketenci", [](const myelin::layout& in, const method_settings& settings) {
        return myelin::text("whole trials; low-pass at ", ketenci_edge(in.rate),
                            in.rate.value * 0.45 < 50 ? " (lowered for this rate)" : "",
                            "; C3, C4 and Cz, Laplacian: ", settings.laplacian,
                            "; 39 features; feature set ", settings.features, "; ",
                            settings.classifier);
    });

} // namespace finger
