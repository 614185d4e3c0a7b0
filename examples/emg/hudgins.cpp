// Hudgins, Parker and Scott 1993, with the linear discriminant of Englehart and Hudgins 2003.
#include <emg/methods.hpp>

#include <myelin/classify/lda.hpp>
#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/counts.hpp>
#include <myelin/feature/set.hpp>
#include <myelin/filter/iir.hpp>
#include <myelin/segment/sliding.hpp>

namespace emg {
namespace {

using namespace myelin;
using namespace myelin::literals;

auto hudgins_recipe(const layout& in, const method_settings& settings) {
    // clang-format off
    return input<float>(in.rate, in.names)
         | filter::highpass<4>(20_Hz, {.start = filter::initial_state::steady})
         | segment::sliding(settings.window, settings.hop)
         | feature::set(feature::mav{}, feature::zero_crossings{}, feature::slope_sign_changes{},
                        feature::waveform_length{})
         | classify::lda{};
    // clang-format on
}

std::string describe_hudgins(const layout& /*in*/, const method_settings& /*settings*/) {
    return "20 Hz high-pass; MAV, ZC, SSC, WL; LDA";
}

} // namespace

const method hudgins = method::of<hudgins_recipe>("hudgins", describe_hudgins);

} // namespace emg
