#include <myelin/select/anova.hpp>
#include <myelin/select/forward.hpp>
#include <myelin/select/genetic.hpp>
#include <myelin/select/judge.hpp>
#include <myelin/select/pca.hpp>
#include <myelin/select/picking.hpp>
#include <myelin/select/ranking.hpp>
#include <myelin/select/scale.hpp>

#include <support/support.hpp>

#include <limits>

namespace select_bad_values_test {
using namespace myelin;

// Six rows of two channels, in two classes. Every value is `size` or its negative.
examples<double> rows(double size = 1) {
    frame_buffer<double> x(6, 2);
    for (std::size_t i = 0; i < x.length(); ++i) {
        x(i, 0) = x(i, 1) = i < 3 ? size : -size;
    }
    return examples<double>::of_rows(std::move(x),
                                     {.labels = {0, 1, 0, 1, 0, 1}, .names = {"C3/mav", "C4/mav"}});
}

double no_number(const select::columns& /*chosen*/) {
    return std::numeric_limits<double>::quiet_NaN();
}

TEST_CASE("a selector keeps at least one, and no more than there are") {
    const auto channels = [](std::size_t count) {
        return steps::build<double>(select::best_channels<>{{}, {.count = count}}, rows());
    };
    CHECK_REFUSED("must keep at least 1 feature", select::top_k{0}.check());
    CHECK_REFUSED("must keep at least 1 channel", channels(0));
    CHECK_REFUSED("is to keep 3 channels, but there are 2", channels(3));
    CHECK_REFUSED("is to keep 3 features, but there are 2",
                  select::forward_search(2, select::error_of(rows()), {.count = 3}));
}

TEST_CASE("a position must be that of a feature") {
    CHECK_REFUSED("no feature number 2 among 2",
                  select::picking::of({0, 2}).describe(rows().form()));
    CHECK_REFUSED("no feature number 2 among 2", select::error_of(rows())({0, 2}));
}

TEST_CASE("a search needs features, rivals and errors that can be compared") {
    CHECK_REFUSED("a tournament needs at least 1",
                  select::genetic_options{.tournament = 0}.check());
    CHECK_REFUSED("no feature to search among",
                  select::genetic_search(0, select::error_of(rows())));
    CHECK_REFUSED("the error of a subset of features is NaN", select::genetic_search(2, no_number));
    CHECK_REFUSED("the error of a subset of features is NaN", select::forward_search(2, no_number));
}

TEST_CASE("a variance that overflows is refused as such") {
    constexpr const char* words = "the variance of the feature \"C3/mav\" overflows";
    const auto huge = rows(1e200);
    CHECK_REFUSED(words, select::f_test(huge));
    CHECK_REFUSED(words, select::standardize{}.fit(huge));
    CHECK_REFUSED(words, select::pca{{.standardize = true}}.fit(huge));
    // Each feature's squares add up to 1.5e308, so only their total overflows.
    CHECK_REFUSED("the features' variance overflows", select::pca{}.fit(rows(5e153)));
}

TEST_CASE("nothing is learned without a labelled example") {
    const auto unlabelled = examples<double>::of_rows(test::noise(1, 2), {{no_label}});
    CHECK_REFUSED("there is no labelled training window", select::f_test(rows().subset({})));
    CHECK_REFUSED("no labelled training window that is free of gaps", select::f_test(unlabelled));
}

} // namespace select_bad_values_test
