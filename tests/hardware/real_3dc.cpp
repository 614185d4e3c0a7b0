// A real recording gives the same decisions live as offline, to the last bit.
#include "pipeline.hpp"
#include "rda_server.hpp"
#include "vendors.hpp"

#include <common/files.hpp>

namespace real_3dc_test {
using namespace myelin;
using namespace myelin::literals;

frame_buffer<float> gesture(const char* part, int repetition, int label) {
    const auto name = text("3dc/Participant1/", part, "/3dc/EMG/3dc_EMG_gesture_", repetition, "_",
                           label, ".txt");
    return frame_buffer<float>::copy_of(
        app::read_recording(test::data(name),
                            {.rate = 1000_Hz, .label_column = "none", .time_column = "none"})
            .samples);
}

const auto& trained() {
    static const auto model = [] {
        dataset<float> data(1000_Hz, 10);
        for (int file = 0; file < 44; ++file) {
            data.add(gesture("train", file / 11, file % 11), text(file % 11));
        }
        return test::fit_hudgins(data);
    }();
    return model;
}

// The eleven gestures of the first test repetition, end to end.
frame_buffer<float> session() {
    trained(); // Before any peer is left waiting, which on a slow machine would be a lost link.
    frame_buffer<float> all(0, 10);
    for (int label = 0; label < 11; ++label) {
        all.append(gesture("test", 0, label));
    }
    return all;
}

void check_against_offline(hardware::any_source source, const frame_buffer<float>& signal) {
    // The peers send flat out, so the queue must hold it all.
    hardware::acquisition live(std::move(source), {.buffer = 120_s, .stall = 120_s});
    hardware::decoder decoder(live, trained());
    test::decisions got;
    test::eventually([&] {
        while (decoder.poll(got) != nullptr) {
        }
        return live.position() >= static_cast<std::int64_t>(signal.length());
    });

    dataset<float> data(1000_Hz, 10);
    data.add(signal.view(), "0");
    const auto offline = trained().transform(data, coverage::everything);
    test::decisions expected;
    std::array<bool, 11> seen{};
    for (std::size_t i = 0; i < offline.size(); ++i) {
        const auto item = offline.at(i);
        expected({item.choice, item.data.frame(0), item.when});
        seen.at(static_cast<std::size_t>(item.choice.label)) = true;
    }
    CHECK(std::count(seen.begin(), seen.end(), true) == 11);
    CHECK(got.all.size() == ((signal.length() - 250) / 25) + 1);
    CHECK(got.all == expected.all);
    MESSAGE(got.all.size(), " decisions");
}

TEST_CASE("3dc through RDA, as integers and as floats, split anywhere") {
    const auto signal = session();
    for (const bool floats : {false, true}) {
        auto stored = frame_buffer<double>::copy_of(signal);
        for (double& value : stored.samples()) {
            value /= floats ? 8 : 1;
        }
        std::string bytes;
        std::size_t first = 0;
        std::size_t counter = 0;
        for (const auto length : test::chunks(stored.length(), 60, 1)) {
            const auto part = stored.slice(std::exchange(first, first + length), length);
            bytes += floats ? test::rda::data(++counter, part)
                            : test::rda::data<std::int16_t>(++counter, part);
            bytes += test::rda::message(77, std::string(counter % 5, '?'));
        }
        test::rda::recorder peer;
        auto source = peer.open(test::rda::start(numbered("EMG", 10), 1000, floats ? 8 : 1));
        auto sent = std::async(std::launch::async, [&] {
            std::size_t at = 0;
            for (const auto length : test::chunks(bytes.size(), 900, 2)) {
                peer.client.send(
                    std::string_view(bytes).substr(std::exchange(at, at + length), length));
            }
        });
        check_against_offline(std::move(source), signal);
        sent.get();
    }
}

TEST_CASE("3dc through LSL, from pylsl") {
    const auto signal = session();
    const test::scratch folder;
    const auto file = folder.write(
        "frames", {reinterpret_cast<const char*>(signal.data()), signal.samples().size_bytes()});
    const test::process peer(test::pylsl({"send", file, "10", "1000"}));
    check_against_offline(app::open_source("lsl://type=EMG&timeout=120"), signal);
}

} // namespace real_3dc_test
