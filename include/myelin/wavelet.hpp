// Wavelet transforms and denoising.
#pragma once

#include <myelin/wavelet/bands.hpp>
#include <myelin/wavelet/continuous.hpp>
#include <myelin/wavelet/denoise.hpp>
#include <myelin/wavelet/dwt.hpp>
#include <myelin/wavelet/packets.hpp>
#include <myelin/wavelet/stationary.hpp>
