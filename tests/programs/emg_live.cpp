#include "emg_files.hpp"

#include <map>
#include <sstream>

namespace emg_live_test {

using namespace emg_files;

std::vector<std::string> calibration(const std::string& source, const std::string& model) {
    return {"calibrate",
            "--source",
            source,
            "-o",
            model,
            "--gestures",
            "rest,flexion,extension",
            "--hold",
            "2",
            "--rest",
            "0.5",
            "--repetitions",
            "3",
            "--hop",
            "0.1",
            "--json"};
}

std::vector<nlohmann::json> lines_of(const test::finished& run) {
    REQUIRE_MESSAGE(run.status == 0, run.err);
    std::vector<nlohmann::json> lines;
    std::istringstream in(run.out);
    for (std::string line; std::getline(in, line);) {
        lines.push_back(nlohmann::json::parse(line));
    }
    return lines;
}

struct calibrated {
    test::scratch folder;
    std::string model = folder / "hand.json";
    test::finished run;

    explicit calibrated(const std::string& options = "channels=4")
        : run(test::run("emg", calibration("simulator?speed=0&" + options, model))) {
        REQUIRE_MESSAGE(run.status == 0, run.err);
    }

    test::finished decode(const std::string& source,
                          std::vector<std::string> more = {"--json-lines"}) const {
        more.insert(more.begin(), {"decode", "--model", model, "--source", source});
        return test::run("emg", more);
    }
};

// Runs a command, and sends it SIGINT once `file` has something in it.
test::finished interrupted(const std::string& command, const std::string& file) {
    return test::shell(text(command, " & while kill -0 $! && [ ! -s ", test::quoted(file),
                            " ]; do sleep 0.02; done; kill -INT $!; wait $!"));
}

TEST_CASE("calibrate cues, records, trains and scores") {
    const calibrated first;
    const auto result = first.run.json();
    CHECK(result["simulated"].get<bool>());
    CHECK(result["total"].get<int>() == 9 * 8);
    CHECK(accuracy_in(result) > 0.95);
    CHECK(has(first.run.err, "relax for 0.5 s (next: flexion)\nflexion for 2 s (4 of 9)\n"));
    CHECK(has(first.run.err, "The result is good."));

    const std::string recording = first.folder / "hand.vhdr";
    const std::string again = first.folder / "again.json";
    REQUIRE(
        test::run("emg", {"train", recording, "--skip", "1", "--hop", "0.1", "-o", again}).status ==
        0);
    CHECK((test::contents(again) == test::contents(first.model)));

    CHECK_FAILED(1, "hand.json: it exists already",
                 test::run("emg", calibration("simulator", first.model)));
    const auto replayed = test::run(
        "emg", calibration(text("replay:", recording, "?speed=0"), first.folder / "replayed.json"));
    CHECK(accuracy_in(replayed.json()) > 0.95);
}

TEST_CASE("best works with few channels at a low rate, and with many at a high one") {
    CHECK(accuracy_in(calibrated("channels=2&rate=200").run.json()) > 0.9);
    CHECK(accuracy_in(calibrated("channels=64&rate=2048").run.json()) > 0.9);
}

TEST_CASE("calibrate refuses early, and keeps what it has recorded") {
    const test::scratch folder;
    CHECK_FAILED(1, "cannot perform \"wave\"",
                 test::run("emg", {"calibrate", "--source", "simulator", "-o", folder / "a.json",
                                   "--gestures", "rest,wave"}));
    CHECK_FAILED(1, "leaves no window",
                 test::run("emg", {"calibrate", "--source", "simulator", "-o", folder / "a.json",
                                   "--hold", "1"}));
    CHECK(is_empty(folder.path()));

    CHECK_FAILED(1, "ended at 2 of 9. The 4000 frames before that are in",
                 test::run("emg", calibration("simulator?speed=0&seconds=4", folder / "b.json")));
    CHECK(file_size(folder / "b.eeg") == 4000 * 8 * sizeof(float));
    CHECK_FAILED(1, "interrupted at",
                 interrupted(test::command("emg", calibration("simulator", folder / "c.json")),
                             folder / "c.eeg"));
    CHECK_FALSE(exists(folder / "c.json"));
}

TEST_CASE("calibrate says so when the gestures cannot be told apart") {
    const test::scratch folder;
    const auto noise = test::noise(23000, 2);
    std::string content;
    for (std::size_t t = 0; t < noise.length(); ++t) {
        content += text(noise(t, 0), ",", noise(t, 1), "\n");
    }
    const auto source =
        text("replay:", folder.write("noise.csv", content).string(), "?speed=0&rate=1000");
    CHECK(has(test::run("emg", calibration(source, folder / "m.json")).err,
              "no better than guessing"));
}

TEST_CASE("decode follows the simulator from its first window, and ends with no decision") {
    const calibrated hand;
    const auto lines =
        lines_of(hand.decode("simulator?speed=0&channels=4", {"--json-lines", "--seconds", "9"}));
    REQUIRE(lines.size() == 88 + 1);
    CHECK(lines[0]["frame"].get<int>() == 250);
    for (const auto& line : std::span(lines).first(88)) {
        if (const double time = line["time"].get<double>(); time < 3 || std::fmod(time, 3) > 0.8) {
            CHECK(line["label"].dump() ==
                  text("\"", simulate::emg::gestures()[static_cast<std::size_t>(time / 3)], "\""));
        }
    }
    CHECK(lines.back()["label"].is_null());
    CHECK(has(hand.decode("simulator?speed=0&channels=4&seconds=9", {}).out, " s  extension\n"));
}

TEST_CASE("a replay gives the decisions of offline evaluation") {
    const calibrated hand;
    // All is labelled rest, so that one row of the confusion matrix counts every decision.
    std::string content = "ch1,ch2,ch3,ch4,label\n";
    simulate::emg person({.channels = 4});
    person.perform(1);
    const auto x = person.record<float>(2_s);
    person.perform(2);
    const auto y = person.record<float>(2_s);
    for (const auto* part : {&x, &y}) {
        for (std::size_t t = 0; t < part->length(); ++t) {
            content += text((*part)(t, 0), ",", (*part)(t, 1), ",", (*part)(t, 2), ",",
                            (*part)(t, 3), ",rest\n");
        }
    }
    const std::string file = hand.folder.write("other.csv", content);
    std::map<std::string, int> live;
    for (const auto& line :
         lines_of(hand.decode(text("replay:", file, "?speed=0&rate=1000"),
                              {"--json-lines", "--vote", "1", "--reject", "0"}))) {
        ++live[line["label"].dump()];
    }
    const auto offline =
        test::run("emg", {"evaluate", file, "--rate", "1000", "--model", hand.model, "--json"})
            .json();
    CHECK(live.size() > 2);
    CHECK(offline["total"].get<int>() == 38);
    for (std::size_t k = 0; k < 3; ++k) {
        CHECK(offline["confusion"][0][k].get<int>() == live[offline["classes"][k].dump()]);
    }
}

TEST_CASE("while the signal is missing there is no decision") {
    const calibrated hand("channels=3");
    simulate::emg person({.channels = 3, .offset = 0});
    std::string content = rows(person, 1);
    for (int t = 0; t < 500; ++t) {
        content += "nan,nan,nan\n";
    }
    content += rows(person, 2);
    const auto lines = lines_of(hand.decode(
        text("replay:", hand.folder.write("gap.csv", content).string(), "?speed=0&rate=1000")));
    REQUIRE(lines.size() == 23 + 1);
    for (const auto& line : std::span(lines).first(23)) {
        const int frame = line["frame"].get<int>();
        CHECK(line["signal"].get<bool>() == (frame <= 1000 || frame >= 1750));
        CHECK(line["label"].dump() == (frame <= 1000  ? "\"flexion\""
                                       : frame < 1750 ? "null"
                                                      : "\"extension\""));
    }
}

TEST_CASE("decode refuses another rate or other channels, and Ctrl-C closes it") {
    const calibrated hand;
    CHECK_FAILED(1, "takes 1000 Hz", hand.decode("simulator?channels=4&rate=500"));
    CHECK_FAILED(1, "takes 4 channels", hand.decode("simulator"));
    const std::string out = hand.folder / "out";
    auto run = interrupted(test::command("emg", {"decode", "--model", hand.model, "--source",
                                                 "simulator?channels=4", "--json-lines"}) +
                               " >" + test::quoted(out),
                           out);
    run.out = test::contents(out);
    const auto lines = lines_of(run);
    REQUIRE(lines.size() > 1);
    CHECK(lines.back()["label"].is_null());
}

} // namespace emg_live_test
