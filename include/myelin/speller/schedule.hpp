// The order in which lines flash, or strips are cued: rounds that each hold every one once, in
// random order, with none twice in a row. A second flash so soon would draw almost no P300.
#pragma once

#include <myelin/core/random.hpp>
#include <myelin/core/units.hpp>

#include <optional>

namespace myelin::inline MYELIN_TARGET::speller {

/// `rounds` permutations of 0 to `lines` - 1, end to end. Each is uniform among those that do not
/// start with the line that came before.
inline std::vector<std::size_t> schedule(std::size_t lines, std::size_t rounds,
                                         random_source& random) {
    require(lines >= 2, "a schedule needs at least 2 lines, not ", lines);
    std::vector<std::size_t> order;
    while (order.size() < lines * rounds) {
        const auto round = random.permutation(lines);
        if (order.empty() || round.front() != order.back()) {
            order.insert(order.end(), round.begin(), round.end());
        }
    }
    return order;
}

/// Flashes locked to a display. Each starts on the refresh nearest to its ideal time, so the mean
/// pace is exact: at 60 Hz, 175 ms is 10 and 11 refreshes in turn.
class flash_timing {
public:
    /// Each flash is lit for `lit`, and `dark` passes before the next.
    flash_timing(hertz refresh, seconds lit, seconds dark)
        : period_((lit + dark).value * refresh.value), lit_(std::round(lit.value * refresh.value)) {
        require(lit_ >= 1 && period_ >= lit_ + 1 && period_ < 1e6, "a display at ", refresh,
                " cannot show flashes of ", lit, " with ", dark,
                " between them: each needs at least one refresh");
    }

    /// The refresh in which a flash starts, both counted from 0.
    std::size_t onset(std::size_t flash) const {
        return static_cast<std::size_t>(
            std::llround((static_cast<double>(flash) * period_) + 1e-6));
    }

    /// The flash that is lit during a refresh, if any.
    std::optional<std::size_t> lit(std::size_t refresh) const {
        auto flash = static_cast<std::size_t>(static_cast<double>(refresh) / period_) + 1;
        while (onset(flash) > refresh) {
            --flash;
        }
        return static_cast<double>(refresh - onset(flash)) < lit_ ? std::optional(flash)
                                                                  : std::nullopt;
    }

private:
    double period_;
    double lit_;
};

} // namespace myelin::inline MYELIN_TARGET::speller
