// Surface Laplacians: a channel less the mean of its neighbours (Hjorth 1975; McFarland et al.
// 1997). The output keeps the channels' names.
#pragma once

#include <myelin/spatial/positions.hpp>
#include <myelin/spatial/reference.hpp>

namespace myelin::inline MYELIN_TARGET::spatial {

/// A channel and those around it.
struct neighbourhood {
    std::string centre;
    std::vector<std::string> around;
};

/// How much each neighbour counts.
enum class weighting : std::uint8_t {
    equal,
    inverse_distance, ///< Over the scalp, so every channel needs a 10-10 name.
};

/// How far away neighbours are sought.
enum class spacing : std::uint8_t {
    nearest,      ///< 10 % of the way from nasion to inion: the small Laplacian.
    next_nearest, ///< 20 %: the large one, and the only one that a 10-20 cap allows.
};

/// Those of `names` that lie one spacing before, behind, left and right of an electrode, to within
/// 45 % of that spacing on the scalp map. There are fewer than four at the edge of a cap.
inline std::vector<std::string> neighbours_of(std::string_view electrode,
                                              std::span<const std::string> names, spacing reach) {
    const auto centre = position_of(electrode);
    require(centre.has_value(), "\"", electrode, "\" is no electrode of the 10-10 system");
    const auto [x, y] = centre->projected();
    const double step = reach == spacing::nearest ? 0.2 : 0.4;
    std::vector<std::string> found;
    for (const map_point ideal : {map_point{x, y + step}, map_point{x, y - step},
                                  map_point{x - step, y}, map_point{x + step, y}}) {
        const std::string* best = nullptr;
        double least = 0.45 * step;
        for (const auto& name : names) {
            if (const auto place = position_of(name)) {
                const auto point = place->projected();
                if (const double miss = std::hypot(point.x - ideal.x, point.y - ideal.y);
                    miss < least) {
                    least = miss;
                    best = &name;
                }
            }
        }
        if (best != nullptr) {
            found.push_back(*best);
        }
    }
    return found;
}

/// With the neighbours spelled out: `laplacian{{{"C3", {"F3", "P3", "Cz", "T7"}}}}`.
struct laplacian {
    static constexpr std::string_view name = "spatial::laplacian";
    static constexpr kind takes = kind::signal;
    static constexpr kind gives = kind::signal;
    static constexpr bool framewise = true;

    std::vector<neighbourhood> channels;
    weighting weights = weighting::equal;

    void check() const {
        require(!channels.empty(), name, " needs at least one channel");
        for (const auto& each : channels) {
            require(!each.around.empty(), name, " was given no neighbours for ", each.centre);
        }
    }

    template <Sample T>
    described<detail::derivation_step<T>> prepare(const layout& in) const {
        detail::derivation_builder all;
        for (auto [centre, around] : channels) {
            std::vector<double> shares;
            shares.reserve(around.size());
            for (const auto& each : around) {
                shares.push_back(weights == weighting::equal ? 1 : closeness(centre, each));
            }
            around.insert(around.begin(), centre);
            const auto found = detail::distinct_channels(in, around, name);
            all.add(in.names[found.front()], found, shares);
        }
        return all.finish<T>(in);
    }

private:
    static double closeness(std::string_view a, std::string_view b) {
        const auto from = position_of(a);
        const auto to = position_of(b);
        require(from && to, name, " cannot weigh by distance: \"", from ? b : a,
                "\" is no electrode of the 10-10 system");
        const double angle = from->angle_to(*to);
        require(angle > 1e-9, name, " cannot weigh by distance: ", a, " and ", b, " coincide");
        return 1 / angle;
    }
};

/// Made by `small_laplacian` and `large_laplacian`.
struct placed_laplacian {
    static constexpr std::string_view name = laplacian::name;
    static constexpr kind takes = kind::signal;
    static constexpr kind gives = kind::signal;
    static constexpr bool framewise = true;

    std::vector<std::string> channels;
    spacing reach = spacing::next_nearest;
    weighting weights = weighting::inverse_distance;

    template <Sample T>
    described<detail::derivation_step<T>> prepare(const layout& in) const {
        const std::string_view hint =
            reach == spacing::nearest ? "; a 10-20 cap allows only the large Laplacian" : "";
        laplacian spelled_out;
        spelled_out.weights = weights;
        for (const auto& each : channels.empty() ? in.names : channels) {
            if (channels.empty() && !position_of(each)) {
                continue;
            }
            auto around = neighbours_of(each, in.names, reach);
            require(channels.empty() || around.size() >= 2, name, " needs 2 neighbours of ", each,
                    ", but finds ", around.size(), hint);
            if (around.size() >= 2) {
                spelled_out.channels.push_back({each, std::move(around)});
            }
        }
        require(!spelled_out.channels.empty(), name,
                " finds no channel with a 10-10 name and 2 neighbours", hint);
        return spelled_out.prepare<T>(in);
    }
};

/// The Laplacians of these channels from their nearest neighbours. By default, of every channel
/// that has at least two; the others are left out.
inline placed_laplacian small_laplacian(std::vector<std::string> channels = {},
                                        weighting weights = weighting::inverse_distance) {
    return {std::move(channels), spacing::nearest, weights};
}

/// The same from the next-nearest neighbours.
inline placed_laplacian large_laplacian(std::vector<std::string> channels = {},
                                        weighting weights = weighting::inverse_distance) {
    return {std::move(channels), spacing::next_nearest, weights};
}

} // namespace myelin::inline MYELIN_TARGET::spatial
