// Features of a window.
#pragma once

#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/ar.hpp>
#include <myelin/feature/autoregressive.hpp>
#include <myelin/feature/band_power.hpp>
#include <myelin/feature/central_frequency.hpp>
#include <myelin/feature/counts.hpp>
#include <myelin/feature/entropy.hpp>
#include <myelin/feature/hjorth.hpp>
#include <myelin/feature/log.hpp>
#include <myelin/feature/named_sets.hpp>
#include <myelin/feature/order.hpp>
#include <myelin/feature/over_bands.hpp>
#include <myelin/feature/samples.hpp>
#include <myelin/feature/set.hpp>
#include <myelin/feature/statistics.hpp>
#include <myelin/feature/tdpsd.hpp>
#include <myelin/feature/thresholds.hpp>
#include <myelin/feature/wavelet_sets.hpp>
