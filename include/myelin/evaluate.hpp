// Honest scores: splits, cross-validation, metrics and their uncertainty.
#pragma once

#include <myelin/evaluate/cross_validate.hpp>
#include <myelin/evaluate/splits.hpp>
