#include <myelin/evaluate/validation.hpp>

#include <support/support.hpp>

namespace splits_test {
using namespace myelin;
using namespace evaluate;

// Trial numbers have holes, as after `only`. One trial in three is of class 1.
std::vector<origin> trials(int count, int groups) {
    std::vector<origin> all;
    all.reserve(static_cast<std::size_t>(count));
    for (int i = 0; i < count; ++i) {
        all.push_back({i % 3 == 0 ? 1 : 0, 10 * (i * groups / count), 2 * i});
    }
    return all;
}

std::vector<int> each_of(const std::vector<origin>& side, int origin::* key = &origin::trial) {
    std::vector<int> values(side.size());
    std::transform(side.begin(), side.end(), values.begin(), [&](auto one) { return one.*key; });
    return values;
}

std::ptrdiff_t count_of(const std::vector<origin>& side, int origin::* key, int value) {
    return std::count_if(side.begin(), side.end(), [&](auto one) { return one.*key == value; });
}

TEST_CASE("cross-validation tests every trial once, and trains on all others") {
    const auto all = trials(31, 7);
    for (const auto& splitter : std::vector<any_splitter>{
             leave_one_group_out{}, group_k_fold{3}, stratified_k_fold{4},
             stratified_k_fold{.shuffle = false}, leave_one_trial_out{}, inner_folds{}}) {
        std::vector<int> tested;
        for (const auto& each : folds_of(splitter, all)) {
            CHECK(each.train.size() + each.test.size() == all.size());
            const auto numbers = each_of(each.test);
            tested.insert(tested.end(), numbers.begin(), numbers.end());
        }
        std::sort(tested.begin(), tested.end());
        CHECK(tested == each_of(all));
    }
}

TEST_CASE("grouped splits never part a group") {
    for (const auto& splitter : std::vector<any_splitter>{
             leave_one_group_out{}, group_k_fold{3}, hold_out_groups{{0, 20}}, inner_folds{}}) {
        for (const auto& each : folds_of(splitter, trials(31, 7))) {
            for (const auto& tested : each.test) {
                CHECK(count_of(each.train, &origin::group, tested.group) == 0);
            }
        }
    }
    CHECK(folds_of(leave_one_group_out{}, trials(31, 7)).at(2).name == "group 20");
    for (const auto& each : group_k_fold{3}.split(trials(30, 6))) {
        CHECK(each.test.size() == 10);
    }
}

TEST_CASE("stratified splits keep the classes' shares") {
    for (const auto& each : stratified_k_fold{5}.split(trials(30, 1))) {
        CHECK(each.test.size() == 6);
        CHECK(count_of(each.test, &origin::label, 1) == 2);
    }
    const auto held = hold_out{0.2}.split(trials(30, 1)).at(0);
    CHECK(held.test.size() == 6);
    CHECK(count_of(held.test, &origin::label, 1) == 2);
    CHECK(hold_out{0.5}.split(trials(8, 1)).at(0).test.size() == 4);
    const hold_out last{.test_share = 0.2, .stratified = false, .shuffle = false};
    CHECK(each_of(last.split(trials(10, 1)).at(0).test) == std::vector{16, 18});
}

TEST_CASE("a seed repeats its folds, and repeats differ from each other") {
    const auto tested = [](std::uint64_t seed, std::size_t round) {
        return each_of(repeated{hold_out{0.5, seed}, 3}.split(trials(30, 1)).at(round).test);
    };
    CHECK(tested(1, 2) == tested(1, 2));
    CHECK(tested(1, 0) != tested(1, 1));
    CHECK(tested(1, 1) != tested(2, 0));
    CHECK(repeated{stratified_k_fold{5}}.split(trials(30, 1)).size() == 50);
}

TEST_CASE("inner folds fall back to trials where a group holds a whole class") {
    auto all = trials(6, 1);
    for (auto& each : all) {
        each.group = each.label;
    }
    CHECK(inner_folds{10}.split(all).size() == 6);
    CHECK_REFUSED("a single trial", inner_folds{}.split(trials(3, 1)));
}

TEST_CASE("splits that cannot be made, or that leak, are refused") {
    const auto all = trials(6, 2);
    CHECK_REFUSED("needs two groups", folds_of(leave_one_group_out{}, trials(6, 1)));
    CHECK_REFUSED("3 folds need as many groups", folds_of(group_k_fold{3}, all));
    CHECK_REFUSED("at least 2", folds_of(stratified_k_fold{1}, all));
    CHECK_REFUSED("is 30", folds_of(hold_out{30}, all));
    CHECK_REFUSED("no trial to test on", folds_of(hold_out{0.01}, all));
    CHECK_REFUSED("no group 5", folds_of(hold_out_groups{{5}}, all));
    CHECK_REFUSED("no trial to train on", folds_of(hold_out_groups{{0, 10}}, all));
    CHECK_REFUSED("trial 2 twice", folds_of(std::vector{fold{all, {all[1]}}}, all));
    CHECK_REFUSED("trial 3, which", folds_of(std::vector{fold{all, {{.trial = 3}}}}, all));
    CHECK_REFUSED("no labelled trial", folds_of(hold_out{}, {}));
}

} // namespace splits_test
