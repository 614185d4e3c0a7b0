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

    const layout& form() const { return form_; }
    const std::vector<std::string>& classes() const { return classes_; }
    std::size_t size() const { return items_.size(); }
    std::size_t width() const { return form_.width(); }

    frames<const T> window(std::size_t i) const { return items_[i].value.data; }
    std::span<const T> row(std::size_t i) const { return window(i).frame(0); }
    const packet<T>& at(std::size_t i) const { return items_[i].value; }
    const origin& truth(std::size_t i) const { return items_[i].truth; }

    /// The class of a labelled example, as an index. A stage's `fit` sees only such examples.
    std::size_t label(std::size_t i) const { return static_cast<std::size_t>(truth(i).label); }

    /// Adds a view, which must outlive the examples unless its owner is given to `keep`.
    void add(const packet<T>& value, const origin& known) { items_.push_back({value, known}); }

    examples& keep(std::shared_ptr<const void> owner) {
        owners_.push_back(std::move(owner));
        return *this;
    }

    /// No examples, but the same classes and the same numbers kept alive.
    examples emptied(layout form) const {
        examples result(std::move(form), classes_);
        result.owners_ = owners_;
        return result;
    }

    /// The examples at these positions, in this order; repeats are allowed.
    examples subset(std::span<const std::size_t> positions) const {
        auto result = emptied(form_);
        result.items_.reserve(positions.size());
        for (const auto i : positions) {
            result.items_.push_back(items_.at(i));
        }
        return result;
    }

    /// Those that are labelled and valid.
    examples usable() const {
        auto result = *this;
        std::erase_if(result.items_, [](const item& each) {
            return each.truth.label == no_label || !each.value.when.valid;
        });
        return result;
    }

    /// One entry for each trial, by rising trial number.
    std::vector<origin> trials() const {
        std::vector<origin> all;
        for (const auto& each : items_) {
            if (each.truth.trial >= 0 && (all.empty() || all.back().trial != each.truth.trial)) {
                all.push_back(each.truth);
            }
        }
        std::sort(all.begin(), all.end(), [](auto a, auto b) { return a.trial < b.trial; });
        const auto same = [](auto a, auto b) { return a.trial == b.trial; };
        all.erase(std::unique(all.begin(), all.end(), same), all.end());
        return all;
    }

    /// The examples of these trials. With `context`, the rest of their recordings too, unlabelled.
    examples only(std::span<const origin> chosen, bool context = false) const {
        std::vector<int> ids;
        std::vector<int> recordings;
        for (const auto& each : chosen) {
            ids.push_back(each.trial);
            recordings.push_back(each.recording);
        }
        std::sort(ids.begin(), ids.end());
        std::sort(recordings.begin(), recordings.end());
        auto result = emptied(form_);
        for (const auto& [value, known] : items_) {
            if (std::binary_search(ids.begin(), ids.end(), known.trial)) {
                result.add(value, known);
            } else if (context &&
                       std::binary_search(recordings.begin(), recordings.end(), known.recording)) {
                result.add(value, {.recording = known.recording});
            }
        }
        return result;
    }

    /// How many examples each class has.
    std::vector<std::size_t> class_counts() const {
        std::vector<std::size_t> counts(classes_.size());
        for (std::size_t i = 0; i < size(); ++i) {
            if (truth(i).label != no_label) {
                ++counts.at(label(i));
            }
        }
        return counts;
    }

    /// A copy of the feature rows, for the decompositions in linalg.hpp.
    linalg::matrix to_matrix() const {
        linalg::matrix rows(size(), width());
        for (std::size_t i = 0; i < size(); ++i) {
            std::copy_n(row(i).data(), width(), rows.row(i).data());
        }
        return rows;
    }

private:
    struct item {
        packet<T> value;
        origin truth;
    };

    static std::vector<std::string> names_or(const annotations& truth, std::string_view prefix,
                                             std::size_t count) {
        require(truth.names.empty() || truth.names.size() == count, truth.names.size(),
                " names were given for ", count, " columns");
        return truth.names.empty() ? numbered(prefix, count) : truth.names;
    }

    static examples cut_from(frames<const T> all, const layout& form, const annotations& truth) {
        const auto count = truth.labels.size();
        require(form.length > 0 && all.length() == count * form.length, count,
                " labels were given for ", all.length(), " rows, in examples of ", form.length);
        require(truth.groups.empty() || truth.groups.size() == count, truth.groups.size(),
                " groups were given for ", count, " examples");
        examples result(form, truth.classes);
        for (std::size_t i = 0; i < count; ++i) {
            const int label = truth.labels[i];
            const auto limit = truth.classes.empty() ? 65536 : truth.classes.size();
            require(label >= no_label && label < static_cast<int>(limit), "example ", i,
                    " has the label ", label, "; labels run from 0 to ", limit - 1);
            while (static_cast<int>(result.classes_.size()) <= label) {
                result.classes_.push_back(text(result.classes_.size()));
            }
            const int group = truth.groups.empty() ? 0 : truth.groups[i];
            const auto first = i * form.length;
            const stamp when{static_cast<std::int64_t>(first),
                             static_cast<std::int64_t>(first + form.length)};
            result.add({all.slice(first, form.length), when, {}},
                       {label, group, label == no_label ? -1 : static_cast<int>(i), group});
        }
        return result;
    }

    layout form_;
    std::vector<std::string> classes_;
    std::vector<item> items_;
    std::vector<std::shared_ptr<const void>> owners_;
};

} // namespace myelin::inline MYELIN_TARGET
