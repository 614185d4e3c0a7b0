// Where the electrodes of the 10-20 and 10-10 systems lie on a spherical head, computed from the
// systems' own rules (Jasper 1958; Oostenveld and Praamstra 2001). The nasion, the inion and the
// points before the ears are on the equator.
#pragma once

#include <myelin/spatial/names.hpp>

#include <cmath>
#include <numbers>

namespace myelin::inline MYELIN_TARGET::spatial {

/// A point on a map of the scalp, seen from above with the nose up. The equator has radius 1.
struct map_point {
    double x = 0;
    double y = 0;
};

/// A point on the unit sphere.
struct position {
    double x = 0; ///< Toward the right ear.
    double y = 0; ///< Toward the nose.
    double z = 1; ///< Toward Cz.

    /// The azimuthal equidistant projection: the distance from Cz is true to scale.
    map_point projected() const {
        const double across = std::hypot(x, y);
        const double scale =
            across == 0 ? 0 : std::atan2(across, z) * 2 / std::numbers::pi / across;
        return {x * scale, y * scale};
    }

    /// The distance over the scalp, in radians.
    double angle_to(const position& other) const {
        return 2 * std::atan2(std::hypot(x - other.x, y - other.y, z - other.z),
                              std::hypot(x + other.x, y + other.y, z + other.z));
    }
};

namespace detail {

// Both angles count tenths of the way from nasion to inion: from Cz, and round from the nose.
inline position on_head(int down, int round) {
    const double polar = down * std::numbers::pi / 10;
    const double azimuth = round * std::numbers::pi / 10;
    return {std::sin(polar) * std::sin(azimuth), std::sin(polar) * std::cos(azimuth),
            std::cos(polar)};
}

// A row runs along the circle through its midline electrode and its two ends on the ring of Fpz,
// T8 and Oz, in four equal steps to each side. Rows count from C toward the inion.
inline position along_row(int row, int step) {
    const auto middle = on_head(-row, 0);
    const auto end = on_head(4, 5 + row);
    const double height = std::hypot(middle.y - end.y, middle.z - end.z);
    const double radius = ((end.x * end.x) + (height * height)) / (2 * height);
    const double angle = std::atan2(end.x, radius - height) * step / 4;
    const double sunk = radius * (1 - std::cos(angle)) / height;
    return {radius * std::sin(angle), std::lerp(middle.y, end.y, sunk),
            std::lerp(middle.z, end.z, sunk)};
}

// On the right side or the midline. `step` is 0 for z, 1 for 1 and 2, and so on to 5 for 9 and 10.
inline std::optional<position> right_position(std::string_view letters, int step) {
    struct pole {
        std::string_view letters;
        int down;
        bool front;
    };
    for (const auto& each :
         {pole{"N", 5, true}, pole{"FP", 4, true}, pole{"O", 4, false}, pole{"I", 5, false}}) {
        if (letters == each.letters && step <= 1) {
            return on_head(each.down, each.front ? step : 10 - step);
        }
    }
    constexpr std::array<std::string_view, 7> inner{"AF", "F", "FC", "C", "CP", "P", "PO"};
    constexpr std::array<std::string_view, 7> outer{"AF", "F", "FT", "T", "TP", "P", "PO"};
    for (std::size_t i = 0; i < inner.size(); ++i) {
        if (const int row = static_cast<int>(i) - 3; letters == (step < 4 ? inner : outer)[i]) {
            return step == 5 ? on_head(5, 5 + row) : along_row(row, step);
        }
    }
    if ((letters == "A" || letters == "M") && step == 1) {
        return on_head(5, letters == "A" ? 5 : 6);
    }
    if (letters == "O" && step == 5) {
        return on_head(5, 9);
    }
    return std::nullopt;
}

} // namespace detail

/// The position of a 10-10 electrode, by any spelling that `canonical_name` knows. The ear lobes
/// A1 and A2 are put at T9 and T10, and the mastoids M1 and M2 at TP9 and TP10.
inline std::optional<position> position_of(std::string_view electrode) {
    constexpr std::array<std::string_view, 11> endings{"Z", "1", "2", "3", "4", "5",
                                                       "6", "7", "8", "9", "10"};
    const auto canonical = canonical_name(electrode);
    const std::string_view name = canonical;
    for (std::size_t number = 0; number < endings.size(); ++number) {
        if (name.ends_with(endings[number])) {
            auto found =
                detail::right_position(name.substr(0, name.size() - endings[number].size()),
                                       static_cast<int>((number + 1) / 2));
            if (found && number % 2 == 1) {
                found->x = -found->x;
            }
            return found;
        }
    }
    return std::nullopt;
}

} // namespace myelin::inline MYELIN_TARGET::spatial
