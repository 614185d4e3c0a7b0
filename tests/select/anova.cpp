#include <myelin/select/anova.hpp>

#include <select/rows.hpp>

namespace anova_test {
using namespace select_test;

TEST_CASE_TEMPLATE("F and p match scikit-learn", T, float, double) {
    auto [f, p] = select::f_test(table<T>());
    CHECK(test::error(f, expected("f")) < test::tolerance<T>);
    std::transform(p.begin(), p.end(), p.begin(), [](double each) { return std::log(each); });
    CHECK(test::error(p, expected("log_p")) < test::tolerance<T>);
}

TEST_CASE("the features that pass keep their names, order and values") {
    names passing;
    for (std::size_t c = 0; c < 7; ++c) {
        if (expected("log_p")[c] < std::log(0.05)) {
            passing.push_back(text("f", c + 1));
        }
    }
    REQUIRE(passing.size() > 1);
    CHECK(kept_by(select::anova{}, table()) == passing);
    CHECK(kept_by(select::top_k{passing.size()}, table()) == passing);
    CHECK(first_outputs(select::top_k{1}, table())(2, 0) == table().row(2)[3]);
}

TEST_CASE("when none passes, the best is kept or the fit is refused") {
    CHECK(kept_by(select::anova{{.alpha = 1e-100}}, table()) == names{"f4"});
    CHECK_REFUSED("no feature with p below", kept_by(select::anova{{1e-100, 0}}, table()));
}

TEST_CASE("constant features never pass, and perfect ones always do") {
    const auto data = rows_of(30, 2, 3, 1, [](double, double label, std::size_t c) {
        return c == 0 ? 0.1 : 0.1 * label;
    });
    CHECK(select::f_test(data).p == std::vector<double>{1, 0});
}

TEST_CASE("impossible requests are refused") {
    CHECK_REFUSED("only class is \"0\"", select::f_test(table(9, 2, 1)));
    CHECK_REFUSED("more examples than classes", select::f_test(table(3, 2, 3)));
    CHECK_REFUSED("keep 8 features, but there are 7", kept_by(select::top_k{8}, table()));
    CHECK_REFUSED("alpha", kept_by(select::anova{{.alpha = 0}}, table()));
}

} // namespace anova_test
