// The whole library, but for files: those are in <myelin/io.hpp>. Including only the headers that
// a program uses compiles faster.
#pragma once

#include <myelin/classify.hpp>
#include <myelin/core.hpp>
#include <myelin/decide.hpp>
#include <myelin/evaluate.hpp>
#include <myelin/feature.hpp>
#include <myelin/filter.hpp>
#include <myelin/segment.hpp>
#include <myelin/select.hpp>
#include <myelin/simulate.hpp>
#include <myelin/spatial.hpp>
#include <myelin/spectral.hpp>
#include <myelin/speller.hpp>
#include <myelin/wavelet.hpp>
