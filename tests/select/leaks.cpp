#include <myelin/classify/lda.hpp>
#include <myelin/evaluate/cross_validate.hpp>
#include <myelin/select/any_selector.hpp>
#include <myelin/select/genetic.hpp>

#include <select/rows.hpp>

namespace leaks_test {
using namespace select_test;

// Each figure is a mean over 8 × 60 rows, so guessing has a standard deviation of about 0.025.
TEST_CASE("selection on pure noise scores chance, unless it comes before the split") {
    const std::array<select::any_selector<double>, 2> selectors{
        select::anova{},
        select::genetic{select::neighbours{3}, {.population = 30, .generations = 15}}};
    const auto accuracy = [](const auto& selector, const examples<double>& data) {
        const auto plan = feature_input<double>(data.form()) | selector | classify::lda{};
        return evaluate::cross_validate(plan, data, evaluate::stratified_k_fold{}).accuracy() / 8;
    };
    std::array<double, 2> inside{};
    double before = 0;
    for (std::uint64_t seed = 1; seed <= 8; ++seed) {
        const auto data =
            rows_of(60, 200, 2, seed, [](double x, double, std::size_t) { return x; });
        inside[0] += accuracy(selectors[0], data);
        inside[1] += accuracy(selectors[1], data);
        const auto peeked = select::named(kept_by(select::anova{}, data));
        before += accuracy(select::any_selector<double>(peeked), data);
    }
    CHECK(std::abs(inside[0] - 0.5) < 0.07);
    CHECK(std::abs(inside[1] - 0.5) < 0.07);
    CHECK(before > 0.7);
}

} // namespace leaks_test
