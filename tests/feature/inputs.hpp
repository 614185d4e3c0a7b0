// The inputs of tests/reference/features.py, and the checks that every feature must pass.
#pragma once

#include <myelin/core/vector_math.hpp>
#include <myelin/feature/set.hpp>
#include <support/support.hpp>

namespace feature_test {
using namespace myelin;

// "smooth" has no two equal samples; "myo" has small integers, with many zeros and flat runs.
template <Sample T>
frame_buffer<T> input(const std::string& name, std::size_t channels = 3) {
    const auto white = test::noise(151, channels, 5);
    frame_buffer<T> x(150, channels);
    for (std::size_t t = 0; t < x.length(); ++t) {
        for (std::size_t c = 0; c < channels; ++c) {
            const double now = white(t + 1, c);
            x(t, c) = static_cast<T>(name == "myo" ? std::trunc((3 * now) + white(t, c))
                                                   : (2 * now) + white(t, c));
        }
    }
    return x;
}

// Compares each value of the three channels apart, so that a large one hides no small one.
inline void check_rows(const std::vector<double>& got, const std::string& name, double tolerance,
                       std::size_t skipped = dynamic) {
    const std::span expected = test::reference("features", name);
    REQUIRE(got.size() == expected.size());
    for (std::size_t row = 0; row < got.size() / 3; ++row) {
        INFO(name, ", value ", row);
        if (row != skipped) {
            CHECK(test::error(std::span(got).subspan(3 * row, 3), expected.subspan(3 * row, 3)) <
                  tolerance);
        }
    }
}

template <Sample T>
using extractor = std::function<std::vector<T>(frames<const T>)>;

// Also checks that running the feature allocates nothing.
template <Sample T, Feature F>
extractor<T> extractor_of(const F& feature) {
    return [feature](frames<const T> x) {
        const auto built = steps::build<T>(
            stage_of<F>{feature}, layout{hertz{1}, numbered("ch", x.channels()), x.length()});
        heap_arena memory;
        auto state = steps::start(built.step, memory);
        std::vector<T> values(built.output.width());
        bool accepted = false;
        CHECK(test::allocations([&] {
                  accepted = steps::compute(built.step, x, std::span<T>(values), state);
              }) == 0);
        CHECK(accepted);
        return values;
    };
}

// A channel's values do not depend on its lane or its neighbours, and flat windows stay finite.
template <Sample T>
void check_channels(const extractor<T>& extract) {
    const auto wide = input<T>("smooth", 65);
    const auto x = wide.slice(0, 37).columns(1, 64);
    std::vector<std::vector<T>> alone;
    alone.reserve(x.channels());
    for (std::size_t c = 0; c < x.channels(); ++c) {
        alone.push_back(extract(frame_buffer<T>::copy_of(x.columns(c, 1))));
    }
    for (const auto count : test::channel_counts) {
        std::vector<T> expected;
        for (std::size_t k = 0; k < alone[0].size(); ++k) {
            for (std::size_t c = 0; c < count; ++c) {
                expected.push_back(alone[c][k]);
            }
        }
        CHECK(extract(x.columns(0, count)) == expected);
    }
    for (const double level : {0.0, 0.1, -50000.0}) {
        const auto values = extract(view(std::vector<T>(37, static_cast<T>(level))));
        CHECK(simd::all_finite<T>(values));
    }
}

template <Sample T>
void check_feature(const extractor<T>& extract, const std::string& name,
                   std::size_t skipped_for_myo = dynamic) {
    check_rows(test::flat(extract(input<T>("smooth"))), "smooth." + name, test::tolerance<T>);
    check_rows(test::flat(extract(input<T>("myo"))), "myo." + name, test::tolerance<T>,
               skipped_for_myo);
    check_channels(extract);
}

template <Feature F>
std::vector<double> of(const F& feature, const std::vector<double>& x) {
    return feature::apply(x, hertz{1000}, feature);
}

template <Feature F>
std::vector<std::string> names_of(const F& feature, std::size_t length = 50) {
    return steps::build<double>(stage_of<F>{feature}, layout{hertz{1}, {"C3", "C4"}, length})
        .output.names;
}

} // namespace feature_test
