// Fourier transforms, power spectra and autoregressive models.
#pragma once

#include <myelin/spectral/adaptive_ar.hpp>
#include <myelin/spectral/ar.hpp>
#include <myelin/spectral/fft.hpp>
#include <myelin/spectral/goertzel.hpp>
#include <myelin/spectral/periodogram.hpp>
#include <myelin/spectral/stft.hpp>
#include <myelin/spectral/welch.hpp>
#include <myelin/spectral/windows.hpp>
