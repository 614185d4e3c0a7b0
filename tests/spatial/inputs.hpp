// The inputs of tests/reference/spatial.py, and a way to run a step without a pipeline.
#pragma once

#include <myelin/core/archive.hpp>
#include <myelin/core/steps.hpp>
#include <support/support.hpp>

namespace spatial_test {
using namespace myelin;

inline const std::vector<double>& expected(const std::string& name) {
    return test::reference("spatial", name);
}

// 18 epochs of 40 frames, end to end. Each class has a strong channel and a response of its own.
inline frame_buffer<float> epoch_samples(std::size_t classes, std::size_t channels = 6) {
    auto x = test::noise(720, channels, 3);
    for (std::size_t t = 0; t < x.length(); ++t) {
        const auto label = t / 40 % classes;
        x(t, label) *= 2;
        x(t, 5) += t % 40 / 8 == label + 1 ? 1 : 0;
        for (auto c = channels - 1; c > 0; --c) {
            x(t, c) += x(t, c - 1) / 2;
        }
    }
    return frame_buffer<float>::copy_of(x);
}

template <Sample T>
examples<T> labelled(const frame_buffer<float>& x, int classes) {
    annotations truth;
    for (int i = 0; i < 18; ++i) {
        truth.labels.push_back(i % classes);
    }
    return examples<T>::of_windows(frame_buffer<T>::copy_of(x), 40, hertz{100}, truth);
}

template <Sample T>
examples<T> epochs(int classes) {
    return labelled<T>(epoch_samples(static_cast<std::size_t>(classes)), classes);
}

// The same examples under another layout, each window changed by `part`.
template <Sample T, class Part>
examples<T> recut(const examples<T>& data, const layout& form, const Part& part) {
    auto result = data.emptied(form);
    for (std::size_t i = 0; i < data.size(); ++i) {
        result.add({part(data.window(i), i), {}, {}}, data.truth(i));
    }
    return result;
}

template <Sample T>
examples<T> in_bands(const examples<T>& data, std::size_t bands) {
    auto form = data.form();
    form.bands = bands;
    return recut(data, form, [](frames<const T> x, std::size_t) { return x; });
}

template <Sample T>
examples<T> columns_of(const examples<T>& data, std::size_t first, std::size_t count) {
    return recut(data, data.form().renamed(numbered("ch", count)),
                 [&](frames<const T> x, std::size_t) { return x.columns(first, count); });
}

// A copy made through `fields` alone, as a model file makes it.
template <class Step>
Step rebuilt(const Step& step) {
    Step copy{};
    archive::load(archive::save(step), copy);
    return copy;
}

// Fits a stage, and gives a row of features or scores for each example. Running may not allocate.
template <DeclaredStage S, Sample T>
frame_buffer<T> rows(const S& stage, const examples<T>& data) {
    const auto built = steps::build<T>(stage, data);
    const auto step = rebuilt(built.step);
    heap_arena memory;
    auto state = steps::start(step, memory);
    frame_buffer<T> out(data.size(), built.output.width());
    const auto allocated = test::allocations([&] {
        for (std::size_t i = 0; i < data.size(); ++i) {
            steps::apply(step, data.window(i), out.frame(i), state);
        }
    });
    CHECK(allocated == 0);
    return out;
}

} // namespace spatial_test
