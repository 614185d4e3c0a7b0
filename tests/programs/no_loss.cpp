// No program writes over its input, or over work that it was not told to replace.
#include <support/program.hpp>

#include <myelin/io/brainvision_writer.hpp>

#include <map>

namespace no_loss_test {
namespace fs = std::filesystem;
using words = std::vector<std::string>;

// A folder with a short simulated calibration, a.vhdr, and its model, a.json.
struct desk : test::scratch {
    desk() { REQUIRE(run("emg", calibrate(simulator, "a.json")).status == 0); }

    static constexpr const char* simulator = "simulator?speed=0&rate=500&channels=2";

    static words calibrate(const std::string& source, const std::string& model) {
        return {"calibrate",    "--source", source, "-o",     model, "--overwrite",   "--gestures",
                "rest,flexion", "--hold",   "1.5",  "--rest", "0.5", "--repetitions", "2",
                "--method",     "hudgins"};
    }

    test::finished run(const std::string& name, const words& arguments,
                       const std::string& redirection = "") const {
        return test::shell(myelin::text("cd ", test::quoted(path()), " && SDL_VIDEODRIVER=dummy ",
                                        test::command(name, arguments), redirection));
    }

    std::map<fs::path, std::string> files() const {
        std::map<fs::path, std::string> all;
        for (const auto& entry : fs::directory_iterator(path())) {
            all[entry.path()] = entry.is_regular_file() ? test::contents(entry.path()) : "";
        }
        return all;
    }

