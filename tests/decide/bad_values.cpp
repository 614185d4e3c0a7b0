#include <myelin/decide/proportional.hpp>

#include <support/support.hpp>

namespace decide_bad_values_test {
using namespace myelin;

struct own_classes {
    static constexpr std::string_view name = "own_classes";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    static layout describe(const layout& in) { return in.renamed({"fist", "rest"}); }
    static bool apply(std::span<const double> /*in*/, std::span<double> /*scores*/) {
        return false;
    }
};

TEST_CASE("proportional control refuses a classifier with its classes in another order") {
    const auto data = examples<double>::of_rows(
        frame_buffer<double>(std::vector<double>{1, 5}, 1),
        {.labels = {0, 1}, .classes = {"rest", "fist"}, .names = {"emg/mav"}});
    const decide::proportional stage{own_classes{}};
    CHECK_REFUSED("a classifier whose classes are those of the training data", stage.fit(data));
}

} // namespace decide_bad_values_test
