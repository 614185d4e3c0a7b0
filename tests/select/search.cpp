#include <myelin/classify/lda.hpp>
#include <myelin/select/forward.hpp>
#include <myelin/select/genetic.hpp>
#include <myelin/select/ranking.hpp>

#include <select/rows.hpp>

#include <map>

namespace search_test {
using namespace select_test;

TEST_CASE("the error of k-NN matches scikit-learn's, in any unit") {
    std::vector<double> errors;
    for (const std::size_t k : {1U, 3U, 13U}) {
        const auto error = select::error_of(table(150, 9, 2), select::neighbours{k},
                                            evaluate::leave_one_group_out{});
        errors.insert(errors.end(),
                      {error({3}), error({0, 7}), error({0, 1, 2, 3, 4, 5, 6, 7, 8})});
    }
    CHECK(test::error(errors, expected("neighbour_errors")) < 1e-12);
    const auto in_unit = [](double unit) {
        const auto shape = [&](double x, double label, std::size_t) { return (x + label) * unit; };
        return select::error_of(rows_of(90, 2, 2, 1, shape), select::neighbours{})({0, 1});
    };
    CHECK(in_unit(0x1p-100) == in_unit(1));
}

TEST_CASE("a tied vote goes to the nearest neighbour") {
    const auto with = [](std::size_t k) {
        return select::error_of(table(150, 9, 3), select::neighbours{k})({1, 3});
    };
    CHECK(with(2) == with(1));
}

TEST_CASE("copies of a trial's window do not vouch for each other") {
    const auto single = rows_of(100, 4, 2, 1, [](double x, double, std::size_t) { return x; });
    std::vector<std::size_t> thrice(300);
    std::generate(thrice.begin(), thrice.end(), [i = std::size_t{0}]() mutable { return i++ / 3; });
    const auto data = single.subset(thrice);
    CHECK(select::error_of(data, select::neighbours{1})({0, 1, 2, 3}) > 0.35);
    const evaluate::shuffled_windows leaky{evaluate::stratified_k_fold{10}};
    CHECK(select::error_of(data, select::neighbours{1}, leaky)({0, 1, 2, 3}) < 0.05);
}

// Each of three features tells one bit of the class. The others are louder noise.
examples<double> planted(std::size_t width) {
    return rows_of(160, width, 8, 2, [](double x, double label, std::size_t c) {
        const auto bit = c == 4 ? 1 : c == 17 ? 2 : c == 30 ? 4 : 0;
        return bit == 0 ? x : (x / 6) + ((static_cast<int>(label) & bit) != 0 ? 1 : 0);
    });
}

TEST_CASE("the genetic search recovers planted features") {
    for (const std::uint64_t seed : {1U, 2U}) {
        const select::genetic stage{select::neighbours{3}, {.mutation = 0.05, .seed = seed}};
        CHECK(kept_by(stage, planted(39)) == names{"f5", "f18", "f31"});
    }
}

TEST_CASE("the genetic search judges no subset twice, keeps its best, and stops when it stalls") {
    std::map<select::columns, int> asked;
    const select::subset_error distance = [&](const select::columns& chosen) {
        ++asked[chosen];
        const auto odd = std::count_if(chosen.begin(), chosen.end(), [](auto c) { return c % 2; });
        return static_cast<double>(10 + std::ssize(chosen) - (2 * odd)) / 20;
    };
    const auto found = select::genetic_search(20, distance);
    CHECK(found.chosen == select::columns{1, 3, 5, 7, 9, 11, 13, 15, 17, 19});
    CHECK(found.evaluations == asked.size());
    CHECK(std::all_of(asked.begin(), asked.end(), [](auto& each) { return each.second == 1; }));
    CHECK(std::is_sorted(found.errors.rbegin(), found.errors.rend()));
    CHECK(std::count(found.errors.begin(), found.errors.end(), 0.) == 21);
    CHECK(select::genetic_search(20, distance).errors == found.errors);
    CHECK(select::genetic_search(1, distance).chosen == select::columns{0});
    CHECK_REFUSED("no room to breed", select::genetic_search(20, distance, {.population = 2}));
}

TEST_CASE("forward selection matches scikit-learn, and stops when nothing gains") {
    const select::forward stage{classify::lda{},
                                {.count = 3, .validation = evaluate::leave_one_group_out{}}};
    const auto kept = stage.fit(table()).kept;
    std::vector<double> sorted(kept.begin(), kept.end());
    std::sort(sorted.begin(), sorted.end());
    CHECK(sorted == expected("forward"));
    auto found = kept_by(select::forward{}, planted(39));
    std::sort(found.begin(), found.end());
    CHECK(found == names{"f18", "f31", "f5"});
}

TEST_CASE("channels are ranked by all their features together") {
    const auto shape = [](double x, double label, std::size_t c) {
        return x + (label * std::array{0., 1., 0., 0., 1., 3.}[c]);
    };
    const auto data = rows_of(120, 6, 2, 1, shape, {"A/x", "B/x", "C/x", "A/y", "B/y", "C/mu/y"});
    const auto channels = select::rank_channels(data);
    CHECK(names{channels[0].name, channels[1].name, channels[2].name} == names{"C", "B", "A"});
    CHECK(channels[0].accuracy == 1);
    CHECK(select::rank_features(data).front().name == "C/mu/y");
    CHECK(kept_by(select::best_channels{select::neighbours{}, {.count = 2}}, data) ==
          names{"B/x", "C/x", "B/y", "C/mu/y"});
    CHECK_REFUSED("\"f1\" is not called channel/feature", select::rank_channels(table()));
    CHECK_REFUSED("at least 1", check_options(select::forward{select::neighbours{0}}));
    CHECK_REFUSED("least gain", check_options(select::forward<>{.options = {.least_gain = -1}}));
    CHECK_REFUSED("100 neighbours", select::rank_channels(data, select::neighbours{100}));
}

} // namespace search_test
