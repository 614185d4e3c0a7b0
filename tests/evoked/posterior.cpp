#include <myelin/core/random.hpp>
#include <myelin/speller/flash_evidence.hpp>
#include <myelin/speller/posterior.hpp>

#include <support/support.hpp>

namespace posterior_test {

using namespace myelin;
using speller::finding;
using speller::posterior;
using keys = std::vector<std::size_t>;

TEST_CASE("the posterior is Bayes' rule over the keys and looking away") {
    posterior belief(std::vector<double>{1, 3, 4, 0}, {.away_prior = 0.2});
    CHECK(belief.probability(1) == doctest::Approx(0.3));
    CHECK(belief.away() == doctest::Approx(0.2));

    belief.add_flash(keys{0, 1}, std::log(2));
    belief.add_flash(keys{0, 3}, std::log(5));
    belief.set_flicker(keys{1, 2}, std::log(100));
    belief.set_flicker(keys{1, 2}, std::log(0.5)); // A longer window replaces the shorter.
    const double total = (0.1 * 10) + (0.3 * 2 * 0.5) + (0.4 * 0.5) + 0.2;
    CHECK(belief.probability(0) == doctest::Approx(1 / total));
    CHECK(belief.probability(1) == doctest::Approx(0.3 / total));
    CHECK(belief.probability(3) == 0);
    CHECK(belief.away() == doctest::Approx(0.2 / total));
    CHECK(belief.so_far().found == finding::unsure);
    CHECK(belief.at_last().found == finding::key);
    CHECK(belief.at_last().key == 0);
}

TEST_CASE("when time is up, a likely key is not selected on its prior alone") {
    posterior belief(std::vector<double>{90, 5, 5});
    CHECK(belief.at_last().found == finding::away);
    belief.add_flash(keys{0, 1, 2}, -1);
    CHECK(belief.at_last().found == finding::away);
    belief.add_flash(keys{0}, 2);
    CHECK(belief.at_last().found == finding::key);
}

TEST_CASE("a key is worth typing at even odds, once the EEG favours it five to one") {
    posterior likely(std::vector<double>{90, 5, 5});
    likely.add_flash(keys{0}, std::log(4.9));
    CHECK_FALSE(likely.worth_typing());
    likely.set_flicker(keys{0}, std::log(1.1));
    CHECK(likely.worth_typing());

    posterior tied(3);
    tied.add_flash(keys{0, 1}, 10);
    CHECK_FALSE(tied.worth_typing());
}

TEST_CASE("a key that is sure from its prior alone does not settle a selection") {
    posterior belief(std::vector<double>{90, 5, 5}, {.confidence = 0.7});
    belief.add_flash(1, -0.5);
    CHECK(belief.so_far().found == finding::key);
    CHECK_FALSE(belief.settled());
    belief.add_flash(0, 2);
    CHECK(belief.settled());

    posterior nobody(3);
    nobody.add_flash(keys{0, 1, 2}, -20);
    CHECK(nobody.settled());
}

TEST_CASE("a row is settled once its keys together reach the confidence") {
    posterior belief(6, {.away_prior = 0});
    belief.add_flash(keys{3, 4, 5}, std::log(98));
    CHECK_FALSE(belief.row_settled(3));
    belief.add_flash(keys{3, 4, 5}, std::log(1.02));
    CHECK(belief.row_settled(3));
    CHECK_FALSE(belief.settled());
    CHECK_REFUSED("do not fill rows of 4", belief.row_settled(4));
}

TEST_CASE("huge and missing evidence leave it finite, and updating does not allocate") {
    posterior belief(3, {.away_prior = 0});
    const keys first{0};
    const keys last{2};
    CHECK(test::allocations([&] {
              belief.add_flash(first, std::nan(""));
              belief.set_flicker(first, HUGE_VAL);
              belief.add_flash(last, 5000);
              static_cast<void>(belief.so_far());
          }) == 0);
    CHECK(belief.probability(2) == 1);
    CHECK(belief.away() == 0);
    CHECK(belief.so_far().found == finding::key);
}

// Simulated: a 6 × 6 matrix whose flashes have exact likelihood ratios, with d′ = 1.5.
speller::conclusion spell_one(std::optional<std::size_t> attended, random_source& random) {
    constexpr double separation = 1.5;
    posterior belief(36, {.confidence = 0.95});
    for (std::size_t flash = 0; flash < 600 && belief.so_far().found == finding::unsure; ++flash) {
        const auto line = flash % 12;
        keys lit;
        for (std::size_t i = 0; i < 6; ++i) {
            lit.push_back(line < 6 ? (line * 6) + i : (i * 6) + line - 6);
        }
        const bool target = std::find(lit.begin(), lit.end(), attended) != lit.end();
        const double score = random.normal() + (target ? separation : 0);
        belief.add_flash(lit, separation * (score - (separation / 2)));
    }
    return belief.so_far();
}

TEST_CASE("it is right as often as it says, and selects nothing for someone who looks away") {
    random_source random(1);
    int right = 0;
    int away = 0;
    for (std::size_t i = 0; i < 360; ++i) {
        const auto end = spell_one(i % 36, random);
        right += end.found == finding::key && end.key == i % 36 ? 1 : 0;
        away += spell_one(std::nullopt, random).found == finding::away ? 1 : 0;
    }
    CHECK(right >= 0.95 * 360);
    CHECK(away >= 0.95 * 360);
}

TEST_CASE("a posterior refuses what makes no sense") {
    CHECK_REFUSED("at least one key", posterior(std::vector<double>{0, 0}));
    CHECK_REFUSED("not negative", posterior(std::vector<double>{1, -1}));
    CHECK_REFUSED("the confidence is 1", posterior(2, {.confidence = 1}));
    CHECK_REFUSED("prior of looking away", posterior(2, {.away_prior = 1}));
    CHECK_REFUSED("no key number 2", posterior(2).probability(2));
}

TEST_CASE(
    "calibration finds the likelihood ratio of Gaussian margins, less the lift of looking away") {
    random_source random(2);
    std::vector<double> targets(4000);
    std::vector<double> others(20000);
    std::generate(targets.begin(), targets.end(), [&] { return 30 + (10 * random.normal()); });
    std::generate(others.begin(), others.end(), [&] { return 10 + (10 * random.normal()); });
    const auto evidence = speller::fit_evidence(targets, others);
    CHECK(std::abs(evidence(20 + (20.0 / 6))) < 0.1); // A sixth of the flashes are targets.
    CHECK(evidence(30) - evidence(20) == doctest::Approx(2).epsilon(0.04));
    CHECK(evidence(1e9) < 7);
    CHECK(evidence(-1e9) > -9);

    std::swap(targets, others);
    CHECK(speller::fit_evidence(targets, others)(0) == 0);
    CHECK_REFUSED("both target and other", speller::fit_evidence({}, others));
}

} // namespace posterior_test
