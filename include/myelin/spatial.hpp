// Stages and functions that work across channels.
#pragma once

#include <myelin/spatial/apply.hpp>
#include <myelin/spatial/covariance.hpp>
#include <myelin/spatial/csp.hpp>
#include <myelin/spatial/ica.hpp>
#include <myelin/spatial/laplacian.hpp>
#include <myelin/spatial/mix.hpp>
#include <myelin/spatial/names.hpp>
#include <myelin/spatial/pick.hpp>
#include <myelin/spatial/positions.hpp>
#include <myelin/spatial/reference.hpp>
#include <myelin/spatial/riemann.hpp>
#include <myelin/spatial/tangent.hpp>
#include <myelin/spatial/xdawn.hpp>
