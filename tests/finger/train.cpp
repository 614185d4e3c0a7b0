#include "finger.hpp"

#include <finger/best.hpp>

#include <myelin/io/model_file.hpp>
#include <myelin/simulate/eeg.hpp>

namespace train_test {
using namespace myelin;
using finger_test::simulated;

TEST_CASE("every method saves a model whose notes give its settings back") {
    const test::scratch folder;
    const auto file = simulated(folder, "run.vhdr", {"--repetitions", "4"});
    for (const auto& method : finger_test::methods) {
        CAPTURE(method);
        const auto path = folder / (method + ".json");
        CHECK(test::run("finger", {"train", file, "--method", method, "-o", path, "--json"})
                  .json()["trials"] == 20);
        const auto header = io::read_model_header(path);
        const auto settings = finger::method_settings::from_notes(header.notes);
        CHECK(settings.method == method);
        CHECK(settings.simulated);
        CHECK(settings.notes() == header.notes);
        CHECK(header.channels().size() == 31);
    }
    CHECK_REFUSED("did not train it", finger::method_settings::from_notes({}));
}

TEST_CASE("a saved model decodes a stream from the same simulated person") {
    const test::scratch folder;
    const auto file = simulated(folder, "run.vhdr", {"--repetitions", "12"});
    REQUIRE(test::run("finger", {"train", file, "-o", folder / "best.json"}).status == 0);
    const auto saved = io::model_document::read(folder / "best.json");
    const auto settings = finger::method_settings::from_notes(saved.header().notes);
    const auto model = io::load(saved, finger::best_recipe(saved.header().input(), settings));

    const auto run = simulate::eeg({.rate = {125}, .emg = false, .run = 2}).run<float>();
    auto live = model.stream();
    std::size_t decided = 0;
    std::size_t right = 0;
    const auto count = [&](const decision<float>& now) {
        const auto cued = simulate::eeg::movements()[run.cues.at(decided++).finger];
        right += model.classes().at(static_cast<std::size_t>(now.label)) == cued ? 1U : 0U;
    };
    std::size_t pushed = 0;
    for (const auto& cue : run.cues) {
        const auto frame = static_cast<std::size_t>(cue.frame);
        live.push(run.samples.slice(pushed, frame - pushed), count);
        REQUIRE(live.mark(cue.frame));
        pushed = frame;
    }
    live.push(run.samples.slice(pushed, run.samples.length() - pushed), count);
    CHECK(decided == 40);
    CHECK(right >= 20);
}

} // namespace train_test
