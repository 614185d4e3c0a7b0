// A channel is the same to every program, however a recorder spells its name.
#include <support/program.hpp>

namespace channel_names_test {
using myelin::text;

// Spells the channels of a BrainVision header as PhysioNet does, such as "C3..".
void pad_names(const test::scratch& folder, const std::string& name) {
    auto header = test::contents(folder / name);
    for (auto at = header.find(",,1,"); at != std::string::npos; at = header.find(",,1,", at + 4)) {
        header.insert(at, "..");
    }
    folder.write(name, header);
}

TEST_CASE("a model of channels that were chosen by name decodes the file that it learned from") {
    const test::scratch folder;
    const std::string file = folder / "a.vhdr";
    const std::string model = folder / "model.json";
    REQUIRE(test::run("finger", {"simulate", "-o", file, "--repetitions", "3", "--rate", "200"})
                .status == 0);
    pad_names(folder, "a.vhdr");
    for (const auto& [program, method] : {std::pair{"finger", "tangent"}, {"emg", "hudgins"}}) {
        CAPTURE(program);
        REQUIRE(test::run(program, {"train", file, "--channels", "C3,Cz,C4", "--method", method,
                                    "--overwrite", "-o", model})
                    .status == 0);
        const auto picked = program == std::string("emg") ? "&pick=c3,cz,c4" : "";
        const auto decoded =
            test::run(program, {"decode", "--model", model, "--reject", "0", "--json", "--source",
                                text("replay:", file, "?speed=0", picked)});
        CHECK(decoded.status == 0);
        CHECK(decoded.out.find("\"label\":\"") != std::string::npos);
    }
    CHECK_FAILED(1, "channel 1 of the pipeline is \"C3\", but that of the data is \"C4..\"",
                 test::run("emg", {"decode", "--model", model, "--source",
                                   text("replay:", file, "?speed=0&pick=C4,Cz,C3")}));
}

} // namespace channel_names_test
