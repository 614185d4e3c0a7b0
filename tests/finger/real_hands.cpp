// The reference counts were measured with SciPy, scikit-learn and pyRiemann on the same files.
#include "finger.hpp"

namespace real_hands_test {
using namespace finger_test;

words keys(const std::string& method) {
    return {"--dataset", "bci2-iv", test::data("bci2-iv"), "--method", method};
}

words fists(const std::string& method, const std::string& task = "imagined-left-right") {
    return {"--dataset", "eegmmidb", test::data("eegmmidb"), "--task", task, "--method", method};
}

void check_count(const words& arguments, int reference, int total) {
    const auto result = evaluated(arguments);
    CHECK(result["total"] == total);
    CHECK(std::abs(result["correct"].get<int>() - reference) <= 2);
    CHECK(result["simulated"] == false);
}

TEST_CASE("csp and tangent give the reference counts within two trials") {
    check_count(keys("csp"), 78, 100);
    check_count(keys("tangent"), 82, 100);
    check_count(fists("csp"), 106, 135);
    check_count(fists("tangent"), 120, 135);
    check_count(fists("csp", "executed-left-right"), 44, 45);
    check_count(fists("tangent", "executed-left-right"), 43, 45);
}

TEST_CASE("best reaches its floors") {
    CHECK(evaluated(keys("best"))["accuracy"].get<double>() >= 0.80);
    CHECK(evaluated(fists("best"))["accuracy"].get<double>() >= 0.87);
}

TEST_CASE("both finger methods score every trial of both sets") {
    for (const char* method : {"ketenci", "degirmenci"}) {
        CAPTURE(method);
        for (const auto& [arguments, total] :
             {std::pair{keys(method), 100}, {fists(method), 135}}) {
            const auto result = evaluated(arguments);
            CHECK(result["total"] == total);
            CHECK(result["undecided"] == 0);
        }
    }
}

TEST_CASE("with labels permuted, every method scores chance on real recordings") {
    for (const auto& method : methods) {
        CAPTURE(method);
        CHECK(is_chance(evaluated(fists(method) + words{"--permute-labels"})));
    }
}

TEST_CASE("people who lack a task's runs are skipped with a warning, unless they were asked for") {
    const auto executed = fists("csp", "executed-left-right");
    CHECK(mentions(evaluated(executed)["warnings"], "S001 lacks run 3, 7 or 11"));
    CHECK_FAILED(1, "S002 lacks", finger(words{"evaluate", "--subjects", "S002"} + executed));
    CHECK(evaluated(fists("csp") + words{"--subjects", "S002"})["total"] == 45);
}

} // namespace real_hands_test
