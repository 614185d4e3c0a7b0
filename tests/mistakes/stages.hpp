// What the wrong compositions are made of.
#pragma once

#include <myelin/classify/lda.hpp>
#include <myelin/core/model.hpp>
#include <myelin/decide/majority.hpp>
#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/ar.hpp>
#include <myelin/feature/set.hpp>
#include <myelin/segment/sliding.hpp>

using namespace myelin;
using namespace myelin::literals;

inline const auto emg = input<float, 8>(1000_Hz);
inline const auto windows = segment::sliding(250_ms, 25_ms);
