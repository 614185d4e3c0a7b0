// Seeded classes, and a fitted classifier with its state.
#pragma once

#include <myelin/classify/any_classifier.hpp>

#include <support/support.hpp>

namespace classify_test {

using namespace myelin;
using namespace myelin::classify;

/// Rows with their labels.
template <Sample T>
struct table {
    frame_buffer<T> rows;
    annotations truth;

    examples<T> data() const { return examples<T>::of_rows(frame_buffer<T>(rows), truth); }
};

/// The same as `blobs` in tests/reference/classify.py. Class 0 is twice as common as the others.
template <Sample T = double>
table<T> blobs(std::size_t count, std::size_t width, std::size_t classes, std::uint64_t seed = 1,
               T distance = 0.5) {
    table<T> result{test::noise<T>(count, width, seed), {}};
    for (std::size_t i = 0; i < count; ++i) {
        const auto label = i % (classes + 1) % classes;
        result.truth.labels.push_back(static_cast<int>(label));
        for (std::size_t c = 0; c < width; ++c) {
            result.rows(i, c) += c % classes == label ? distance : 0;
            result.rows(i, c) *= c % 4 == 3 ? 2 : 1;
        }
    }
    return result;
}

template <Sample T>
class trained {
public:
    explicit trained(any_scores<T> fitted, std::size_t classes)
        : step(std::move(fitted)), state_(step.start(memory_)), scores_(classes) {}

    trained(const any_classifier<T>& stage, const examples<T>& data)
        : trained(steps::build<T>(stage, data).step, data.classes().size()) {}

    trained(const any_classifier<T>& stage, const table<T>& data) : trained(stage, data.data()) {}

    verdict<T> choose(std::span<const T> row) { return step.apply(row, scores_, state_); }

    frame_buffer<T> scores(frames<const T> rows) {
        frame_buffer<T> result(rows.length(), scores_.size());
        for (std::size_t i = 0; i < rows.length(); ++i) {
            step.apply(rows.frame(i), result.frame(i), state_);
        }
        return result;
    }

    /// The share of the rows that get `label`, or their own label by default.
    double accuracy(const table<T>& data, int label = no_label) {
        double right = 0;
        for (std::size_t i = 0; i < data.rows.length(); ++i) {
            const int wanted = label == no_label ? data.truth.labels[i] : label;
            right += choose(data.rows.frame(i)).label == wanted ? 1 : 0;
        }
        return right / static_cast<double>(data.rows.length());
    }

    any_scores<T> step;

private:
    heap_arena memory_;
    void* state_;
    std::vector<T> scores_;
};

/// The problems that tests/reference/classify.py solves.
struct problem {
    std::size_t count = 120;
    std::size_t width = 7;
    std::size_t classes = 3;
};

inline constexpr problem two_classes{.classes = 2};
inline constexpr problem four_classes{.classes = 4};
inline constexpr problem wide{.count = 24, .width = 40};

/// How far the scores of 20 new rows are from scikit-learn's.
template <Sample T>
double departure(const std::string& name, const any_classifier<T>& stage, problem size = {}) {
    trained<T> model(stage, blobs<T>(size.count, size.width, size.classes));
    const auto scores = model.scores(blobs<T>(20, size.width, size.classes, 2).rows);
    return test::error(scores, test::reference("classify", name));
}

} // namespace classify_test
