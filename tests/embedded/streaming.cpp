// The half of a Hudgins + LDA decoder that runs on the device.
#include <myelin/classify/lda.hpp>
#include <myelin/core/model.hpp>
#include <myelin/decide/majority.hpp>
#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/counts.hpp>
#include <myelin/feature/set.hpp>
#include <myelin/filter.hpp>
#include <myelin/segment/sliding.hpp>

#if MYELIN_HAS_SIMD || MYELIN_HAS_EXCEPTIONS || defined(EIGEN_WORLD_VERSION) || defined(__GXX_RTTI)
#error "This file must be built without xsimd, Eigen, exceptions or RTTI"
#endif

using namespace myelin;
using namespace myelin::literals;

using decoder =
    model_of<decltype(input<float, 8>(1000_Hz) | filter::highpass<4>(20_Hz) |
                      segment::sliding(250_ms, 25_ms) |
                      feature::set(feature::mav{}, feature::zero_crossings{},
                                   feature::slope_sign_changes{}, feature::waveform_length{}) |
                      classify::lda{} | decide::majority<5>{})>;

int decode(const decoder& model, std::span<std::byte> memory,
           frames<const std::int16_t, 8> counts) {
    auto live = model.stream(memory);
    int label = no_label;
    live.push(counts, [&](const auto& decision) { label = decision.label; });
    return label;
}
