// The reference figures were measured with NumPy, SciPy and scikit-learn on the same files.
#include <support/program.hpp>

namespace real_emg_test {

nlohmann::json evaluated(const std::string& set, const std::string& method) {
    return test::run("emg",
                     {"evaluate", "--dataset", set, test::data(set), "--method", method, "--json"})
        .json();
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
    CHECK(evaluated("3dc", "best")["accuracy"].get<double>() >= 0.925);
    CHECK(evaluated("myo-readings", "best")["accuracy"].get<double>() >= 0.985);
}

} // namespace real_emg_test
