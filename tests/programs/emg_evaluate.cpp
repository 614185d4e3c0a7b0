#include <support/program.hpp>

#include <myelin/simulate/emg.hpp>

namespace emg_evaluate_test {

using namespace myelin;
using namespace myelin::literals;

// A second of one simulated gesture as rows of text, each ending in `suffix`.
std::string rows(simulate::emg& person, std::size_t gesture, const std::string& suffix = "") {
    person.perform(gesture);
    static_cast<void>(person.record<float>(300_ms));
    const auto samples = person.record<float>(1_s);
    std::string out;
    for (std::size_t t = 0; t < samples.length(); ++t) {
        out += text(samples(t, 0), ",", samples(t, 1), ",", samples(t, 2), suffix, "\n");
    }
    return out;
}

struct own_files {
    test::scratch folder;
    simulate::emg person{{.channels = 3, .offset = 0}};
    std::string manifest = "file,label,group,subject\n";

    own_files() {
        for (int repetition = 1; repetition <= 3; ++repetition) {
            for (std::size_t gesture = 0; gesture < 3; ++gesture) {
                const auto name = text("g", gesture, "r", repetition, ".csv");
                folder.write(name, rows(person, gesture));
                manifest +=
                    text(name, ",", simulate::emg::gestures()[gesture], ",", repetition, ",p1\n");
            }
        }
    }

    test::finished evaluate(std::vector<std::string> more = {"--rate", "1000"}) const {
        more.insert(more.begin(), {"evaluate", folder.write("manifest.csv", manifest), "--method",
                                   "hudgins", "--json"});
        return test::run("emg", more);
    }
};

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
