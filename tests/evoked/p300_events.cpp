#include <evoked/p300_flashes.hpp>
#include <speller/p300_events.hpp>

namespace p300_events_test {

using namespace myelin;
using spell::p300_flash;

const test::flashing& shown() {
    static const test::flashing made(4);
    return made;
}

using labeller = std::function<std::string(const p300_flash&)>;

io::signal_group labelled(const labeller& label) {
    io::signal_group file{.rate = test::flashing::rate,
                          .channels = {{"Cz"}, {"Pz"}, {"Oz"}},
                          .samples = {shown().eeg.length(), 3}};
    for (const auto& selection : shown().selections) {
        for (const auto& each : selection.flashes) {
            file.events.push_back({each.frame, 0, label(each)});
        }
    }
    return file;
}

std::string line_of(const p300_flash& f) {
    return text(f.column ? "Column " : "row", (f.line % 3) + 1);
}

std::size_t code_of(const p300_flash& f) { return ((f.line + 3) % 6) + 1; }

void check_found(const io::signal_group& file, std::size_t selections = 4) {
    const auto found = spell::find_flashes(file, "file");
    CHECK(found.lines);
    REQUIRE(found.selections.size() == selections);
    const auto same = [](const p300_flash& a, const p300_flash& b) {
        return std::tie(a.frame, a.line, a.column, a.target) ==
               std::tie(b.frame, b.line, b.column, b.target);
    };
    for (std::size_t s = 0; s < selections; ++s) {
        const auto& got = found.selections[s].flashes;
        const auto& truth = shown().selections[s].flashes;
        CHECK(std::equal(got.begin(), got.end(), truth.begin(), truth.end(), same));
    }
}

TEST_CASE("targets may be told by each flash") {
    check_found(labelled([](auto& f) { return line_of(f) + (f.target ? " target" : ""); }));
    check_found(
        labelled([](auto& f) { return line_of(f) + (f.target ? "_Target" : "_non_target"); }));
    check_found(labelled([](auto& f) { return text(code_of(f), f.target ? " target" : ""); }));
}

TEST_CASE("targets may be announced, as the speller's own runs do") {
    auto by_lines = labelled([](auto& f) { return text("Stimulus/S  ", code_of(f)); });
    auto by_keys = labelled(line_of);
    for (std::size_t s = 0; s < 4; ++s) {
        const auto frame = shown().selections[s].flashes.front().frame;
        by_lines.events.push_back({frame, 0, text("target ", (s % 3) + 1, " ", (s % 3) + 1)});
        by_keys.events.push_back({frame, 0, text("step p300 target ", (s % 3 * 4) + 1)});
    }
    check_found(by_lines);
    check_found(by_keys);

    by_keys.events.push_back({shown().last().back().frame + 9, 0, "abandoned"});
    check_found(by_keys, 3);
    by_keys.events.pop_back();
    by_keys.events.back().label = "step p300 model 1 prior 5 5";
    check_found(by_keys, 3);
    CHECK(spell::find_flashes(by_keys, "file").warnings.size() == 1);
}

TEST_CASE("codes and targets may be channels") {
    auto file = labelled([](auto&) { return "other"; });
    file.channels = {{"Cz"}, {"StimulusCode"}, {"target"}};
    for (const auto& selection : shown().selections) {
        for (const auto& each : selection.flashes) {
            for (auto t = static_cast<std::size_t>(each.frame), end = t + 9; t < end; ++t) {
                file.samples(t, 1) = static_cast<double>(code_of(each));
                file.samples(t, 2) = each.target ? 1 : 0;
            }
        }
    }
    check_found(file);
}

TEST_CASE("flashes without lines are kept, and those without targets are refused") {
    const auto bare = spell::find_flashes(
        labelled([](auto& f) { return f.target ? "Target" : "NonTarget"; }), "file");
    CHECK_FALSE(bare.lines);
    CHECK(bare.selections.size() == 4);

    const auto refusal = [](const labeller& label) {
        spell::find_flashes(labelled(label), "file");
    };
    CHECK_REFUSED("file has no flashes", refusal([](auto&) { return "rest"; }));
    CHECK_REFUSED("which flashes were targets", refusal(line_of));
    CHECK_REFUSED("not one row and one column",
                  refusal([](auto& f) { return line_of(f) + (f.line < 2 ? " target" : ""); }));
}

} // namespace p300_events_test
