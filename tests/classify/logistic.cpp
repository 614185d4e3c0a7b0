#include "trained.hpp"

#include <myelin/classify/logistic.hpp>

namespace logistic_test {

using namespace classify_test;

TEST_CASE_TEMPLATE("logistic regression gives scikit-learn's probabilities", T, float, double) {
    CHECK(departure<T>("logistic", logistic{}) < 1e-4);
    CHECK(departure<T>("logistic.two", logistic{{.cost = 0.1}}, two_classes) < 1e-4);
    CHECK(departure<T>("logistic.balanced", logistic{{.weights = {.balanced = true}}}) < 1e-4);
    CHECK(departure<T>("logistic.wide", logistic{}, wide) < 1e-4);
    CHECK_REFUSED("the cost is 0; it must be finite and above 0", logistic{{.cost = 0}}.check());
}

} // namespace logistic_test
