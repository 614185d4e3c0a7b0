// The hybrid speller in its window, with EEG over RDA and LED strips, on a clock that does not
// wait.
#include "window_support.hpp"

#include <hardware/rda_server.hpp>

#include <speller/simulated_person.hpp>

namespace window_hybrid_test {

// A simulated person behind an amplifier, which tells the speller nothing but samples.
class amplifier {
public:
    amplifier()
        : source_(open(person_)), greeting_(std::async(std::launch::async, [this] { greet(); })) {}

    std::string url() const { return server_.port.url("rda") + "?timeout=600"; }

    void follow(const spell::session& logic, myelin::seconds time) {
        if (greeting_.valid()) {
            greeting_.get();
        }
        const auto rate = source_.info().rate.value;
        const auto frame = std::llround(time.value * rate);
        person_.see(logic, frame);
        while (block_.end() + std::llround(rate / 100) <= frame + 1) {
            source_.read(block_, {});
            if (server_.client.number() >= 0) {
                server_.client.send(test::rda::data(counter_++, block_.samples));
            }
        }
    }

    void unplug() { server_.client = test::wire(); }

    void greet() {
        server_.greet(test::rda::start(source_.info().channel_names(), source_.info().rate.value));
    }

private:
    static myelin::hardware::any_source open(spell::simulated_person& person) {
        myelin::hardware::url name("simulator?speed=0&p300=40&ssvep=10&slip=2&text=i need zed");
        return person.open(name, {});
    }

    spell::simulated_person person_;
    myelin::hardware::any_source source_;
    myelin::hardware::block block_;
    test::rda::recorder server_;
    std::size_t counter_ = 0;
    std::future<void> greeting_;
};

// What goes wrong while the sentence is typed, in order.
enum class mishap : std::uint8_t { escape, stopped, cable, no_signal, power, no_lights, over };

struct bedside {
    const test::x_screen& screen;
    amplifier& eeg;
    test::led_board& leds;
    mishap next = mishap::escape;

    void advance() { next = static_cast<mishap>(static_cast<int>(next) + 1); }

    void watch(const spell::scene& shown, std::size_t selections) {
        const bool flashing = test::any_key_lit(shown) && !shown.calibrating;
        if (next == mishap::escape && flashing) {
            CHECK(screen.lit_share() > 0.03);
            CHECK(leds.running);
            screen.carer("key Escape");
            advance();
        } else if (next == mishap::stopped) {
            CHECK(test::pauses_because(shown, "stimulation is off"));
            CHECK(screen.lit_share() == 0);
            CHECK(!leds.running);
            screen.carer("key Return");
            advance();
        } else if (next == mishap::cable && flashing && selections >= 1) {
            eeg.unplug();
            advance();
        } else if (next == mishap::no_signal && test::pauses_because(shown, "signal is lost")) {
            CHECK(!leds.running);
            eeg.greet();
            advance();
        } else if (next == mishap::power && !shown.stimulating && selections >= 3) {
            leds.silent = true;
            advance();
        } else if (next == mishap::no_lights && test::pauses_because(shown, "stimulator is lost")) {
            CHECK(screen.lit_share() == 0);
            leds.silent = false;
            advance();
        }
    }
};

TEST_CASE("the hybrid calibrates and types over RDA, through a stop and two lost devices") {
    const test::x_screen screen(640, 400);
    const test::scratch folder;
    amplifier eeg;
    test::led_board leds;
    auto chosen = test::quick_settings(spell::paradigm::hybrid, folder);
    chosen.devices.source = eeg.url();
    chosen.devices.stimulator = leds.url();
    chosen.seconds = 900;

    bedside room{screen, eeg, leds};
    spell::session_summary done;
    bool quitting = false;
    spell::run_in_window(
        chosen,
        {myelin::hardware::virtual_time(), [&](const auto& logic, const auto& shown, auto time) {
             eeg.follow(logic, time);
             room.watch(shown, logic.outlook().selections);
             if (shown.sentence == "i need zed" && !std::exchange(quitting, true)) {
                 screen.carer("key ctrl+q");
             }
             if (logic.finished()) {
                 done = logic.summary();
             }
         }});

    CHECK(room.next == mishap::over);
    CHECK(done.good_enough == true);
    CHECK(done.text == "i need zed");
    CHECK(done.dropped == 0);
    CHECK(!leds.running);
    CHECK(leds.starts > 14);
    std::vector<std::string> keys;
    keys.reserve(done.selections.size());
    for (const auto& each : done.selections) {
        keys.push_back(each.key);
    }
    test::check_every_kind_of_key(keys);
    const auto saved = nlohmann::json::parse(test::contents(folder / "profiles/test/text-en.json"));
    CHECK(saved["learned"] == nlohmann::json{"zed"});
    test::check_replay(chosen.recording, keys);
}

} // namespace window_hybrid_test
