#include <finger/motor_channels.hpp>

#include <myelin/spatial/laplacian.hpp>
#include <myelin/spatial/pick.hpp>

namespace finger {

using namespace myelin;

spatial::mix motor_channels(const std::vector<std::string>& names, std::string_view laplacian) {
    const std::vector<std::string> three{"C3", "C4", "Cz"};
    const spatial::laplacian thesis{{{"C3", {"F3", "P3", "Cz", "T7"}},
                                     {"C4", {"F4", "P4", "Cz", "T8"}},
                                     {"Cz", {"Fz", "Pz", "C3", "C4"}}}};
    const frame_buffer<double> impulses(linalg::matrix::identity(names.size()).values,
                                        names.size());
    const auto responses =
        laplacian == "none"     ? spatial::apply(impulses, names, spatial::pick{three})
        : laplacian == "thesis" ? spatial::apply(impulses, names, thesis)
        : laplacian == "small"  ? spatial::apply(impulses, names, spatial::small_laplacian(three))
                                : spatial::apply(impulses, names, spatial::large_laplacian(three));
    linalg::matrix weights(three.size(), names.size());
    for (std::size_t row = 0; row < weights.rows; ++row) {
        for (std::size_t c = 0; c < weights.columns; ++c) {
            weights(row, c) = responses(c, row);
        }
    }
    return {std::move(weights), three};
}

std::string usual_laplacian(const std::vector<std::string>& names) {
    for (const char* neighbour : {"F3", "Fz", "F4", "T7", "T8", "P3", "Pz", "P4"}) {
        if (!spatial::find_channel(names, neighbour)) {
            return "large";
        }
    }
    return "thesis";
}

} // namespace finger
