// Cutting a signal into windows.
#pragma once

#include <myelin/segment/sliding.hpp>
