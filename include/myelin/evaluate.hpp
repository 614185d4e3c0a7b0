// Honest scores: splits, cross-validation, tuning, metrics and their uncertainty. Reports as text
// need fmt, and are in <myelin/evaluate/summary.hpp>.
#pragma once

#include <myelin/evaluate/cross_validate.hpp>
#include <myelin/evaluate/grid_search.hpp>
#include <myelin/evaluate/intervals.hpp>
#include <myelin/evaluate/metrics.hpp>
#include <myelin/evaluate/permutation.hpp>
#include <myelin/evaluate/splits.hpp>
#include <myelin/evaluate/validation.hpp>
