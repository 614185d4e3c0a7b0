#include <myelin/select/pca.hpp>

#include <select/rows.hpp>

namespace pca_test {
using namespace select_test;

TEST_CASE_TEMPLATE("components match scikit-learn", T, float, double) {
    const auto error = [](const select::pca_options& options, const std::string& name) {
        return test::error(first_outputs(select::pca{options}, table<T>()), expected(name));
    };
    CHECK(error({.components = 3}, "pca_3") < test::tolerance<T>);
    CHECK(error({.variance = 0.8}, "pca_80") < test::tolerance<T>);
    CHECK(error({.components = 2, .standardize = true, .whiten = true}, "pca_white") <
          test::tolerance<T>);
    CHECK(test::error(select::pca{}.fit(table<T>()).explained, expected("pca_shares")) <
          test::tolerance<T>);
    // Six rows span five directions, however many features they have.
    CHECK(test::error(first_outputs(select::pca{}, table<T>(6, 19), 6), expected("pca_wide")) <
          test::tolerance<T>);
}

TEST_CASE("components are added until one explains too little") {
    const std::span shares = expected("pca_shares");
    const select::pca rule{{.least_share = (shares[2] + shares[3]) / 2}};
    CHECK(kept_by(rule, table()) == names{"pc1", "pc2", "pc3"});
    CHECK(kept_by(select::pca{{.least_share = 1}}, table()) == names{"pc1"});
}

TEST_CASE("constant and duplicate features add no component") {
    const auto data = rows_of(30, 4, 3, 1, [](double value, double label, std::size_t c) {
        return std::array{value, label, label, 0.1}[c];
    });
    CHECK(kept_by(select::pca{{.standardize = true, .whiten = true}}, data).size() == 2);
    const auto flat = rows_of(9, 2, 3, 1, [](double, double, std::size_t) { return 0.1; });
    CHECK_REFUSED("every feature is constant", kept_by(select::pca{}, flat));
    CHECK_REFUSED("is 95", kept_by(select::pca{{.variance = 95}}, data));
    CHECK_REFUSED("keep 5 components", kept_by(select::pca{{.components = 5}}, data));
}

} // namespace pca_test
