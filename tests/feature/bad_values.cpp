#include <myelin/feature/per_channel.hpp>
#include <myelin/feature/statistics.hpp>

#include <support/support.hpp>

namespace feature_bad_values_test {
using namespace myelin;
using namespace myelin::literals;

struct rejecting {
    static constexpr std::string_view name = "rejecting";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    static layout describe(const layout& in) { return in; }
    static bool apply(frames<const double> /*in*/, std::span<double> /*out*/) { return false; }
};

TEST_CASE("a window that a feature rejects gives no values") {
    CHECK_REFUSED("rejecting rejected the window",
                  feature::apply(test::noise(8, 1), 100_Hz, rejecting{}));
}

TEST_CASE("there are only eight statistics") {
    CHECK_REFUSED("there is no statistic number 8", feature::name_of(feature::measure{8}));
}

} // namespace feature_bad_values_test
