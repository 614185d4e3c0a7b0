#include "inputs.hpp"

#include <myelin/classify/mdm.hpp>
#include <myelin/core.hpp>
#include <myelin/segment/sliding.hpp>
#include <myelin/spatial/reference.hpp>

namespace spatial_pipeline_test {
using namespace spatial_test;

TEST_CASE("a spatial pipeline streams as it evaluates, and recovers from a NaN") {
    auto x = epoch_samples(2, 7);
    dataset<float> data(hertz{100}, 7);
    const int recording = data.add_recording(x.view());
    for (std::int64_t i = 0; i < 18; ++i) {
        data.add_trial(recording, 40 * i, 40 * (i + 1), i % 2 == 0 ? "left" : "right");
    }
    const auto model = fit(input(data) | spatial::drop{{"ch7"}} | segment::sliding<40>() |
                               spatial::common_average{} | classify::mdm{},
                           data);
    const auto scores = model.apply(x);
    x(50, 6) = x(130, 2) = std::nanf("");
    auto live = model.stream();
    std::size_t count = 0;
    for (std::size_t first = 0; const auto size : test::chunks(x.length(), 60, 1)) {
        live.push(x.slice(first, size), [&](const decision<float>& made) {
            CHECK(made.label == (count == 3 ? no_label : static_cast<int>(count % 2)));
            CHECK((count == 3 || made.scores[0] == scores(count, 0)));
            ++count;
        });
        first += size;
    }
    CHECK(count == 18);
}

} // namespace spatial_pipeline_test
