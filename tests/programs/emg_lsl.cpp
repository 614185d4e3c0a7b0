#include "emg_files.hpp"

#include <hardware/vendors.hpp>

namespace emg_lsl_test {

using namespace emg_files;

TEST_CASE("pylsl receives the decisions of decode") {
    const own_files files;
    const std::string model = files.folder / "hand.json";
    test::confine_lsl();
    REQUIRE(files.run("train", {"-o", model}).status == 0);
    std::string listener;
    for (const auto& word : test::pylsl({"receive", "hand", "5", files.folder / "heard"})) {
        listener += test::quoted(word) + " ";
    }
    const auto decoder = test::command("emg", {"decode", "--model", model, "--source",
                                               "simulator?channels=3&hold=0", "--lsl", "hand"});
    const auto done = test::shell(text(decoder, " & ", listener, "; kill -INT $!; wait $!"));
    REQUIRE_MESSAGE(done.status == 0, done.err);
    const auto heard = nlohmann::json::parse(test::contents(files.folder / "heard"));
    CHECK(heard["names"].dump() ==
          R"(["label","confidence","strength","extension","flexion","rest"])");
    CHECK(heard["samples"][4][0].get<double>() == 2);
}

} // namespace emg_lsl_test
