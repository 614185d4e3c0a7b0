// The reference counts are those of NumPy and SciPy on the same files.
#include <support/program.hpp>

namespace real_ssvep_test {

nlohmann::json evaluated(const std::string& set, const std::string& method,
                         const std::string& window) {
    return test::run("speller", {"evaluate", "--dataset", set, test::data(set).string(), "--method",
                                 method, "--window", window, "--json"})
        .json();
}

double points_from(const nlohmann::json& counts, double reference) {
    return 100 *
           std::abs((counts["correct"].get<double>() / counts["total"].get<double>()) - reference);
}

TEST_CASE("CCA and filter-bank CCA match their references on exoskeleton, at 2 s and 4 s") {
    for (const auto& [method, at_two, at_four] :
         {std::tuple("cca", 106.0, 124.0), std::tuple("fbcca", 121.0, 131.0)}) {
        const auto result = evaluated("exoskeleton", method, "2");
        CHECK(result["total"] == 144);
        CHECK(points_from(result, at_two / 144) <= 2);
        CHECK(result["by_window"].back()["seconds"] == 4);
        CHECK(points_from(result["by_window"].back(), at_four / 144) <= 2);
    }
}

TEST_CASE("ensemble TRCA matches its reference on oz-speller, and best beats it") {
    CHECK(points_from(evaluated("oz-speller", "trca", "0.8"), 0.574) <= 2);
    CHECK(points_from(evaluated("oz-speller", "trca", "1.2"), 0.781) <= 2);
    const auto best = evaluated("oz-speller", "best", "1.2");
    CHECK(best["total"] == 256);
    CHECK(best["accuracy"] >= 0.9);
}

TEST_CASE("best beats filter-bank CCA on exoskeleton, and knows when nobody looks") {
    const auto result = evaluated("exoskeleton", "best", "2");
    CHECK(result["correct"] >= 126);
    CHECK(result["not_looking"]["total"] == 48);
    CHECK(result["not_looking"]["auc"] >= 0.93);
    CHECK(result["not_looking"]["false_selections"] <= 4);
    CHECK(result["dynamic"]["wrong"] <= 3);
}

TEST_CASE("resampled, early stopping types three times as fast as the fixed-round Easy Screen") {
    const auto result =
        test::run("speller", {"study", test::data("exoskeleton").parent_path().string(), "--json"})
            .json();
    CHECK(result["resampled"] == true);
    REQUIRE(result["rows"].size() == 14);
    const auto row = [&](const char* paradigm, const char* method, const char* stopping) {
        for (const auto& each : result["rows"]) {
            if (each["paradigm"] == paradigm && each["method"] == method &&
                each["stopping"] == stopping && each["word_list"] == true) {
                return each;
            }
        }
        return nlohmann::json();
    };
    const auto thesis = row("p300", "aygun", "fixed");
    const auto fixed = row("p300", "best", "fixed");
    CHECK(fixed["seconds_per_selection"].get<double>() == doctest::Approx(39.25));
    for (const auto* paradigm : {"p300", "hybrid"}) {
        const auto early = row(paradigm, "best", "early");
        CHECK(early["characters_per_minute"] >= 3 * fixed["characters_per_minute"].get<double>());
        CHECK(early["characters_per_minute"] >= 3 * thesis["characters_per_minute"].get<double>());
        CHECK(early["accuracy"] >= thesis["accuracy"]);
    }
    CHECK(row("p300", "best", "early")["accuracy"] >= 0.985);
}

} // namespace real_ssvep_test
