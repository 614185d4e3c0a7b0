#include "inputs.hpp"

#include <myelin/feature/thresholds.hpp>

namespace thresholds_test {
using namespace feature_test;
using namespace myelin::feature;

// Signs alternate, so each step is twice the amplitude: 2 and 20 at rest, 6 and 60 in a grip.
template <Sample T>
examples<T> gestures(const std::vector<int>& labels = {0, 1, 0, 1}) {
    frame_buffer<T> x(40, 2);
    for (std::size_t t = 0; t < x.length(); ++t) {
        x(t, 0) = static_cast<T>((t % 2 == 0 ? 1 : -1) * (t / 10 % 2 == 0 ? 1 : 3));
        x(t, 1) = 10 * x(t, 0);
    }
    return examples<T>::of_windows(std::move(x), 10, hertz{200},
                                   {.labels = labels, .classes = {"rest", "grip"}});
}

TEST_CASE_TEMPLATE("each channel's threshold comes from its own noise at rest", T, float, double) {
    const auto data = gestures<T>();
    const auto built = steps::build<T>(from_rest(zero_crossings{}, {.factor = 1.5}), data);
    CHECK(test::flat(built.step.thresholds) == std::vector<double>{3, 30});
    CHECK(built.output.names == std::vector<std::string>{"ch1/zc", "ch2/zc"});
    std::vector<T> counts(2);
    CHECK(built.step.apply(data.window(0), counts));
    CHECK(counts == std::vector<T>{0, 0});
    CHECK(built.step.apply(data.window(1), counts));
    CHECK(counts == std::vector<T>{9, 9});
    CHECK_FALSE(built.step.apply(data.window(1).slice(0, 1), counts));
}

TEST_CASE("a sweep finds the threshold that parts the classes") {
    const auto found = [](sweep_options options) {
        const auto stage = swept(willison_amplitude{}, std::move(options));
        return test::flat(steps::build<float>(stage, gestures<float>()).step.thresholds);
    };
    CHECK(found({.candidates = {0, 1, 4, 100}}) == std::vector<double>{4, 4});
    CHECK(found({{0, 4, 40, 100}, true}) == std::vector<double>{4, 40});
    const auto by_default = found({.each_channel = true});
    CHECK((by_default[0] >= 2 && by_default[0] < 6));
    CHECK((by_default[1] >= 20 && by_default[1] < 60));
    CHECK_REFUSED("at least 0", found({.candidates = {-1}}));
}

TEST_CASE("learned thresholds see labelled windows only, inside a set too") {
    const auto stage = set(from_rest(slope_sign_changes{}), zero_crossings{});
    static_assert(Learning<decltype(stage), float>);
    const auto built = steps::build<float>(stage, gestures<float>({no_label, 0, 1, no_label}));
    CHECK(test::flat(std::get<0>(built.step.parts).thresholds) == std::vector<double>{6, 60});
}

TEST_CASE("thresholds cannot be learned without the classes that they need") {
    const auto grips = gestures<float>({1, 1, 1, 1});
    CHECK_REFUSED("\"rest\", which has no", from_rest(zero_crossings{}).fit(grips));
    CHECK_REFUSED("\"idle\"", from_rest(zero_crossings{}, {.rest = "idle"}).fit(grips));
    CHECK_REFUSED("two classes", swept(willison_amplitude{}).fit(grips));
    CHECK_REFUSED("factor", from_rest(zero_crossings{}, {.factor = -1}).check());
}

} // namespace thresholds_test
