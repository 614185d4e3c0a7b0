// Tables of features for the tests of selection.
#pragma once

#include <myelin/core/model.hpp>

#include <support/support.hpp>

namespace select_test {
using namespace myelin;

using names = std::vector<std::string>;

/// Noise changed by `shape(value, label, column)`. Classes take turns, in three groups.
template <Sample T = double>
examples<T> rows_of(std::size_t rows, std::size_t width, std::size_t classes, std::uint64_t seed,
                    const std::function<double(double, double, std::size_t)>& shape,
                    names features = {}) {
    auto x = test::noise<double>(rows, width, seed);
    annotations truth{.names = std::move(features)};
    for (std::size_t i = 0; i < rows; ++i) {
        truth.labels.push_back(static_cast<int>(i % classes));
        truth.groups.push_back(static_cast<int>(i / classes % 3));
        for (std::size_t c = 0; c < width; ++c) {
            x(i, c) = shape(x(i, c), truth.labels.back(), c);
        }
    }
    return examples<T>::of_rows(frame_buffer<T>::copy_of(x), truth);
}

/// The same numbers as `table` in tests/reference/selection.py.
template <Sample T = double>
examples<T> table(std::size_t rows = 60, std::size_t width = 7, std::size_t classes = 3) {
    return rows_of<T>(rows, width, classes, 5, [](double value, double label, std::size_t c) {
        return (value * static_cast<double>(1 + (c % 3))) +
               (label * static_cast<double>(c % 4) / 4) + static_cast<double>(c);
    });
}

/// What a stage that is fitted to all rows gives for the first few.
template <Transform S, Sample T>
frame_buffer<T> first_outputs(const S& stage, const examples<T>& data, std::size_t rows = 5) {
    const auto built = steps::build<T>(stage, data);
    heap_arena memory;
    auto state = steps::start(built.step, memory);
    frame_buffer<T> out(rows, built.output.width());
    for (std::size_t i = 0; i < rows; ++i) {
        steps::apply(built.step, data.row(i), out.frame(i), state);
    }
    return out;
}

template <Transform S>
names kept_by(const S& stage, const examples<double>& data) {
    return steps::build<double>(stage, data).output.names;
}

inline const std::vector<double>& expected(const std::string& name) {
    return test::reference("selection", name);
}

} // namespace select_test
