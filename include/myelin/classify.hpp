// Classifiers.
#pragma once

#include <myelin/classify/lda.hpp>
