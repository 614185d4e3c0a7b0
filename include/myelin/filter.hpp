// Filters, and the other stages that turn a signal into a signal. See docs/filters.md.
#pragma once

#include <myelin/filter/band.hpp>
#include <myelin/filter/bank.hpp>
#include <myelin/filter/decimate.hpp>
#include <myelin/filter/design.hpp>
#include <myelin/filter/detrend.hpp>
#include <myelin/filter/envelope.hpp>
#include <myelin/filter/fir.hpp>
#include <myelin/filter/iir.hpp>
#include <myelin/filter/moving.hpp>
#include <myelin/filter/per_window.hpp>
#include <myelin/filter/rectify.hpp>
#include <myelin/filter/resample.hpp>
#include <myelin/filter/response.hpp>
#include <myelin/filter/savitzky_golay.hpp>
#include <myelin/filter/scale.hpp>
#include <myelin/filter/sections.hpp>
#include <myelin/filter/sinusoid.hpp>
#include <myelin/filter/stage.hpp>
#include <myelin/filter/zero_phase.hpp>
