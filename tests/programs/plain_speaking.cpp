// What the programs say must be so, and a failure must name its cause. The signals are made up.
#include <support/program.hpp>

#include <iterator>
#include <sstream>

namespace plain_speaking_test {
using myelin::text;
using words = std::vector<std::string>;

struct hold {
    std::string label;
    std::size_t length = 400;
};

// At 200 Hz. Channel `a` is louder for labels that sort later.
std::string table_of(const std::vector<hold>& holds, bool dead_b = false) {
    std::string table = "a,b,what\n";
    std::uint64_t seed = 0;
    for (const auto& [label, length] : holds) {
        const auto noise = test::noise(length, 2, ++seed * 10'000);
        for (std::size_t t = 0; t < length; ++t) {
            table += text(noise(t, 0) * (1 + (label[0] % 16 * 3)), ",",
                          dead_b ? "NaN" : text(noise(t, 1)), ",", label, "\n");
        }
    }
    return table;
}

std::vector<hold> thrice(const hold& first, const hold& second) {
    return {first, second, first, second, first, second};
}

test::finished emg(const char* verb, const std::string& table, words more = {}) {
    const test::scratch folder;
    more.insert(more.begin(), {verb, folder.write("run.csv", table), "--rate", "200",
                               "--label-column", "what", "--method", "hudgins"});
    if (verb == std::string("train")) {
        more.insert(more.end(), {"-o", folder / "model.json"});
    }
    return test::run("emg", more);
}

bool has(const std::string& all, const std::string& part) {
    return all.find(part) != std::string::npos;
}

TEST_CASE("a lack of windows is traced to its cause") {
    const auto sound = thrice({"fist"}, {"rest"});
    for (const char* verb : {"evaluate", "train"}) {
        CAPTURE(verb);
        CHECK_FAILED(1, "lasts 2 s, and a window of 0.25 s starts only every 25 s",
                     emg(verb, table_of(sound), {"--hop", "25"}));
        CHECK_FAILED(1, "the channel \"b\" is NaN in 2400 of 2400 frames",
                     emg(verb, table_of(sound, true)));
        CHECK_FAILED(1, "trial of \"fist\" lasts 0.2 s, and a window of 0.25 s must lie within one",
                     emg(verb, table_of(thrice({"fist", 40}, {"rest"}))));
    }
}

TEST_CASE("a run that fails still prints its warnings") {
    auto holds = thrice({"fist", 200}, {"rest", 200});
    holds.back().label = "rest.";
    const auto failed = emg("evaluate", table_of(holds));
    CHECK(failed.status == 1);
    CHECK(has(failed.err, "warning: \"rest.\" was made only once"));
    CHECK(has(failed.err, "\"rest\" and \"rest.\" are taken as two classes"));
    CHECK(failed.err.find("only once") == failed.err.rfind("only once"));
}

TEST_CASE("a class of one trial is named where a fold lacks it") {
    const test::scratch folder;
    std::string manifest = "file,label,group\n";
    for (const auto& [label, group] : {std::pair{"fist", 1}, {"rest", 1}, {"rest", 2}}) {
        folder.write(text(label, group, ".csv"), table_of({{label}}));
        manifest += text(label, group, ".csv,", label, ",", group, "\n");
    }
    CHECK_FAILED(1, "\"fist\" has only one trial",
                 test::run("emg", {"evaluate", folder.write("list.csv", manifest), "--rate", "200",
                                   "--label-column", "what"}));
}

TEST_CASE("the tables say what was done") {
    const auto uneven =
        emg("evaluate", table_of(thrice({"0", 800}, {"1"})), {"--hop", "0.012"}).out;
    CHECK(has(uneven, "windows of 0.25 s every 0.01 s"));
    CHECK(has(uneven, "Balanced:  100.00 %"));
    std::istringstream heading(uneven.substr(uneven.find("decided") + 7));
    CHECK(words{std::istream_iterator<std::string>(heading), {}}.front() == "0");

    const auto even = emg("evaluate", table_of(thrice({"fist"}, {"rest"}))).out;
    CHECK(has(even, " 1 fist"));
    CHECK_FALSE(has(even, "Balanced"));
}

TEST_CASE("the carer's manual gives the speller's own default confidence") {
    const auto help = test::run("speller", {"run", "--help"}).out;
    const auto digits = help.find("0.", help.find("--confidence"));
    const auto usual = help.substr(digits, help.find_first_not_of("0123456789.", digits) - digits);
    CHECK(has(test::contents(test::source("../docs/speller.md")),
              "`--confidence` from " + usual + ","));
}

TEST_CASE("a label cannot turn the terminal's line around") {
    const std::string turn{'\xE2', '\x80', '\xAE'};
    const auto table = table_of(thrice({"fi" + turn + "st"}, {"rest"}));
    CHECK(has(emg("evaluate", table).out, "fi?st"));
    const auto json = emg("evaluate", table, {"--json"});
    CHECK_FALSE(has(json.out, turn));
    CHECK(json.json()["classes"][0] == "fi" + turn + "st");
    CHECK_FAILED(2, "\"?\" is not one of", test::run("emg", {"evaluate", "--method", turn}));
}

TEST_CASE("a replay takes the options for reading, in its URL or as flags") {
    const test::scratch folder;
    const std::string file = folder.write("run.csv", table_of(thrice({"1"}, {"2"})));
    const std::string model = folder / "model.json";
    REQUIRE(test::run("emg", {"train", file, "--rate", "200", "--label-column", "what", "--method",
                              "hudgins", "-o", model})
                .status == 0);
    const auto decode = [&](const std::string& options, words more = {}) {
        more.insert(more.begin(), {"decode", "--model", model, "--source",
                                   text("replay:", file, "?speed=0&rate=200", options)});
        return test::run("emg", more);
    };
    CHECK_FAILED(1, "takes 2 channels, but the data has 3", decode(""));
    const auto by_flag = decode("", {"--label-column", "what"});
    CHECK(has(by_flag.out, "s  2\n"));
    CHECK(decode("&label_column=what&delimiter=comma&header=yes").out == by_flag.out);
    CHECK(decode("&label-column=last").out == by_flag.out);
    CHECK_FAILED(1, "delimiter must be one of comma", decode("&delimiter=dash"));
}

TEST_CASE("a manifest's split is kept, and a column that is passed over is named") {
    const test::scratch folder;
    std::string rows;
    for (const char* part : {"Train", "test"}) {
        folder.write(text(part, ".csv"), table_of(thrice({"fist"}, {"rest"})));
        rows += text(part, ".csv,", part, "\n");
    }
    const auto evaluate = [&](const char* column) {
        return test::run("emg",
                         {"evaluate", folder.write("list.csv", text("file,", column, "\n", rows)),
                          "--rate", "200", "--label-column", "what", "--json"})
            .json();
    };
    CHECK(has(evaluate("split")["protocol"], "train on \"train\", test on \"test\""));
    CHECK(has(evaluate("sitting")["warnings"].dump(), "the column \\\"sitting\\\" is not used"));
}

} // namespace plain_speaking_test
