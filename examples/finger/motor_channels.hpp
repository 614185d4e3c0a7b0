// The three channels of Ketenci 2018: C3, C4 and Cz, or their Laplacians.
#pragma once

#include <myelin/spatial/mix.hpp>

namespace finger {

/// `laplacian` is "thesis" (four named neighbours), "large", "small" or "none". Each is given as a
/// matrix, so that all four are one type of stage.
myelin::spatial::mix motor_channels(const std::vector<std::string>& names,
                                    std::string_view laplacian);

/// "thesis" if its neighbours were all recorded, or else "large".
std::string usual_laplacian(const std::vector<std::string>& names);

} // namespace finger
