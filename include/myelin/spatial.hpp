// Stages and functions that work across channels.
#pragma once

#include <myelin/spatial/covariance.hpp>
#include <myelin/spatial/riemann.hpp>
#include <myelin/spatial/tangent.hpp>
