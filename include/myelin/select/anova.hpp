// One-way analysis of variance of each feature, as scikit-learn's f_classif, and selection by it.
// The p-values take rows as independent: overlapping windows make them too small.
#pragma once

#include <myelin/evaluate/detail/distributions.hpp>
#include <myelin/select/picking.hpp>

namespace myelin::inline MYELIN_TARGET::select {

/// A value for each feature. A constant feature has F = 0 and p = 1; one that is constant within
/// each class but not between them has F = ∞ and p = 0.
struct f_statistics {
    std::vector<double> f; ///< The variance between the classes over that within them.
    std::vector<double> p; ///< The chance of so high an F where the means are equal.
};

/// Tests whether each feature's mean differs between the classes that occur.
template <Sample T>
f_statistics f_test(const examples<T>& all) {
    const auto data =
        myelin::detail::checked_for_training(all, "ANOVA", kind::features, kind::features);
    const auto width = data.width();
    std::vector<double> counts(data.classes().size());
    linalg::matrix means(counts.size(), width);
    std::vector<double> within(width);
    const auto origin_row = data.row(0); // Measuring from it keeps a constant feature at exactly 0.
    for (std::size_t i = 0; i < data.size(); ++i) {
        const auto mean = means.row(data.label(i));
        const double weight = 1 / ++counts[data.label(i)];
        const auto row = data.row(i);
        for (std::size_t c = 0; c < width; ++c) {
            const double value = static_cast<double>(row[c]) - origin_row[c];
            const double step = value - mean[c];
            mean[c] += step * weight;
            within[c] += step * (value - mean[c]);
        }
    }
    const auto rows = static_cast<double>(data.size());
    const auto classes = static_cast<double>(
        std::count_if(counts.begin(), counts.end(), [](double count) { return count > 0; }));
    require(classes > 1, "ANOVA needs two classes or more, but the only class is \"",
            data.classes()[data.label(0)], "\"");
    require(rows > classes, "ANOVA needs more examples than classes, but has ", rows, " of each");
    f_statistics result;
    for (std::size_t c = 0; c < width; ++c) {
        double grand = 0;
        for (std::size_t k = 0; k < counts.size(); ++k) {
            grand += counts[k] * means(k, c) / rows;
        }
        double between = 0;
        for (std::size_t k = 0; k < counts.size(); ++k) {
            between += counts[k] * (means(k, c) - grand) * (means(k, c) - grand);
        }
        require(std::isfinite(between + within[c]), "the variance of the feature \"",
                data.form().names[c], "\" overflows");
        const double unbounded = between > 0 ? std::numeric_limits<double>::infinity() : 0;
        result.f.push_back(within[c] > 0 ? between / (classes - 1) / (within[c] / (rows - classes))
                                         : unbounded);
        result.p.push_back(evaluate::detail::f_tail(result.f.back(), classes - 1, rows - classes));
    }
    return result;
}

namespace detail {

inline picking highest(const std::vector<double>& scores, std::size_t count) {
    auto order = by_falling(scores);
    order.resize(count);
    std::sort(order.begin(), order.end());
    return picking::of(order);
}

} // namespace detail

/// The options of `anova`.
struct anova_options {
    double alpha = 0.05;      ///< Above 0 and at most 1.
    std::size_t at_least = 1; ///< If fewer pass, this many with the highest F; with 0, an error.
};

/// Keeps the features whose p-value is below `alpha`, in their order.
struct anova {
    static constexpr std::string_view name = "select::anova";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::features;

    anova_options options;

    void check() const {
        require(options.alpha > 0 && options.alpha <= 1, "the alpha of ", name, " is ",
                options.alpha, "; it must be above 0 and at most 1");
    }

    template <Sample T>
    picking fit(const examples<T>& data) const {
        require(options.at_least <= data.width(), name, " is to keep at least ", options.at_least,
                " features, but there are ", data.width());
        const auto [f, p] = f_test(data);
        const auto passed = static_cast<std::size_t>(
            std::count_if(p.begin(), p.end(), [&](double each) { return each < options.alpha; }));
        require(passed > 0 || options.at_least > 0, name, " found no feature with p below ",
                options.alpha, "; the least is ", *std::min_element(p.begin(), p.end()));
        return detail::highest(f, (std::max)(passed, options.at_least));
    }
};

/// Keeps the `count` features with the highest F, in their order. A tie goes to the first.
struct top_k {
    static constexpr std::string_view name = "select::top_k";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::features;

    std::size_t count = 10; ///< From 1 to the number of features.

    void check() const { require(count > 0, name, " must keep at least 1 feature"); }

    template <Sample T>
    picking fit(const examples<T>& data) const {
        require(count <= data.width(), name, " is to keep ", count, " features, but there are ",
                data.width());
        return detail::highest(f_test(data).f, count);
    }
};

} // namespace myelin::inline MYELIN_TARGET::select
