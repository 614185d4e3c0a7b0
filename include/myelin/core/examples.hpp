// Labelled windows, feature rows or decisions: what stages learn from, and what evaluation scores.
#pragma once

#include <myelin/core/frame_buffer.hpp>
#include <myelin/core/layout.hpp>
#include <myelin/core/matrix.hpp>
#include <myelin/core/results.hpp>

#include <algorithm>
#include <memory>

namespace myelin::inline MYELIN_TARGET {

/// What an example is known to be. Splits never part the examples of one trial.
struct origin {
    int label = no_label;
    int group = 0;  ///< The repetition, run or person.
    int trial = -1; ///< -1 outside every trial.
    int recording = 0;
};

/// The truth about examples that are given directly. Only `labels` is needed.
struct annotations {
    std::vector<int> labels{};          ///< From 0, one for each example.
    std::vector<int> groups{};          ///< By default all are in group 0.
    std::vector<std::string> classes{}; ///< By default "0", "1" and so on.
    std::vector<std::string> names{};   ///< Of the features or channels.
};

/// A list of views with their labels. Copies and subsets share the numbers.
template <Sample T>
class examples {
public:
    using value_type = T;

    examples(layout form, std::vector<std::string> classes)
        : form_(std::move(form)), classes_(std::move(classes)) {}

    /// One example in each row, each a trial of its own. The rows must outlive the examples.
    static examples of_rows(frames<const T> rows, const annotations& truth) {
        return cut_from(rows, {hertz{}, names_or(truth, "f", rows.channels())}, truth);
    }

    /// Windows of one length, laid end to end. The samples must outlive the examples.
    static examples of_windows(frames<const T> samples, std::size_t length, hertz rate,
                               const annotations& truth) {
        require_rate(rate);
        return cut_from(samples, {rate, names_or(truth, "ch", samples.channels()), length}, truth);
    }

    /// The same, taking over the numbers.
    static examples of_rows(frame_buffer<T>&& rows, const annotations& truth) {
        const auto owned = std::make_shared<const frame_buffer<T>>(std::move(rows));
        return std::move(of_rows(owned->view(), truth).keep(owned));
    }
    static examples of_windows(frame_buffer<T>&& samples, std::size_t length, hertz rate,
                               const annotations& truth) {
        const auto owned = std::make_shared<const frame_buffer<T>>(std::move(samples));
        return std::move(of_windows(owned->view(), length, rate, truth).keep(owned));
    }

    /// The rate, names and length.
    const layout& form() const { return form_; }
    /// The names that labels index.
    const std::vector<std::string>& classes() const { return classes_; }
    /// How many examples there are.
    std::size_t size() const { return items_.size(); }
    /// The channels, features or classes of each.
    std::size_t width() const { return form_.width(); }

    /// The samples of a window.
    frames<const T> window(std::size_t i) const { return items_[i].value.data; }
    /// The features, or the scores of a decision.
    std::span<const T> row(std::size_t i) const { return window(i).frame(0); }
    /// The same with its stamp and choice.
    const packet<T>& at(std::size_t i) const { return items_[i].value; }
    /// Its label, group, trial and recording.
    const origin& truth(std::size_t i) const { return items_[i].truth; }

    /// The class of a labelled example, as an index. A stage's `fit` sees only such examples.
    std::size_t label(std::size_t i) const { return static_cast<std::size_t>(truth(i).label); }

    /// Adds a view, which must outlive the examples unless its owner is given to `keep`.
    /// Its label must be one of the classes, and if it is valid, its shape that of the layout.
    void add(const packet<T>& value, const origin& known);

    /// Keeps the owner of some views alive.
    examples& keep(std::shared_ptr<const void> owner);

    /// No examples, but the same classes and the same numbers kept alive.
    examples emptied(layout form) const;

    /// The examples at these positions, in this order; repeats are allowed.
    examples subset(std::span<const std::size_t> positions) const;

    /// Those that are labelled and valid.
    examples usable() const;

    /// One entry for each trial, by rising trial number.
    std::vector<origin> trials() const;

    /// The examples of these trials. With `context`, the rest of their recordings too, unlabelled.
    examples only(std::span<const origin> chosen, bool context = false) const;

    /// How many examples each class has.
    std::vector<std::size_t> class_counts() const;

    /// A copy of the feature rows, for the decompositions in linalg.hpp.
    linalg::matrix to_matrix() const;

private:
    struct item {
        packet<T> value;
        origin truth;
    };

    static std::vector<std::string> names_or(const annotations& truth, std::string_view prefix,
                                             std::size_t count);

    static examples cut_from(frames<const T> all, const layout& form, const annotations& truth);

    layout form_;
    std::vector<std::string> classes_;
    std::vector<item> items_;
    std::vector<std::shared_ptr<const void>> owners_;
};

} // namespace myelin::inline MYELIN_TARGET

#if MYELIN_HEADER_ONLY
#include <myelin/core/detail/examples_definitions.hpp>
#endif
