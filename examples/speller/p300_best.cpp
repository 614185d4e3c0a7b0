#include <speller/p300_method_of.hpp>

#include <myelin/speller/p300.hpp>

namespace spell {

p300_method best_p300_method(const myelin::layout& in, const p300_settings& settings) {
    return p300_method_of(myelin::speller::p300_recipe<float>(in, p300_options_of(settings)));
}

} // namespace spell
