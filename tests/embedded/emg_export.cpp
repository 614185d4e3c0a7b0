#include <support/program.hpp>

namespace emg_export_test {

TEST_CASE("export says what it wrote, and refuses what it cannot") {
    const test::scratch folder;
    const std::string model = folder / "hand.json";
    const std::string header = folder / "hand.hpp";
    REQUIRE(test::run("emg", {"train", "--method", "hudgins", "-o", model}).status == 0);
    const auto run = [&](std::vector<std::string> more) {
        more.insert(more.begin(), {"export", "--model", model});
        return test::run("emg", more);
    };

    const auto said = run({"-o", header, "--name", "left_hand", "--json"}).json();
    CHECK(said["simulated"].get<bool>());
    CHECK(said["channels"].size() == 8);
    const auto source = test::contents(header);
    for (const std::string part : {"namespace left_hand {", "SIMULATED", "\"supination\"",
                                   "0.9, // step.threshold", "5, // step.count"}) {
        CHECK_MESSAGE(source.find(part) != std::string::npos, part);
    }

    CHECK_FAILED(2, "must end in .hpp", run({"-o", model}));
    CHECK_FAILED(1, "cannot name a namespace", run({"-o", header, "--name", "left hand"}));
    CHECK_FAILED(1, "cannot write", run({"-o", folder / "missing/hand.hpp"}));
    folder.write("hand.json", test::contents(model).substr(0, 500));
    CHECK_FAILED(1, "cut off", run({"-o", header}));
    CHECK(test::contents(header) == source);
}

} // namespace emg_export_test
