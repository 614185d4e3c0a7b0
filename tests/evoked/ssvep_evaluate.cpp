#include "flicker.hpp"

#include <support/program.hpp>

namespace ssvep_evaluate_test {

using namespace flicker_test;

// Trials of 1.2 s in turn, with a pause after each. The last label is that of rest.
std::string recording(const test::scratch& folder, const std::array<std::string, 4>& labels,
                      std::size_t each, double strength = 0.3) {
    std::string csv = "O1,Oz,O2,label\n";
    for (std::size_t i = 0; i < 4 * each; ++i) {
        const int light = i % 4 == 3 ? no_label : static_cast<int>(i % 4);
        const auto x = simulated(350, 3, light, i + 1, {strength});
        for (std::size_t t = 0; t < x.length(); ++t) {
            csv += text(x(t, 0), ",", x(t, 1), ",", x(t, 2), ",", t < 300 ? labels[i % 4] : "pause",
                        "\n");
        }
    }
    return folder.write("run.csv", csv).string();
}

test::finished evaluated(const std::string& file, std::vector<std::string> flags) {
    flags.insert(flags.begin(), {"evaluate", file, "--rate", "250", "--paradigm", "ssvep"});
    return test::run("speller", flags);
}

TEST_CASE("the user's own trials are scored against time, with rest and a report") {
    const test::scratch folder;
    const auto file = recording(folder, {"9Hz", "11 Hz", "13.5hz <b>", "Rest"}, 5);
    const auto page = (folder / "page.html").string();
    const auto result = evaluated(file, {"--window", "0.9", "--json", "--report", page}).json();
    CHECK(result["correct"] == 15);
    CHECK(result["total"] == 15);
    CHECK(result["subjects"].size() == 1);
    CHECK(result["itr"].get<double>() == doctest::Approx(60 * std::log2(3.0) / 1.9));
    CHECK(result["by_window"].back()["seconds"] == 1.2);
    CHECK(result["dynamic"]["correct"] == 15);
    CHECK(result["not_looking"]["detected"] == 5);
    CHECK(result["not_looking"]["false_selections"] == 0);
    CHECK(result["warnings"].dump().find("pause") != std::string::npos);
    const auto html = test::contents(page);
    for (const auto* words : {"Spectra", "Information transfer rate", "Not looking", "&lt;b&gt;"}) {
        CHECK_MESSAGE(html.find(words) != std::string::npos, words);
    }
    CHECK_FAILED(1, "the trials last 1.2 s", evaluated(file, {"--window", "2"}));
}

TEST_CASE("labels that are codes need their frequencies") {
    const test::scratch folder;
    const auto file = recording(folder, {"a", "b", "c", "d"}, 4);
    CHECK_FAILED(1, "give --frequencies", evaluated(file, {}));
    CHECK_FAILED(1, "not \"b=fast\"", evaluated(file, {"--frequencies", "a=9,b=fast"}));
    CHECK_FAILED(1, "no label \"e\"", evaluated(file, {"--frequencies", "a=9,b=11,e=12"}));
    const auto result =
        evaluated(file, {"--frequencies", "a=9,b=11,c=13.5Hz,d=rest", "--method", "trca", "--json"})
            .json();
    CHECK(result["correct"] == 12);
    CHECK(result["not_looking"]["total"] == 4);
}

TEST_CASE("with too few trials nothing is trained, and the result says so") {
    const test::scratch folder;
    const auto file = recording(folder, {"9Hz", "11Hz", "13.5Hz", "rest"}, 2);
    const auto result = evaluated(file, {"--json"}).json();
    CHECK(result["correct"] == 6);
    CHECK(result["warnings"].dump().find("best is fbcca") != std::string::npos);
    CHECK_FAILED(1, "msetcca cannot be trained", evaluated(file, {"--method", "msetcca"}));
}

TEST_CASE("without a response, the methods that learn score chance and seldom stop") {
    const test::scratch folder;
    const auto file = recording(folder, {"9Hz", "11Hz", "13.5Hz", "rest"}, 10, 0);
    for (const auto* method : {"msetcca", "trca", "best"}) {
        const auto result = evaluated(file, {"--method", method, "--json"}).json();
        CHECK(result["correct"] <= 17); // Guessing exceeds 17 of 30 once in 400.
        CHECK(result["dynamic"]["wrong"] <= 1);
    }
}

} // namespace ssvep_evaluate_test
