// Live sources, marker outputs and stimulators. This header is slow to compile, since
// <myelin/hardware/open.hpp> brings in Asio: most files need only
// <myelin/hardware/acquisition.hpp>.
#pragma once

#include <myelin/hardware/acquisition.hpp>
#include <myelin/hardware/decoder.hpp>
#include <myelin/hardware/interrupt.hpp>
#include <myelin/hardware/open.hpp>
#include <myelin/hardware/recorder.hpp>
