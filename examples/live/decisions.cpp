#include <common/format.hpp>
#include <common/json.hpp>
#include <live/decisions.hpp>

#include <common/terminal.hpp>
#include <live/open.hpp>
#include <live/status_line.hpp>

#include <myelin/decide/majority.hpp>
#include <myelin/decide/reject.hpp>
#include <myelin/hardware/decoder.hpp>
#include <myelin/hardware/interrupt.hpp>
#include <myelin/hardware/lsl_outlet.hpp>

#include <nlohmann/json.hpp>

namespace app {
namespace {

using namespace myelin;

// Where decisions go: the terminal, standard output, and LSL.
class audience {
public:
    audience(const hardware::source_info& source, std::vector<std::string> classes,
             const decode_settings& how)
        : rate_(source.rate), simulated_(source.simulated), json_(how.json_lines),
          classes_(std::move(classes)) {
        if (!how.lsl.empty()) {
            outlet_.emplace(
                how.lsl, classes_,
                hardware::lsl_decision_options{simulated_, {.network = how.lsl_network}});
        }
    }

    void notify(const std::string& notice) { line_.tell(notice); }

    void send(const decision<float>& now) {
        if (outlet_) {
            outlet_->send(now);
        }
        const bool decided = now.label != no_label;
        const double time = static_cast<double>(now.when.end) / rate_.value;
        const std::string name = decided          ? classes_[static_cast<std::size_t>(now.label)]
                                 : now.when.valid ? "(no decision)"
                                                  : "(no decision: no signal)";
        if (json_) {
            using value = nlohmann::ordered_json;
            const value line{{"time", time},
                             {"frame", now.when.end},
                             {"label", decided ? value(name) : value()},
                             {"confidence", decided ? std::round(1e4 * now.confidence) / 1e4 : 0.0},
                             {"signal", now.when.valid},
                             {"simulated", simulated_}};
            print_json(line, -1);
        } else {
            // A decision that answers a cue is news even if it repeats the last.
            if (name != std::exchange(shown_, name) || now.when.tag >= 0) {
                line_.clear();
                say(formatted("{:8.2f} s  {}", time, name));
            }
            line_.show(name, decided, decided ? now.confidence : 0, formatted("{:.1f} s", time));
        }
        require(std::fflush(stdout) == 0, "cannot write to standard output");
        open_ = now.when.valid;
        last_frame_ = now.when.end;
    }

    // Leaves no listener holding the last gesture.
    void finish() {
        if (open_) {
            const std::vector<float> none(classes_.size(), std::numeric_limits<float>::quiet_NaN());
            send({{}, none, {last_frame_, last_frame_, -1, false}});
        }
    }

private:
    hertz rate_;
    bool simulated_;
    bool json_;
    std::vector<std::string> classes_;
    std::optional<hardware::lsl_decision_outlet> outlet_;
    status_line line_;
    std::string shown_;
    bool open_ = false;
    std::int64_t last_frame_ = 0;
};

} // namespace

void decode_live(hardware::any_source source, const any_model& model, const source_settings& from,
                 const decode_settings& how) {
    hardware::require_fit(model.input(), source.info());
    const auto attach = [&](hardware::acquisition& live) -> decision_poll {
        const auto decoder = std::make_shared<hardware::decoder<any_model>>(live, model);
        return [decoder](const decision_sink& sink) { decoder->poll(sink); };
    };
    decode_live(std::move(source), model.classes(), attach, from, how);
}

void decode_live(hardware::any_source source, const std::vector<std::string>& classes,
                 const std::function<decision_poll(hardware::acquisition&)>& attach,
                 const source_settings& from, const decode_settings& how) {
    const auto info = source.info();
    const decide::reject_below reject{how.reject};
    const decide::vote vote{how.vote};
    reject.check();
    vote.check();
    heap_arena memory;
    auto votes = vote.start(memory);
    const auto limit =
        how.seconds > 0 ? duration(seconds{how.seconds}).offset_at(info.rate) : INT64_MAX;

    const hardware::interrupt interrupt;
    audience out(info, classes, how);
    hardware::acquisition live(
        std::move(source),
        {.give_up = {from.give_up}, .on_notice = [&](auto& notice) { out.notify(notice); }});
    const auto poll = attach(live);
    const auto started = live.now();
    const auto decided = [&](decision<float> now) {
        if (now.when.end <= limit || !now.when.valid) {
            reject.apply(now);
            vote.apply(now, votes);
            out.send(now);
        }
    };
    tell(text("Decoding ", summary(info), ". Ctrl-C stops."));
    try {
        while (!live.ended() && live.position() < limit && !interrupt.requested()) {
            poll(decided);
            const bool late =
                how.seconds > 0 && (live.now() - started).value * info.speed > how.seconds;
            require(!late || live.problem().empty(), "the time is up, and ", live.problem());
        }
    } catch (const error&) {
        out.finish();
        throw;
    }
    out.finish();
}

} // namespace app
