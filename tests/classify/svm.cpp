#include "trained.hpp"

#include <myelin/classify/svm.hpp>

namespace svm_test {

using namespace classify_test;

TEST_CASE_TEMPLATE("an SVM gives libsvm's decision values", T, float, double) {
    const auto exact = [](svm_options options) {
        options.tolerance = 1e-6;
        return svm{options};
    };
    CHECK(departure<T>("svm", exact({}), two_classes) < 1e-4);
    CHECK(departure<T>("svm", svm{}, two_classes) < 5e-3);
    CHECK(departure<T>("svm.four", exact({.cost = 10, .gamma = 0.3}), four_classes) < 1e-4);
    CHECK(departure<T>("svm.linear", exact({.form = kernel::linear}), four_classes) < 1e-4);
    CHECK(departure<T>("svm.cubic", exact({.form = kernel::polynomial, .offset = 1})) < 1e-4);
    CHECK(departure<T>("svm.first", exact({.form = kernel::polynomial, .degree = 1, .offset = 1}),
                       two_classes) < 1e-4);
    CHECK(departure<T>("svm.balanced", exact({.weights = {.balanced = true}}), two_classes) < 1e-4);
}

TEST_CASE("the size of the cache changes no bit") {
    const auto training = blobs<float>(150, 5, 2);
    CHECK(trained<float>(svm{{.cache_bytes = 0}}, training).scores(training.rows) ==
          trained<float>(svm{}, training).scores(training.rows));
}

TEST_CASE("an SVM says whether it converged, and refuses what it cannot compute") {
    auto training = blobs<float>(150, 5, 2);
    CHECK(svm{}.fit(training.data()).converged);
    CHECK(!svm{{.iterations = 5}}.fit(training.data()).converged);
    training.rows(3, 1) = 1e10F;
    CHECK_REFUSED("kernel overflows",
                  svm{{.form = kernel::polynomial, .gamma = 1}}.fit(training.data()));
    CHECK_REFUSED("gamma is -1", svm{{.gamma = -1}}.check());
}

} // namespace svm_test
