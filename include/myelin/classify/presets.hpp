// The 28 presets of MATLAB's Classification Learner that Değirmenci, Yüce and İşler compare.
// docs/classifiers.md lists their settings, and where those are our choice.
#pragma once

#include <myelin/classify/any_classifier.hpp>
#include <myelin/classify/bagging.hpp>
#include <myelin/classify/boost.hpp>
#include <myelin/classify/forest.hpp>
#include <myelin/classify/knn.hpp>
#include <myelin/classify/lda.hpp>
#include <myelin/classify/mlp.hpp>
#include <myelin/classify/naive_bayes.hpp>
#include <myelin/classify/qda.hpp>
#include <myelin/classify/svm.hpp>
#include <myelin/core/sequence.hpp>
#include <myelin/select/scale.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// What all presets let you choose.
struct preset_options {
    std::uint64_t seed = 1;  ///< For the ensembles and the networks.
    class_weights weights{}; ///< As each family takes them.
};

namespace detail {

enum class family : std::uint8_t {
    tree,
    lda,
    qda,
    kernel_bayes,
    polynomial_svm,
    gaussian_svm,
    knn,
    cosine_knn,
    cubic_knn,
    weighted_knn,
    adaboost,
    rusboost,
    bagged_trees,
    subspace_lda,
    subspace_knn,
    network,
};

struct preset_entry {
    std::string_view name;
    family learner;
    double size = 0; // The splits, degree, kernel scale, neighbours or units.
    std::size_t layers = 1;
};

inline constexpr std::array<preset_entry, 28> presets{{
    {"fine-tree", family::tree, 100},
    {"medium-tree", family::tree, 20},
    {"coarse-tree", family::tree, 4},
    {"linear-discriminant", family::lda},
    {"quadratic-discriminant", family::qda},
    {"kernel-naive-bayes", family::kernel_bayes},
    {"linear-svm", family::polynomial_svm, 1},
    {"quadratic-svm", family::polynomial_svm, 2},
    {"cubic-svm", family::polynomial_svm, 3},
    {"fine-gaussian-svm", family::gaussian_svm, 0.25},
    {"medium-gaussian-svm", family::gaussian_svm, 1},
    {"coarse-gaussian-svm", family::gaussian_svm, 4},
    {"fine-knn", family::knn, 1},
    {"medium-knn", family::knn, 10},
    {"coarse-knn", family::knn, 100},
    {"cubic-knn", family::cubic_knn, 10},
    {"cosine-knn", family::cosine_knn, 10},
    {"weighted-knn", family::weighted_knn, 10},
    {"boosted-trees", family::adaboost},
    {"bagged-trees", family::bagged_trees},
    {"rusboosted-trees", family::rusboost},
    {"subspace-discriminant", family::subspace_lda},
    {"subspace-knn", family::subspace_knn},
    {"narrow-network", family::network, 10},
    {"medium-network", family::network, 25},
    {"wide-network", family::network, 100},
    {"bilayered-network", family::network, 10, 2},
    {"trilayered-network", family::network, 10, 3},
}};

// The inner any_classifier lets one sequence type serve every classifier.
template <Sample T>
any_classifier<T> standardized(const any_classifier<T>& inner) {
    return select::standardize{} | inner;
}

inline knn knn_preset(const preset_entry& entry, const class_weights& weights) {
    knn result{
        {.k = static_cast<std::size_t>(entry.size), .allow_fewer = true, .weights = weights}};
    if (entry.learner == family::cosine_knn) {
        result.options.distance = metric::cosine;
    } else if (entry.learner == family::cubic_knn) {
        result.options.distance = metric::minkowski;
    } else if (entry.learner == family::weighted_knn) {
        result.options.votes = voting::inverse_square;
    }
    return result;
}

template <Sample T>
any_classifier<T> build_preset(const preset_entry& entry, const preset_options& options) {
    const auto& [seed, weights] = options;
    const auto size = static_cast<std::size_t>(entry.size);
    switch (entry.learner) {
    case family::tree:
        return tree{{.limits = {.splits = size}, .weights = weights}};
    case family::lda:
        return lda{{.weights = weights}};
    case family::qda:
        return qda{{.weights = weights}};
    case family::kernel_bayes:
        return naive_bayes{{.form = density::kernel, .weights = weights}};
    case family::polynomial_svm:
        return standardized<T>(
            svm{{.form = kernel::polynomial, .degree = size, .offset = 1, .weights = weights}});
    case family::gaussian_svm:
        return standardized<T>(svm{{.scale = entry.size, .weights = weights}});
    case family::adaboost:
    case family::rusboost:
        return boosted_trees{{.method = boosting::m1_or_m2,
                              .undersample = entry.learner == family::rusboost,
                              .seed = seed,
                              .weights = weights}};
    case family::bagged_trees:
        return forest{{.trees = 30, .seed = seed, .weights = weights}};
    case family::subspace_lda:
        return subspaces(any_classifier<T>(lda{{.weights = weights}}), {.seed = seed});
    case family::subspace_knn:
        return standardized<T>(
            subspaces(any_classifier<T>(knn{{.k = 1, .weights = weights}}), {.seed = seed}));
    case family::network:
        return standardized<T>(mlp{{.hidden = std::vector<std::size_t>(entry.layers, size),
                                    .method = optimizer::lbfgs,
                                    .penalty = 0,
                                    .epochs = 1000,
                                    .tolerance = 1e-6,
                                    .seed = seed,
                                    .weights = weights}});
    default:
        return standardized<T>(knn_preset(entry, weights));
    }
}

} // namespace detail

/// The names that `preset` takes, family by family.
inline std::vector<std::string> preset_names() {
    std::vector<std::string> names;
    names.reserve(detail::presets.size());
    for (const auto& entry : detail::presets) {
        names.emplace_back(entry.name);
    }
    return names;
}

/// A preset by its name, such as "fine-tree", with the scaling that it needs.
template <Sample T>
any_classifier<T> preset(std::string_view name, const preset_options& options = {}) {
    std::string known;
    for (const auto& entry : detail::presets) {
        if (entry.name == name) {
            return detail::build_preset<T>(entry, options);
        }
        known += text(known.empty() ? "" : ", ", entry.name);
    }
    fail("there is no classifier preset \"", name, "\"; there are ", known);
}

} // namespace myelin::inline MYELIN_TARGET::classify