    // The run must fail with these words, and leave every file as it was.
    void refuses(const char* cause, const std::string& name, const words& arguments) const {
        CAPTURE(test::command(name, arguments));
        const auto before = files();
        CHECK_FAILED(1, cause, run(name, arguments));
        CHECK((files() == before));
    }
};

TEST_CASE("a replayed recording is not recorded over, by any name or link") {
    const desk here;
    const auto record = [&](const std::string& input, const std::string& output) {
        here.refuses(
            "the input", "stream",
            {"record", "--source", "replay:" + input + "?speed=0", "-o", output, "--overwrite"});
    };
    record("a.vhdr", "a.vhdr");
    record("a.eeg", "./a");
    fs::create_hard_link(here / "a.eeg", here / "hard.eeg");
    record("a.vhdr", "hard.vhdr");
    fs::create_symlink("a.vmrk", here / "soft.eeg");
    record("a.vhdr", "soft.vhdr");
    fs::copy_file(here / "a.vhdr", here / "copy.vhdr");
    record("copy.vhdr", "a.vhdr");

    here.refuses("the input", "emg", desk::calibrate("replay:a.vhdr?speed=0", "a.json"));
    const test::scratch people;
    here.refuses("the input", "speller",
                 {"calibrate", "--source", "replay:a.vhdr?speed=0", "--recording", "a.vhdr",
                  "--overwrite", "--profiles", people.path(), "--profile", "p", "--seconds", "1",
                  "--paradigm", "p300"});
}

TEST_CASE("no model, header or report replaces an input") {
    const desk here;
    here.write("list.json", "file\na.vhdr\n");
    here.refuses("the input", "emg", {"train", "list.json", "-o", "list.json", "--overwrite"});
    fs::create_symlink("a.eeg", here / "eeg.json");
    here.refuses("the input", "emg", {"train", "list.json", "-o", "eeg.json", "--overwrite"});
    here.refuses("the input", "finger", {"train", "a.vhdr", "-o", "eeg.json", "--overwrite"});
    fs::create_symlink("a.json", here / "model.hpp");
    here.refuses("the input", "emg",
                 {"export", "--model", "a.json", "-o", "model.hpp", "--overwrite"});
    fs::create_symlink("a.vmrk", here / "page.html");
    here.refuses("the input", "emg", {"evaluate", "a.vhdr", "--report", "page.html"});
    here.refuses("the input", "channels", {"rank", "a.vhdr", "--report", "page.html"});
    here.refuses("the input", "inspect", {"a.vhdr", "--report", "page.html"});
    here.write("own.words", "hi 10\n");
    fs::create_symlink("own.words", here / "b.speller.json");
    here.refuses("the input", "speller",
                 {"simulate", "--words", "own.words", "--seconds", "1", "--recording", "b.vhdr",
                  "--overwrite"});
}

TEST_CASE("training replaces a model, but no other file, and a person's by no simulated one") {
    const desk here;
    std::string table = "a,b,label\n"; // Not marked as simulated, so it stands for a person.
    const auto noise = test::noise(3000, 2);
    for (std::size_t t = 0; t < noise.length(); ++t) {
        const bool fist = t / 500 % 2 == 1;
        table += myelin::text(noise(t, 0) * (fist ? 9 : 1), ",", noise(t, 1),
                              fist ? ",fist\n" : ",rest\n");
    }
    here.write("own.csv", table);
    const words own{"train", "own.csv", "--rate", "500", "--method", "hudgins", "-o", "hand.json"};
    REQUIRE(here.run("emg", own).status == 0);
    CHECK(here.run("emg", own).status == 0);
    here.write("package.json", R"({"name": "mine"})");
    for (const auto& [name, method] : {std::pair{"emg", "hudgins"}, {"finger", "csp"}}) {
        here.refuses("a person's model", name, {"train", "--method", method, "-o", "hand.json"});
        here.refuses("is no model", name, {"train", "--method", method, "-o", "package.json"});
    }
    CHECK(here.run("emg", {"train", "--method", "hudgins", "-o", "a.json"}).status == 0);
    for (const char* file : {"hand.json", "package.json"}) {
        CHECK(here.run("emg", {"train", "--method", "hudgins", "-o", file, "--overwrite"}).status ==
              0);
        CHECK(test::contents(here / file) == test::contents(here / "a.json"));
    }
}

TEST_CASE("an export replaces an export, but no other header") {
    const desk here;
    const words again{"export", "--model", "a.json", "-o", "hand.hpp"};
    CHECK(here.run("emg", again).status == 0);
    CHECK(here.run("emg", again).status == 0);
    here.write("hand.hpp", "void close_hand();\n");
    here.refuses("is no exported model", "emg", again);
}

TEST_CASE("a conversion leaves the data of another header") {
    const desk here;
    fs::rename(here / "a.vhdr", here / "kept.vhdr");
    here.write("x.csv", "a,b\n1,2\n3,4\n");
    here.refuses("kept.vhdr", "inspect", {"x.csv", "--rate", "100", "-o", "a.vhdr"});
    here.refuses("kept.vhdr", "finger", {"simulate", "--repetitions", "1", "-o", "a.vhdr"});
}

TEST_CASE("a second recorder is refused, and leaves the first one's run alone") {
    const desk here;
    const myelin::io::brainvision_writer first(here / "b.vhdr", {100}, {{"ch1", ""}});
    here.write("b.speller.json", "the first one's");
    here.refuses(
        "another recorder", "stream",
        {"record", "--source", desk::simulator, "--seconds", "1", "-o", "b.vhdr", "--overwrite"});
    here.refuses("another recorder", "speller",
                 {"simulate", "--seconds", "1", "--recording", "b.vhdr", "--overwrite"});
}

TEST_CASE("an output that cannot be written is refused before the input is read") {
    const desk here;
    fs::create_directory(here / "folder.json");
    for (const char* name : {"emg", "finger"}) {
        here.refuses("cannot write gone/m.json", name,
                     {"train", "absent.csv", "-o", "gone/m.json"});
        here.refuses("cannot write folder.json", name,
                     {"train", "absent.csv", "-o", "folder.json"});
    }
    for (const char* name : {"emg", "finger", "channels", "speller"}) {
        here.refuses("cannot write gone/r.html", name,
                     {"evaluate", "absent.csv", "--report", "gone/r.html"});
    }
}

TEST_CASE("a report may go into the folder that its study makes") {
    const desk here;
    CHECK(here.run("emg", {"study", "a.vhdr", "--tables", "ar", "--parts", "out", "--report",
                           "out/r.html"})
              .status == 0);
    CHECK(exists(here / "out/r.html"));
}

TEST_CASE("closed standard streams put nothing into a recording") {
    const desk here;
    here.run("stream", {"record", "--source", desk::simulator, "--seconds", "1", "-o", "b.vhdr"},
             " >&- 2>&-");
    CHECK(test::contents(here / "b.vmrk").find("Recording") == std::string::npos);
    const auto found = here.run("inspect", {"b.vhdr", "--json"}).json();
    CHECK(found["frames"] == 500);
    CHECK(found["warnings"].empty());
    CHECK_FAILED(1, "cannot write to standard output", here.run("inspect", {"b.vhdr"}, " >&-"));
}

} // namespace no_loss_test
