// Features of a window.
#pragma once

#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/ar.hpp>
#include <myelin/feature/counts.hpp>
#include <myelin/feature/log.hpp>
#include <myelin/feature/set.hpp>
