// Units, views, recipes, models and streams.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/core/dataset.hpp>
#include <myelin/core/frame_buffer.hpp>
#include <myelin/core/model.hpp>
#include <myelin/core/random.hpp>
#include <myelin/core/read_number.hpp>
#include <myelin/core/units.hpp>
