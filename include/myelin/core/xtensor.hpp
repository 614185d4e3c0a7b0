// Results as xtensor arrays, without a copy. Arrays go *in* without this header, through `view`.
// This is the only place that names xtensor, whose headers moved into folders in 0.26.
#pragma once

#include <myelin/core/frames.hpp>

#if __has_include(<xtensor/containers/xtensor.hpp>)
#include <xtensor/containers/xadapt.hpp>
#include <xtensor/containers/xarray.hpp>
#include <xtensor/containers/xtensor.hpp>
#include <xtensor/views/xview.hpp>
#else
#include <xtensor/xadapt.hpp>
#include <xtensor/xarray.hpp>
#include <xtensor/xtensor.hpp>
#include <xtensor/xview.hpp>
#endif

#include <array>

namespace myelin::inline MYELIN_TARGET {

/// An xtensor adaptor of frames × channels over the same memory, which must outlive it.
template <Framed X>
auto as_xtensor(X& x) {
    const std::array<std::size_t, 2> extents{x.length(), x.channels()};
    const std::array<std::ptrdiff_t, 2> strides{
        x.length() == 1 ? 0 : static_cast<std::ptrdiff_t>(x.stride()), x.channels() == 1 ? 0 : 1};
    const auto size = x.length() == 0 ? 0 : ((x.length() - 1) * x.stride()) + x.channels();
    return xt::adapt(x.data(), size, xt::no_ownership(), extents, strides);
}

} // namespace myelin::inline MYELIN_TARGET
