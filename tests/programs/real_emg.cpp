// The reference figures were measured with NumPy, SciPy and scikit-learn on the same files.
#include <support/program.hpp>

namespace real_emg_test {

nlohmann::json evaluated(const std::string& set, const std::string& method,
                         std::vector<std::string> more = {}) {
    more.insert(more.begin(),
                {"evaluate", "--dataset", set, test::data(set), "--method", method, "--json"});
    return test::run("emg", more).json();
}

void check_people(const nlohmann::json& result, const std::vector<double>& percents) {
    REQUIRE(result["subjects"].size() == percents.size());
    for (std::size_t p = 0; p < percents.size(); ++p) {
        CHECK(std::abs((100 * result["subjects"][p]["accuracy"].get<double>()) - percents[p]) <
              0.3);
    }
}

TEST_CASE("hudgins gives each person's reference figure") {
    check_people(evaluated("3dc", "hudgins"), {90.01, 77.33, 80.65, 87.91, 87.89});
    check_people(evaluated("myo-readings", "hudgins"), {95.24, 98.21, 96.60});
}

TEST_CASE("best reaches its floors") {
    CHECK(evaluated("3dc", "best")["accuracy"].get<double>() >= 0.93);
    CHECK(evaluated("myo-readings", "best")["accuracy"].get<double>() >= 0.985);
}

TEST_CASE("with the labels permuted, each method scores chance") {
    for (const std::string method : {"hudgins", "guvenc", "best"}) {
        CAPTURE(method);
        const auto result = evaluated("3dc", method, {"--permute-labels", "--hop", "0.5"});
        // Three standard deviations of guessing 220 trials of 11 classes.
        CHECK(std::abs(result["accuracy"].get<double>() - (1.0 / 11)) < 0.058);
    }
}

TEST_CASE("the holds of BioPatRec are cut by the clock or by their activity") {
    const auto timed = evaluated("biopatrec", "hudgins", {"--hop", "0.25"});
    CHECK(timed["classes"].size() == 11);
    CHECK(timed["total"].get<int>() == 2 * 3 * ((10 * 8) + 7));
    CHECK(timed["accuracy"].get<double>() > 0.75);
    CHECK(
        evaluated("biopatrec", "hudgins", {"--hop", "0.25", "--detect"})["accuracy"].get<double>() >
        0.75);
}

} // namespace real_emg_test
