// Hudgins, Parker and Scott 1993, with the linear discriminant of Englehart and Hudgins 2003.
#include <emg/methods.hpp>

#include <myelin/classify/lda.hpp>
#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/counts.hpp>
#include <myelin/feature/set.hpp>
#include <myelin/filter.hpp>
#include <myelin/segment/sliding.hpp>

namespace emg {
namespace {

using namespace myelin;
using namespace myelin::literals;

auto hudgins_recipe(const dataset<float>& data, const method_settings& settings) {
    // clang-format off
    return input(data)
         | filter::highpass<4>(20_Hz)
         | segment::sliding(settings.window, settings.hop)
         | feature::set(feature::mav{}, feature::zero_crossings{}, feature::slope_sign_changes{},
                        feature::waveform_length{})
         | classify::lda{};
    // clang-format on
}

} // namespace

const method hudgins{
    "hudgins",
    [](const dataset<float>& data, const method_settings& settings) {
        return evaluate::experiment(hudgins_recipe(data, settings), data);
    },
    [](hertz, const method_settings&) { return text("20 Hz high-pass; MAV, ZC, SSC, WL; LDA"); }};

} // namespace emg
