// Scaling and choosing features.
#pragma once

#include <myelin/select/anova.hpp>
#include <myelin/select/any_selector.hpp>
#include <myelin/select/forward.hpp>
#include <myelin/select/genetic.hpp>
#include <myelin/select/pca.hpp>
#include <myelin/select/picking.hpp>
#include <myelin/select/ranking.hpp>
#include <myelin/select/scale.hpp>
