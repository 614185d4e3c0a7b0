// Cutting a signal into windows, and tidying or rejecting them. See docs/segments.md.
#pragma once

#include <myelin/segment/activation.hpp>
#include <myelin/segment/activation_detector.hpp>
#include <myelin/segment/baseline.hpp>
#include <myelin/segment/block_means.hpp>
#include <myelin/segment/crop.hpp>
#include <myelin/segment/epochs.hpp>
#include <myelin/segment/on_activation.hpp>
#include <myelin/segment/quality.hpp>
#include <myelin/segment/reject.hpp>
#include <myelin/segment/sliding.hpp>
#include <myelin/segment/steady_state.hpp>
#include <myelin/segment/trials.hpp>
