#include "finger.hpp"

namespace study_test {
using namespace finger_test;

TEST_CASE("Ketenci's study gives the spread, the chosen features and the rhythms' peaks") {
    const test::scratch folder;
    const auto study = finger(words{"study", "--json", "--report", folder / "study.html"} +
                              two_runs(folder, ".vhdr"))
                           .json();
    REQUIRE(study["cells"].size() == 6);
    for (const auto& cell : study["cells"]) {
        CHECK(cell["folds"] == 2);
        CHECK(cell["worst"] <= cell["mean"]);
        CHECK(cell["mean"] <= cell["best"]);
        CHECK(cell["chosen"].empty() == (cell["features"] == "all"));
    }
    REQUIRE(study["peaks"].size() == 5 * 3 * 2);
    const auto& mu = study["peaks"][0];
    CHECK((mu["channel"] == "C3" && mu["band"] == "mu"));
    CHECK(std::abs(mu["frequency"].get<double>() - 10.5) <= 1.5); // Simulated at 9.5 to 11.5 Hz.
    CHECK(test::contents(folder / "study.html").find("(no. ") != std::string::npos);
}

TEST_CASE("Değirmenci's study runs 7 families and 28 presets on 4 feature sets") {
    const test::scratch folder;
    const auto study = finger({"study", "--json", "--method", "degirmenci", "--protocol",
                               "published", "--channels", "C3,Cz", simulated(folder, "5F.mat")})
                           .json();
    REQUIRE(study["cells"].size() == 4 * (7 + 28));
    CHECK(study["flattering"] == true);
    for (const auto& cell : study["cells"]) {
        CHECK(cell["total"] == 8);
    }
}

TEST_CASE("a study of two people covers every scope, and its shards merge into the same result") {
    const test::scratch folder;
    simulated(folder, "a.mat", {"--repetitions", "4"});
    simulated(folder, "b.mat", {"--repetitions", "4", "--seed", "2"});
    const words study{"study",         folder.write("m.csv", "file,subject\na.mat,A\nb.mat,B\n"),
                      "--method",      "degirmenci",
                      "--features",    "pca",
                      "--classifiers", "linear-svm,knn",
                      "--json"};
    const auto whole = finger(study).json();
    REQUIRE(whole["cells"].size() == 2 * (2 + 1 + 2));
    CHECK(whole["cells"][2]["scope"] == "pooled");
    CHECK(whole["cells"][4]["scope"] == "leave-one-out");
    const auto spread = study + words{"--parts", folder / "parts"};
    for (const char* shard : {"1/2", "2/2"}) {
        REQUIRE(finger(spread + words{"--shard", shard}).status == 0);
    }
    CHECK(finger(spread + words{"--merge"}).json() == whole);
}

} // namespace study_test
