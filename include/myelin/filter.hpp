// Filters, and the other stages that turn a signal into a signal. See docs/filters.md.
#pragma once

#include <myelin/filter/bank.hpp>
#include <myelin/filter/design.hpp>
#include <myelin/filter/iir.hpp>
#include <myelin/filter/zero_phase.hpp>
