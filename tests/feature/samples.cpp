#include "inputs.hpp"

#include <myelin/feature/samples.hpp>

namespace samples_test {
using namespace feature_test;
using feature::samples;

TEST_CASE("samples are kept, thinned or averaged") {
    const std::vector<double> x{1, 2, 3, 4, 5, 6, 7};
    CHECK(of(samples{}, x) == x);
    CHECK(of(samples{.every = 3}, x) == std::vector<double>{1, 4, 7});
    CHECK(of(samples{.every = 3, .averaged = true}, x) == std::vector<double>{2, 5});
    CHECK(names_of(samples{.every = 10}, 11) ==
          std::vector<std::string>{"C3/sample.0", "C4/sample.0", "C3/sample.10", "C4/sample.10"});
    check_channels(extractor_of<float>(samples{.every = 4, .averaged = true}));
}

TEST_CASE("samples need a step, and windows of one length") {
    CHECK_REFUSED("the least is 1", names_of(samples{.every = 0}));
    CHECK_REFUSED("at least 12 frames", names_of(samples{.every = 12, .averaged = true}, 11));
    CHECK_REFUSED("one length", samples{}.describe({hertz{1}, {"Cz"}, 20, false}));
}

} // namespace samples_test
