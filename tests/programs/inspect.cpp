#include <support/program.hpp>

#include <numbers>

namespace inspect_test {

using myelin::text;
using words = std::vector<std::string>;

// Four seconds at 500 Hz in mV: a good, a flat, a clipped and a humming channel.
struct faulty_file {
    test::scratch folder;
    std::string path = folder.write("in.csv", content()).string();

    static std::string content() {
        const auto noise = test::noise(2000, 3);
        std::string out = "time (s),C3 (mV),Cz (mV),C4 (mV),<b>hum (mV),label\n";
        for (std::size_t t = 0; t < noise.length(); ++t) {
            const double time = static_cast<double>(t) / 500;
            out += text(time, ",", noise(t, 0), ",0.5,", std::min(noise(t, 1), 0.0), ",",
                        noise(t, 2) + (3 * std::sin(2 * std::numbers::pi * 60 * time)),
                        t < 700 ? ",rest\n" : ",<i>go\n");
        }
        return out;
    }

    std::string at(const std::string& name) const { return (folder / name).string(); }
};

TEST_CASE_FIXTURE(faulty_file, "inspect describes a file in microvolts, and flags its faults") {
    const auto found = test::run("inspect", {path, "--json"}).json();
    CHECK(found["rate"] == 500);
    CHECK(found["frames"] == 2000);
    CHECK(found["mains"] == 60);
    CHECK(found["groups"].size() == 1);
    CHECK(found["warnings"].empty());
    CHECK(found["events"][1]["frame"] == 700);
    CHECK(found["events"][1]["label"] == "<i>go");
    const auto& channels = found["channels"];
    CHECK(channels[0]["unit"] == "µV");
    CHECK(channels[0]["std"].get<double>() == doctest::Approx(1000 / std::sqrt(3)).epsilon(0.03));
    CHECK(channels[1]["mean"] == 500);
    for (std::size_t c = 0; const auto& flags : {words{}, {"flat"}, {"railed"}, {"hum"}}) {
        CHECK(channels[c++]["flags"].get<words>() == flags);
    }
    CHECK(test::run("inspect", {path}).out.find("4, 3 flagged") != std::string::npos);
}

TEST_CASE_FIXTURE(faulty_file, "inspect converts to each format") {
    const auto before = test::run("inspect", {path, "--json"}).json();
    for (const char* name : {"out.vhdr", "out.edf", "out.csv", "out.npy"}) {
        CAPTURE(name);
        CHECK(test::run("inspect", {path, "--channels", "c4,C3", "-o", at(name)}).status == 0);
        const auto after = test::run("inspect", {at(name), "--json"}).json();
        CHECK(after["frames"] == 2000);
        REQUIRE(after["channels"].size() == 2);
        CHECK(after["channels"][1]["std"].get<double>() ==
              doctest::Approx(before["channels"][0]["std"].get<double>()).epsilon(1e-4));
    }
}

TEST_CASE_FIXTURE(faulty_file, "inspect never overwrites its input") {
    std::filesystem::create_symlink(path, at("link.csv"));
    std::filesystem::create_symlink(path, at("link.html"));
    std::filesystem::create_symlink(path, at("link.eeg"));
    for (const auto& output : {path, at("./in.csv"), at("link.csv"), at("link.vhdr")}) {
        CHECK_FAILED(1, "would overwrite the input", test::run("inspect", {path, "-o", output}));
    }
    CHECK_FAILED(1, "would overwrite", test::run("inspect", {path, "--report", at("link.html")}));
    CHECK_FAILED(2, "must end in .html", test::run("inspect", {path, "--report", path}));
    CHECK(test::contents(path) == content());

    REQUIRE(test::run("inspect", {path, "-o", at("a.vhdr")}).status == 0);
    CHECK_FAILED(1, "would overwrite", test::run("inspect", {at("a.eeg"), "-o", at("a.vhdr")}));
    std::filesystem::rename(at("a.vhdr"), at("renamed.vhdr"));
    CHECK_FAILED(1, "a.eeg, which may be part of the input",
                 test::run("inspect", {at("renamed.vhdr"), "-o", at("a.vhdr")}));
    CHECK(test::run("inspect", {at("renamed.vhdr"), "-o", at("b.vhdr")}).status == 0);
}

TEST_CASE_FIXTURE(faulty_file, "inspect draws a report in which names stay text") {
    REQUIRE(test::run("inspect", {path, "--report", at("r.html"), "--seconds", "1"}).status == 0);
    const auto html = test::contents(at("r.html"));
    for (const char* part : {"The whole recording", "1 s from 0 s on", "Spectrogram of C3",
                             "Standard deviation", "&lt;b&gt;hum", "&lt;i&gt;go"}) {
        CHECK_MESSAGE(html.find(part) != std::string::npos, part);
    }
    CHECK(html.find("<i>") == std::string::npos);
    CHECK_FAILED(1, "after the recording's end",
                 test::run("inspect", {path, "--report", at("r.html"), "--from", "9"}));
}

TEST_CASE_FIXTURE(faulty_file, "inspect copes with no rate and no numbers, and explains misuse") {
    const auto bare = folder.write("bare.csv", "a,b\n1,NaN\n3,NaN\n").string();
    const auto found = test::run("inspect", {bare, "--json", "--report", at("r.html")}).json();
    CHECK(found["rate"] == 0);
    CHECK(found["channels"][0]["mean"] == 2);
    CHECK(found["channels"][1]["mean"].is_null());
    CHECK_FAILED(1, "none.edf", test::run("inspect", {at("none.edf")}));
    CHECK_FAILED(1, "must end in .vhdr", test::run("inspect", {path, "-o", at("out.xls")}));
    CHECK_FAILED(1, "no group 2", test::run("inspect", {path, "--group", "2"}));
    CHECK_FAILED(1, "no channel \"Oz\"", test::run("inspect", {path, "--channels", "Oz"}));
    CHECK_FAILED(2, "required", test::run("inspect", {}));
}

} // namespace inspect_test
