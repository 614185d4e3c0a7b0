// myelin-stream, as a user runs it.
#include "rda_server.hpp"

#include <support/program.hpp>

#include <common/files.hpp>

namespace program_test {
using namespace myelin;
using namespace std::string_literals;
using namespace test::rda;

TEST_CASE("record writes exactly the time asked for, and says that it is simulated") {
    const test::scratch folder;
    const std::vector<std::string> words{"record", "--source", "simulator?speed=0", "--seconds",
                                         "3.005",  "-o",       folder / "a.vhdr",   "--json"};
    const auto result = test::run("stream", words).json();
    CHECK(result["frames"] == 3005);
    CHECK(result["simulated"] == true);
    const auto stored = app::read_recording(folder / "a.vhdr");
    CHECK(stored.samples.length() == 3005);
    CHECK(stored.events.at(0) == io::event{0, 0, "simulated"});
    CHECK(stored.events.at(2).label == "flexion");
    CHECK_FAILED(1, "exists already", test::run("stream", words));
    CHECK_FAILED(2, "--source", test::run("stream", {"record", "-o", "a"}));
    const test::server closed;
    CHECK_FAILED(
        1, "Recorder is running",
        test::run("stream", {"record", "--source", closed.url("rda"), "-o", folder / "b"}));
    CHECK(!exists(folder / "b.vhdr"));
}

TEST_CASE("a recorder that is interrupted, killed or abandoned leaves all that it had received") {
    for (const int signal : {SIGINT, SIGKILL, 0}) {
        const test::scratch folder;
        recorder peer;
        test::process program({MYELIN_BIN_DIR "/myelin-stream"s, "record", "--source",
                               peer.port.url("rda") + "?timeout=120", "-o", folder / "a",
                               "--give-up", signal == 0 ? "3" : "120"});
        peer.greet(start({"a", "b"}) + data(1, test::ramp(0, 10, 2), {{5, 0, "Stimulus\0S  1"s}}) +
                   data(2, test::ramp(10, 10, 2)));
        // Far less than a second of signal, and than any buffer, must reach the file unprompted.
        test::eventually([&] {
            std::error_code ignored;
            return file_size(folder / "a.eeg", ignored) == 160;
        });
        program.signal(signal);
        CHECK(program.wait() == (signal == SIGINT ? 0 : signal == SIGKILL ? -SIGKILL : 1));
        const auto stored = app::read_recording(folder / "a.vhdr");
        CHECK(stored.samples == test::ramp(0, 20, 2));
        CHECK(stored.events == std::vector<io::event>{{5, 0, "Stimulus/S  1"}});
        CHECK(stored.warnings.empty());
    }
}

TEST_CASE("monitor tells good channels from flat, railed and humming ones") {
    std::string table = "good,flat,railed,hum\n";
    const auto noise = test::noise(1000, 1);
    for (std::size_t t = 0; t < 1000; ++t) {
        const double wave = std::sin(static_cast<double>(t) * 0.31415926535);
        table += text(noise(t, 0), ",3,", t % 100 < 20 ? 5 : noise(t, 0), ",", wave, "\n");
    }
    const test::scratch folder;
    const auto url = "replay:" + folder.write("a.csv", table).string() + "?rate=1000&speed=0";
    const auto result = test::run("stream", {"monitor", "--source", url, "--json"}).json();
    std::vector<std::string> verdicts;
    for (const auto& channel : result["channels"]) {
        verdicts.push_back(channel["quality"]);
    }
    CHECK(verdicts == std::vector<std::string>{"ok", "flat", "railed", "hum"});
    CHECK(test::run("stream", {"monitor", "--source", url}).out.find("1.0 s, 0 markers, no gaps") !=
          std::string::npos);
}

} // namespace program_test
