// Rules that steady a stream of decisions, and proportional control.
#pragma once

#include <myelin/decide/debounce.hpp>
#include <myelin/decide/majority.hpp>
#include <myelin/decide/proportional.hpp>
#include <myelin/decide/reject.hpp>
