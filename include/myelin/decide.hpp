// Rules that steady a stream of decisions.
#pragma once

#include <myelin/decide/majority.hpp>
#include <myelin/decide/reject.hpp>
