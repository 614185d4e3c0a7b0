#include "emg_files.hpp"

namespace emg_evaluate_test {

using namespace emg_files;

TEST_CASE("with no arguments it decodes a simulated stream, and says so") {
    const auto first = test::run("emg", {});
    CHECK(first.status == 0);
    CHECK(first.out.starts_with("SIMULATED"));
    CHECK(first.out.find("                    supination") != std::string::npos);
}

TEST_CASE("each method scores the simulator, the same on any number of threads") {
    for (const std::string method : {"hudgins", "guvenc", "best"}) {
        CAPTURE(method);
        const auto with = [&](const char* jobs) {
            return test::run("emg", {"evaluate", "--method", method, "--hop", "0.25", "--jobs",
                                     jobs, "--json"})
                .json();
        };
        const auto result = with("1");
        CHECK(result["simulated"].get<bool>());
        CHECK(result["accuracy"].get<double>() > 0.7);
        CHECK(result["total"].get<int>() == 5 * 7 * 10);
        CHECK(result.dump() == with("3").dump());
    }
}

TEST_CASE("with the labels permuted, each method scores chance") {
    for (const std::string method : {"hudgins", "guvenc", "best"}) {
        CAPTURE(method);
        const auto result = test::run("emg", {"evaluate", "--method", method, "--hop", "0.25",
                                              "--permute-labels", "--json"})
                                .json();
        // Chance is 1 in 7. Guessing gets 11 or more of 35 trials right under once in 100.
        CHECK(accuracy_in(result) < 11.0 / 35);
        CHECK(has(result["protocol"].get<std::string>(), "PERMUTED"));
    }
}

TEST_CASE("the published protocol says that it flatters") {
    const auto result = own_files().run("evaluate", {"--protocol", "published", "--json"}).json();
    CHECK(result["total"].get<int>() == 11); // 30 % of 9 trials of 4 windows.
    CHECK(has(result["protocol"].get<std::string>(), "flatters"));
    CHECK(has(result["warnings"].dump(), "FLATTERS"));
}

TEST_CASE("a report keeps the user's names as text") {
    own_files files;
    for (auto at = files.manifest.find("flexion"); at != std::string::npos;
         at = files.manifest.find("flexion")) {
        files.manifest.replace(at, 7, "<b>old");
    }
    REQUIRE(files.run("evaluate", {"--report", files.folder / "r.html"}).status == 0);
    const auto page = test::contents(files.folder / "r.html");
    CHECK(has(page, "Confusion matrix"));
    CHECK(has(page, "&lt;b&gt;old"));
    CHECK_FALSE(has(page, "<b>old"));
}

TEST_CASE("a saved model scores new recordings, and knows its own") {
    for (const std::string method : {"hudgins", "guvenc", "best"}) {
        CAPTURE(method);
        own_files files;
        const auto model = files.folder / "hand.json";
        const auto saved = files
                               .run("train", {"--method", method, "--window", "0.2", "--hop", "0.1",
                                              "-o", model, "--json"})
                               .json();
        CHECK(saved["trials"].get<int>() == 9);
        CHECK(has(files.run("evaluate", {"--model", model}).err, "learned from these very trials"));
        for (std::size_t gesture = 0; gesture < 3; ++gesture) {
            for (int repetition = 1; repetition <= 3; ++repetition) {
                files.folder.write(text("g", gesture, "r", repetition, ".csv"),
                                   rows(files.person, gesture));
            }
        }
        const auto result = files.run("evaluate", {"--model", model, "--json"}).json();
        CHECK(result["method"].get<std::string>() == method);
        CHECK(result["total"].get<int>() == 9 * 9);
        CHECK(accuracy_in(result) > 0.9);
        CHECK(result["warnings"].empty());
        CHECK_FAILED(1, "takes 3 channels",
                     files.run("evaluate", {"--model", model, "--channels", "ch1,ch2"}));
    }
}

TEST_CASE("train makes one person's model, and overwrites no recording") {
    own_files files;
    CHECK_FAILED(2, "must end in .json", files.run("train", {"-o", files.folder / "g0r1.csv"}));
    CHECK_FAILED(1, "at least two classes",
                 files.run("train", {"-o", files.folder / "m.json", "--classes", "rest"}));
    files.folder.write("other.csv", rows(files.person, 0));
    files.manifest += "other.csv,rest,1,p2\n";
    CHECK_FAILED(1, "choose one of p1, p2 with --subjects",
                 files.run("train", {"-o", files.folder / "m.json"}));
    CHECK_FALSE(exists(files.folder / "m.json"));
}

TEST_CASE("a manifest labels the user's files") {
    const auto result = own_files().evaluate().json();
    CHECK(result["accuracy"].get<double>() > 0.95);
    CHECK(result["total"].get<int>() == 9 * 31);
    CHECK(result["subjects"][0]["name"].get<std::string>() == "p1");
    CHECK_FALSE(result["simulated"].get<bool>());
}

TEST_CASE("a label column labels one long file, and its repetitions are the groups") {
    const test::scratch folder;
    simulate::emg person({.channels = 3, .offset = 0});
    std::string content = "a,b,c,gesture\n";
    for (std::size_t hold = 0; hold < 9; ++hold) {
        content += rows(person, hold % 3, "," + simulate::emg::gestures()[hold % 3]);
    }
    const auto result = test::run("emg", {"evaluate", folder.write("all.csv", content), "--rate",
                                          "1000", "--label-column", "gesture", "--channels", "C,a",
                                          "--classes", "rest,flexion", "--json"})
                            .json();
    CHECK(result["classes"].dump() == R"(["flexion","rest"])");
    CHECK(result["total"].get<int>() == 6 * 31);
    CHECK(result["accuracy"].get<double>() > 0.95);
}

TEST_CASE("bad input is named, with its cause") {
    own_files files;
    CHECK_FAILED(1, "g0r1.csv does not say its sample rate; give it with --rate",
                 files.evaluate({}));
    CHECK_FAILED(1, "is 20 Hz; it must be above 0 Hz and below 15 Hz",
                 files.evaluate({"--rate", "30"}));
    CHECK_FAILED(1, "there is no label \"wave\"",
                 files.evaluate({"--rate", "1000", "--classes", "rest,wave"}));

    files.manifest += "extra.csv,wave,1,p1\n";
    CHECK_FAILED(1, "manifest.csv, line 11: there is no file", files.evaluate());
    files.folder.write("extra.csv", "");
    CHECK_FAILED(1, "extra.csv is empty", files.evaluate());
    files.folder.write("extra.csv", "1,2,3\n4,5,6\n7,8\n1,2,3\n");
    CHECK_FAILED(1, "extra.csv, line 3", files.evaluate());
    files.folder.write("extra.csv", "1,2,3\n4,5,6\n7,oops,9\n1,2,3\n");
    CHECK_FAILED(1, "oops", files.evaluate());
    files.folder.write("extra.csv", "1,2,3\n4,5,6\n7,8,9\n");
    CHECK_FAILED(1, "extra.csv has 3 frames, fewer than the 250 of one window", files.evaluate());
    files.folder.write("extra.csv", rows(files.person, 4));
    CHECK_FAILED(1, "the class \"wave\" has no training windows", files.evaluate());
    files.manifest += "extra.csv,wave,2,p1\n";
    CHECK_FAILED(1, "extra.csv is given twice", files.evaluate());
}

TEST_CASE("wrong usage ends with status 2") {
    CHECK_FAILED(2, "--method", test::run("emg", {"evaluate", "--method", "other"}));
    CHECK_FAILED(2, "dance", test::run("emg", {"dance"}));
    CHECK(test::run("emg", {"--version"}).out.starts_with("myelin-emg 0.1.0"));
}

} // namespace emg_evaluate_test
