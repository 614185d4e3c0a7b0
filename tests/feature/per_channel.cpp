#include "inputs.hpp"

#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/log.hpp>

namespace per_channel_test {
using namespace feature_test;
using namespace myelin::feature;

struct ends {
    static constexpr std::string_view name = "ends";
    static constexpr std::array<std::string_view, 2> parts{"first", "last"};

    std::array<double, 2> operator()(channel_view<const double> x) const {
        return {x[0], x[x.size() - 1]};
    }
};

TEST_CASE("a user's feature joins built-in ones and their logarithms, in the order given") {
    const auto all = set(waveform_length{}, ends{}, feature::log(mav{}));
    const frame_buffer<double> x({1, 0, -3, 0, 5, 0}, 2);
    CHECK(test::error(feature::apply(x, hertz{1000}, all),
                      std::vector<double>{12, 0, 1, 0, 5, 0, std::log(3), -87.336544750553}) <
          1e-12);
    CHECK(names_of(all) == std::vector<std::string>{"C3/wl", "C4/wl", "C3/ends.first",
                                                    "C4/ends.first", "C3/ends.last", "C4/ends.last",
                                                    "C3/mav.log", "C4/mav.log"});
}

TEST_CASE("the compiler knows how many features a set gives, and refuses short windows") {
    using both = decltype(set(mav{}, mav_slope<4>{}));
    static_assert(output_of<both>({kind::window, 8, 100}).width == 32);
    static_assert(!Follows<both, shape{kind::window, 8, 3}>);
    CHECK_REFUSED("at least 4 frames", of(mav_slope<4>{}, {1, 2, 3}));
}

} // namespace per_channel_test
