// The adapters on Windows: sockets on loopback, a vendor's DLL, and a model run live.
#include <myelin/hardware.hpp>
#include <myelin/io.hpp>
#include <myelin/simulate/emg.hpp>

#include <hardware/pipeline.hpp>
#include <hardware/rda_messages.hpp>
#include <support/support.hpp>

#include <asio/read_until.hpp>

#include <future>

namespace windows_adapters_test {
using namespace myelin;
using namespace myelin::literals;
using asio::ip::tcp;

struct server {
    asio::io_context context;
    tcp::acceptor acceptor{context, {asio::ip::address_v4::loopback(), 0}};

    std::string url(std::string_view scheme) const {
        return text(scheme, "://127.0.0.1:", acceptor.local_endpoint().port(), "?timeout=60");
    }
};

frame_buffer<double> frames_of(hardware::any_source& source, std::size_t count) {
    frame_buffer<double> all(0, source.info().channels.size());
    for (hardware::block next; all.length() < count && source.read(next, 50_ms);) {
        all.append(next.samples);
    }
    return all;
}

TEST_CASE("a saved model decodes a simulator, whose recording replays to the same decisions") {
    const test::scratch folder;
    const auto model_file = folder.path() / io::path_from("模型.json");
    const auto recording = folder.path() / io::path_from("kayıt 脳波.vhdr");
    const auto fitted = test::fit_hudgins(simulate::emg().session<float>(4, 1500_ms));
    io::save(model_file, fitted);
    CHECK(io::read_file(model_file) == io::save_to_string(fitted));

    const auto decode = [&](const std::string& url, const std::filesystem::path& copy) {
        hardware::acquisition live(hardware::open(url));
        hardware::decoder decoder(live, fitted);
        hardware::recorder file(copy, live.info());
        live.cue("extension");
        test::decisions got;
        while (!live.ended()) {
            if (const auto* block = decoder.poll(got)) {
                file.write(*block);
            }
        }
        file.close();
        std::vector<int> labels;
        for (const auto& each : got.all) {
            if (each.when.valid) {
                labels.push_back(each.label);
            }
        }
        return labels;
    };
    const auto labels = decode("simulator?speed=0&seconds=2", recording);
    REQUIRE(labels.size() == 71);
    CHECK(fitted.classes().at(static_cast<std::size_t>(labels.back())) == "extension");
    CHECK(decode("replay:" + io::path_text(recording) + "?speed=0", folder / "b.vhdr") == labels);
}

TEST_CASE("RDA waits, reads, and notices a lost link") {
    server peer;
    auto greeted = std::async(std::launch::async, [&] {
        auto client = peer.acceptor.accept();
        asio::write(client, asio::buffer(test::rda::start({"C3", "C4"})));
        return client;
    });
    auto source = hardware::open(peer.url("rda"));
    auto client = greeted.get();
    hardware::block nothing;
    CHECK(source.read(nothing, 50_ms));
    CHECK(nothing.empty());

    const auto sent = test::noise(500, 2);
    asio::write(client, asio::buffer(test::rda::data(1, sent)));
    CHECK(test::flat(frames_of(source, 500)) == test::flat(sent));
    client.close();
    CHECK_REFUSED("lost the connection", frames_of(source, 1));
}

TEST_CASE("a marker reaches the Remote Control Server") {
    server peer;
    auto heard = std::async(std::launch::async, [&] {
        auto client = peer.acceptor.accept();
        std::string line;
        asio::read_until(client, asio::dynamic_buffer(line), '\r');
        asio::write(client, asio::buffer(line.substr(0, line.size() - 1) + ":OK\r"));
        return line;
    });
    hardware::open_markers(peer.url("rcs")).send({1, "fist"});
    CHECK(heard.get() == "AN:fist;Comment\r");
}

TEST_CASE("a vendor's DLL is found through the environment, in any folder") {
    const test::scratch folder;
    const auto library = folder.path() / io::path_from("sürücü 脳波.dll");
    std::filesystem::copy_file("daqmx.dll", library);
    _wputenv((L"MYELIN_DAQMX=" + library.native()).c_str());
    const hardware::detail::shared_library stand_in("the stand-in", "", "MYELIN_DAQMX", {});
    void (*supply)(int) = stand_in["stand_in_supply"];
    auto source = hardware::open("daqmx://Dev1/ai0:1?gain=1000");
    supply(50);
    CHECK(frames_of(source, 50)(49, 1) == doctest::Approx(1049));

    const auto other = "library=" + io::path_text(library);
    CHECK_REFUSED("no function prepare_session", hardware::open("brainflow://synthetic?" + other));
    CHECK_REFUSED("no function lsl_local_clock", hardware::open("lsl://type=EEG&" + other));
    CHECK_REFUSED("no function lsl_local_clock", hardware::open_markers("lsl://name=a&" + other));
    CHECK_REFUSED("no function lsl_local_clock", hardware::open_gaze("lsl://type=gaze&" + other));
    CHECK_REFUSED("(error 126)", hardware::open("daqmx://Dev1/ai0:1?" + other + ".absent"));
}

TEST_CASE("a serial port that is not there is named") {
    CHECK_REFUSED("cannot open COM255", hardware::open("serial:COM255?rate=100"));
    CHECK_REFUSED("cannot open COM255", hardware::open_markers("triggerbox:COM255"));
    CHECK_REFUSED("cannot open COM255", hardware::open_stimulator("led:COM255"));
}

} // namespace windows_adapters_test
