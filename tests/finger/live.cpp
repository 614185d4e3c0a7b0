#include <support/program.hpp>

#include <sstream>

namespace live_test {

// The labels that `decode` gives for the cues.
std::vector<std::string> decoded(const std::string& model, const std::string& source,
                                 std::vector<std::string> more = {}) {
    more.insert(more.begin(), {"decode", "--model", model, "--source", source, "--json-lines"});
    const auto run = test::run("finger", more);
    REQUIRE_MESSAGE(run.status == 0, run.err);
    std::vector<std::string> labels;
    std::istringstream lines(run.out);
    nlohmann::json last;
    for (std::string line; std::getline(lines, line);) {
        last = nlohmann::json::parse(line);
        CHECK(last["simulated"].get<bool>());
        if (!last["label"].is_null()) {
            labels.push_back(last["label"].get<std::string>());
        }
    }
    CHECK(last["label"].is_null());
    return labels;
}

TEST_CASE("a calibrated model decides once for each cue of new simulated signal") {
    const test::scratch folder;
    const std::string source = "simulator?speed=0&rate=200";
    for (const auto& [method, task] : {std::pair{"best", "executed"},
                                       {"csp", "executed"},
                                       {"tangent", "imagined"},
                                       {"ketenci", "executed"},
                                       {"ketenci", "imagined"}}) {
        const std::string model = folder / myelin::text(method, "-", task, ".json");
        CAPTURE(model);
        std::vector<std::string> arguments{
            "calibrate",    "--source",      source,   "-o",    model,
            "--method",     method,          "--task", task,    "--fingers",
            "thumb,little", "--repetitions", "30",     "--json"};
        if (std::string_view(method) == "ketenci") {
            arguments.insert(arguments.end(), {"--features", "all", "--classifier", "lda"});
        }
        const auto result = test::run("finger", arguments).json();
        CHECK(result["simulated"].get<bool>());
        CHECK(result["total"].get<int>() == 60);

        // Left alone, the simulator goes from thumb to little finger every 40 s.
        const auto labels =
            decoded(model, source + "&run=2&seconds=402", {"--cues", "thumb,little"});
        REQUIRE(labels.size() == 20);
        int right = 0;
        for (std::size_t i = 0; i < labels.size(); ++i) {
            right += labels[i] == (i % 2 == 0 ? "thumb" : "little") ? 1 : 0;
        }
        // Guessing gets 15 of 20 one time in fifty.
        CHECK(right >= 15);
    }

    const std::string model = folder / "best-executed.json";
    CHECK(
        decoded(model, "replay:" + (folder / "best-executed.vhdr").string() + "?speed=0").size() ==
        60);
    CHECK(decoded(model, source + "&seconds=38", {"--cue-every", "8"}).size() == 4);
    CHECK_FAILED(1, "takes 200 Hz",
                 test::run("finger", {"decode", "--model", model, "--source", "simulator"}));
    CHECK_FAILED(
        1, "Fp1",
        test::run("finger", {"decode", "--model", model, "--source", source + "&pick=C3,C4"}));
    CHECK_FAILED(1, "exists already",
                 test::run("finger", {"calibrate", "--source", source, "-o", model}));
}

} // namespace live_test
