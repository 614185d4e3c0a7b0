// Scaling and choosing features.
#pragma once

#include <myelin/select/scale.hpp>
