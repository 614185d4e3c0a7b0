#include <speller/simulated_person.hpp>

#include <speller/session_outlook.hpp>

#include <myelin/hardware/simulator.hpp>
#include <myelin/simulate/evoked.hpp>
#include <myelin/speller/typist.hpp>

#include <mutex>

namespace spell {

bool is_simulator(std::string_view url) {
    return myelin::hardware::url(url).scheme() == "simulator";
}

std::string sample_sentence(const myelin::speller::easy_screen& screen) {
    const auto& keys = screen.keys();
    if (keys.find("ğ") && keys.missing("merhabenimdıyl").empty()) {
        return "merhaba benim adım myelin";
    }
    if (keys.missing("helomynais").empty()) {
        return "hello my name is myelin";
    }
    const auto words = screen.words().complete("", 1);
    return words.empty() ? keys[keys.find(myelin::speller::key_kind::letter)].letter
                         : words.front();
}

struct simulated_person::mind {
    std::mutex guard; // Of `brain`, which the source's thread reads.
    std::optional<myelin::simulate::evoked_eeg> brain;

    myelin::random_source random{1};
    std::string text;
    double away = 0;
    std::size_t slip = 0;

    std::optional<myelin::speller::typist> writer;
    std::size_t earlier = 0; // Words that stood there when they began.
    std::size_t turn = 0;
    std::optional<std::size_t> cell;
    std::optional<std::size_t> column;
    bool looking = false;
    bool flashing = false;
    bool flickering = false;
    std::int64_t flicker_start = 0;
    myelin::simulate::light seen;

    std::optional<std::size_t> wanted_key(const outlook& now) {
        const auto& screen = *now.screen;
        const auto& copying = now.shown->to_copy;
        if (!writer) {
            const auto own = text.empty() ? sample_sentence(screen) : text;
            writer.emplace(copying.empty() ? own : copying, screen.keys());
            earlier = copying.empty() ? screen.state().sentence.size() : 0;
        }
        earlier = std::min(earlier, screen.state().sentence.size());
        const auto key = writer->next_key(screen, earlier);
        if (key && now.selections + 1 == slip) {
            for (std::size_t k = 0; k < screen.keys().size(); ++k) {
                if (k != *key && screen.keys()[k].kind == myelin::speller::key_kind::letter) {
                    return k;
                }
            }
        }
        return key;
    }

    void choose(const outlook& now) {
        const auto& shown = *now.shown;
        cell.reset();
        column.reset();
        if (random.uniform() < away && !shown.calibrating) {
            return;
        }
        const auto key = shown.calibrating ? std::nullopt : wanted_key(now);
        for (std::size_t c = 0; c < now.cells.size(); ++c) {
            if (shown.calibrating ? shown.keys[c].target : key == now.cells[c]) {
                cell = c;
                column = c % shown.columns;
            }
        }
        for (std::size_t s = 0; s < shown.strips.size(); ++s) {
            column = shown.strips[s].cued ? s : column;
        }
    }
};

simulated_person::simulated_person() : mind_(std::make_shared<mind>()) {}
simulated_person::~simulated_person() = default;

myelin::hardware::any_source simulated_person::open(myelin::hardware::url& name,
                                                    const myelin::hardware::timebase& clock) {
    namespace hardware = myelin::hardware;
    myelin::require(name.target().empty(), name.whole(),
                    ": write the simulator's options as simulator?KEY=VALUE");
    myelin::simulate::evoked_options options;
    auto& background = options.background;
    background.rate = {name.number("rate", background.rate.value, 200, 5000)};
    background.seed = name.count("seed", 1, 0, UINT32_MAX);
    background.run = name.count("run", 1, 0, UINT32_MAX);
    options.p300 = name.number("p300", options.p300, 0, 1000);
    options.ssvep = name.number("ssvep", options.ssvep, 0, 1000);
    mind_->away = name.number("away", 0, 0, 1);
    mind_->slip = name.count("slip", 0, 0, UINT32_MAX);
    mind_->text = name.word("text");
    mind_->random = myelin::random_source(background.seed).fork(background.run + 1000);
    mind_->brain.emplace(options);

    hardware::source_info info{myelin::text("person ", background.seed, " (P300 ", options.p300,
                                            " µV, SSVEP ", options.ssvep, " µV)"),
                               background.rate,
                               {},
                               true,
                               name.number("speed", 1, 0, 1e6)};
    for (auto& channel : mind_->brain->channels()) {
        info.channels.push_back({std::move(channel), "µV"});
    }
    auto make = [person = mind_](const hardware::stretch& wanted) {
        const std::scoped_lock lock(person->guard);
        person->brain->generate(wanted.samples);
    };
    return {hardware::simulator_source(std::move(info), std::move(make), {}, clock), clock};
}

void simulated_person::see(const session& logic, std::int64_t frame) {
    auto& self = *mind_;
    const auto& now = logic.outlook();
    const auto& shown = *now.shown;
    self.looking = !shown.message && !logic.finished();
    if (self.looking && std::exchange(self.turn, now.turn) != now.turn) {
        self.choose(now);
    }
    if (!std::exchange(self.flickering, now.flickering)) {
        self.flicker_start = frame;
    }
    myelin::simulate::light seen;
    if (self.looking && self.column && *self.column < shown.strips.size()) {
        const auto& strip = shown.strips[*self.column];
        seen.level = strip.lit ? 1 : 0;
        if (now.leds && now.flickering) {
            seen = {.frequency = {strip.frequency}, .start = self.flicker_start};
        }
    }
    const bool flashing = std::any_of(shown.keys.begin(), shown.keys.end(),
                                      [](const key_face& each) { return each.lit; });
    const std::scoped_lock lock(self.guard);
    if (!std::exchange(self.flashing, flashing) && flashing) {
        self.brain->flash(frame, self.cell && *self.cell < shown.keys.size() &&
                                     shown.keys[*self.cell].lit);
    }
    if (std::exchange(self.seen, seen) != seen) {
        self.brain->watch(frame, seen);
    }
}

std::optional<std::size_t> simulated_person::gaze() const {
    return mind_->looking ? mind_->column : std::nullopt;
}

} // namespace spell
