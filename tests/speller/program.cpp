#include <support/program.hpp>

#include <myelin/io/file.hpp>

namespace program_test {

std::vector<std::string> field_of(const nlohmann::json& result, const char* name) {
    std::vector<std::string> values;
    for (const auto& each : result["selections"]) {
        values.push_back(each[name].get<std::string>());
    }
    return values;
}

TEST_CASE("evaluate gives a simulated run's selections from its recording") {
    const test::scratch folder;
    const std::string run = folder / "run.vhdr";
    const auto typed =
        test::run("speller", {"simulate", "--language", "tr", "--text", "IŞIK için", "--source",
                              "simulator?slip=2&away=0.2", "--recording", run, "--json"})
            .json();
    CHECK(typed["simulated"] == true);
    CHECK(typed["calibration"]["good_enough"] == true);
    CHECK(typed["text"] == "ışık için");
    const auto keys = field_of(typed, "key");
    CHECK(std::count(keys.begin(), keys.end(), "<-") > 0);

    const auto replay =
        test::run("speller", {"evaluate", run, "--json", "--report", folder / "run.html"}).json();
    CHECK(field_of(replay, "key") == keys);
    CHECK(replay["identical"] == true);
    CHECK(replay["accuracy"] == typed["accuracy"]);
    const doctest::String page(test::contents(folder / "run.html").c_str());
    for (const auto* words : {"SIMULATED", "Answers to flashes", "Spectra", "Bits a minute"}) {
        CHECK(page == doctest::Contains(words));
    }

    // Its markers also serve to score a method.
    CHECK(test::run("speller", {"evaluate", run, "--method", "best", "--json"})
              .json()["auc"]
              .get<double>() > 0.7);
    const auto cues =
        test::run("speller", {"evaluate", run, "--method", "best", "--paradigm", "ssvep", "--json"})
            .json();
    CHECK(cues["total"] == 35);
    CHECK(cues["accuracy"].get<double>() > 0.7);

    // The replay reads the EEG, not the answers in the markers.
    myelin::io::write_atomically(folder / "run.eeg",
                                 std::string(file_size(folder / "run.eeg"), '\0'));
    const auto blank = test::run("speller", {"evaluate", run, "--json"}).json();
    CHECK(blank["identical"] == false);
    CHECK(blank["total"] == 0);
}

TEST_CASE("the thesis's hybrid types with its own methods and fixed rounds") {
    const auto typed =
        test::run("speller", {"simulate", "--method", "aygun,msetcca", "--fixed", "--text",
                              "the way", "--source", "simulator?p300=25", "--json"})
            .json();
    CHECK(typed["text"] == "the way");
    CHECK(typed["recording"].get<std::string>().empty());
}

TEST_CASE("wrong usage and bad input are told apart") {
    const test::scratch folder;
    CHECK_FAILED(2, "--source is required", test::run("speller", {"run"}));
    CHECK_FAILED(2, "not a method for p300",
                 test::run("speller", {"simulate", "--paradigm", "p300", "--method", "cca"}));
    CHECK_FAILED(2, "nan is not from", test::run("speller", {"simulate", "--confidence", "nan"}));
    CHECK_FAILED(1, "no key for \"?\"", test::run("speller", {"simulate", "--text", "why?"}));
    CHECK_FAILED(
        1, "cannot name a profile",
        test::run("speller", {"simulate", "--profiles", folder / "all", "--profile", "../up"}));
    CHECK_FAILED(1, "not a method for ssvep",
                 test::run("speller", {"evaluate", "--dataset", "exoskeleton", folder.path(),
                                       "--method", "aygun"}));
    CHECK(std::filesystem::is_empty(folder.path()));
}

} // namespace program_test
