#include <evoked/p300_flashes.hpp>

#include <support/program.hpp>

namespace p300_program_test {

using myelin::text;

// Simulated EEG with a column of labels.
std::string table(const test::flashing& person, bool lines = true) {
    std::vector<std::string> labels(person.eeg.length(), "0");
    for (const auto& selection : person.selections) {
        for (const auto& each : selection.flashes) {
            labels[static_cast<std::size_t>(each.frame)] =
                text(lines ? text(each.column ? "column " : "row ", (each.line % 3) + 1, " ") : "",
                     each.target ? "target" : "nontarget");
        }
    }
    std::string all = "Cz,<b>Pz,Oz,label\n";
    for (std::size_t t = 0; t < labels.size(); ++t) {
        all += text(person.eeg(t, 0), ",", person.eeg(t, 1), ",", person.eeg(t, 2), ",", labels[t],
                    "\n");
    }
    return all;
}

test::finished evaluate(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"evaluate", "--rate", "500", "--method", "best"});
    return test::run("speller", arguments);
}

TEST_CASE("evaluate scores the user's own recording, and draws it") {
    const test::scratch folder;
    const auto file = folder.write("run.csv", table(test::flashing(10)));
    const auto result = evaluate({file, "--json", "--report", folder / "page.html"}).json();
    CHECK(result["accuracy"] == 1);
    CHECK(result["correct"] == 10);
    CHECK(result["total"] == 10);
    CHECK(result["auc"] > 0.9);
    CHECK(result["keys"] == 9);
    CHECK(result["subjects"][0]["accuracy"] == 1);
    CHECK(result["protocol"].get<std::string>().starts_with("leave one stretch"));
    REQUIRE(result["by_repetitions"].size() == 4);
    const auto& last = result["by_repetitions"][3];
    CHECK(last["repetitions"] == 4);
    CHECK(last["itr"].get<double>() == doctest::Approx(60 * std::log2(9) / ((24 * 0.176) + 2.5)));
    CHECK(result["dynamic"]["correct"] >= 9);
    CHECK(result["dynamic"]["mean_repetitions"] < 3);

    const auto page = test::contents(folder / "page.html");
    for (const auto* words :
         {"Accuracy against time", "Bits a minute", "non-target", "&lt;b&gt;Pz"}) {
        CHECK_MESSAGE(page.find(words) != std::string::npos, words);
    }
}

TEST_CASE("a manifest's test set is never trained on") {
    const test::scratch folder;
    folder.write("a.csv", table(test::flashing(6)));
    folder.write("b.csv", table(test::flashing(4, -1)));
    const auto manifest = folder.write("all.csv", "file,label,group,subject\na.csv,,train,Ada\n"
                                                  "b.csv,,test,Ada\n");
    const auto result = evaluate({manifest, "--json"}).json();
    CHECK(result["subjects"][0]["name"] == "Ada");
    CHECK(result["total"] == 4);
    CHECK(result["correct"] == 0); // Its responses are upside down.
    CHECK(result["auc"] < 0.5);
}

TEST_CASE("without lines only single flashes are scored, and too little data is refused") {
    const test::scratch folder;
    const auto bare = folder.write("bare.csv", table(test::flashing(5), false));
    const auto result = evaluate({bare, "--json"}).json();
    CHECK(result["auc"] > 0.85);
    CHECK(result["accuracy"].is_null());

    CHECK_FAILED(1, "no channel \"Fz\"", evaluate({bare, "--channels", "Fz"}));
    CHECK_FAILED(1, "at least 3", evaluate({folder.write("few.csv", table(test::flashing(3)))}));
    CHECK_FAILED(1, "holds no recordings", evaluate({"--dataset", "bci2-iib", folder.path()}));
}

} // namespace p300_program_test
