#include <myelin/select/any_selector.hpp>

#include <select/rows.hpp>

namespace picking_test {
using namespace select_test;

TEST_CASE("features are picked by name or pattern, each once") {
    const layout in{{}, {"C3/mav", "C4/mav", "C3/ar.1", "C4/ar.1"}};
    CHECK(select::columns_named(in, {"C4/*", "*/mav"}) == select::columns{1, 3, 0});
    CHECK(select::columns_named(in, {"*3*.*"}) == select::columns{2});
    CHECK(steps::build<float>(select::named{"C4/mav", "C3/mav"}, in).output.names ==
          names{"C4/mav", "C3/mav"});
    CHECK_REFUSED("no feature is called \"C3\"", select::columns_named(in, {"C3"}));
}

TEST_CASE("a choice made at run time gives the bits of its stages") {
    const auto data = table();
    const auto with = [&](std::string_view name) {
        return first_outputs(select::preset<double>(name), data);
    };
    const select::pca rule{{.least_share = 0.05, .standardize = true}};
    CHECK(with("all")(4, 6) == data.row(4)[6]);
    CHECK(with("anova") == first_outputs(select::anova{}, data));
    CHECK(with("pca") == first_outputs(rule, data));
    CHECK(with("anova-pca") == first_outputs(select::anova{} | rule, data));
    CHECK(kept_by(select::any_selector<double>(select::named{"f2"}), data) == names{"f2"});
    CHECK_REFUSED("there are all, anova", with("lasso"));
}

} // namespace picking_test
