#include <myelin/select/scale.hpp>

#include <select/rows.hpp>

namespace scale_test {
using namespace select_test;

TEST_CASE_TEMPLATE("scalers match scikit-learn", T, float, double) {
    CHECK(test::error(first_outputs(select::standardize{}, table<T>()), expected("standard")) <
          test::tolerance<T>);
    CHECK(test::error(first_outputs(select::min_max{}, table<T>()), expected("min_max")) <
          test::tolerance<T>);
}

TEST_CASE("a constant feature becomes 0, and a tiny one is stretched") {
    const auto data = rows_of<float>(30, 2, 2, 1, [](double value, double, std::size_t c) {
        return c == 0 ? 0.1 : 1e-14 * value;
    });
    for (const auto& out : {first_outputs(select::standardize{}, data, 30),
                            first_outputs(select::min_max{}, data, 30)}) {
        CHECK(out(7, 0) == 0);
        CHECK(*std::max_element(out.channel(1).begin(), out.channel(1).end()) > 0.99F);
    }
}

TEST_CASE("NaN is refused with its feature's name") {
    const auto data = rows_of(9, 3, 2, 1, [](double value, double, std::size_t c) {
        return c == 2 ? std::nan("") : value;
    });
    CHECK_REFUSED("\"f3\" is NaN", kept_by(select::standardize{}, data));
}

} // namespace scale_test
