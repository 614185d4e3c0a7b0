// The estimators of an autoregressive model.
#pragma once

#include <myelin/core/config.hpp>

#include <cstdint>

namespace myelin::inline MYELIN_TARGET::spectral {

/// How an autoregressive model is estimated.
enum class ar_method : std::uint8_t {
    yule_walker,         ///< From the biased autocorrelation. Always stable.
    burg,                ///< Least forward and backward error, order by order. Always stable.
    covariance,          ///< Least forward error.
    modified_covariance, ///< Least forward and backward error.
};

} // namespace myelin::inline MYELIN_TARGET::spectral
