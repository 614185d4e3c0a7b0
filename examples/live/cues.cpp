#include <live/cues.hpp>

#include <common/outputs.hpp>
#include <common/terminal.hpp>
#include <live/open.hpp>
#include <live/status_line.hpp>

#include <myelin/hardware/interrupt.hpp>
#include <myelin/hardware/recorder.hpp>

namespace app {
namespace {

using namespace myelin;

constexpr int most_attempts = 3;

class cued_recording {
public:
    cued_recording(hardware::any_source source, const source_settings& from,
                   const recording_settings& to)
        : file_(claim_recording(to.path.empty() ? io::path_from(to.model).replace_extension(".vhdr")
                                                : io::path_from(to.path)),
                source.info(), {.overwrite = to.overwrite}),
          live_(std::move(source), {.give_up = {from.give_up},
                                    .on_notice = [this](auto& notice) { line_.tell(notice); }}) {}

    std::string run(const std::vector<cue>& steps) {
        auto name = io::path_text(file_.path());
        const auto total =
            std::count_if(steps.begin(), steps.end(), [](auto& s) { return !s.label.empty(); });
        try {
            for (int number = 0; const auto& step : steps) {
                number += step.label.empty() ? 0 : 1;
                const auto place = text(number, " of ", total);
                for (int attempt = 1; !perform(step, place); ++attempt) {
                    require(attempt < most_attempts, "the signal broke off in \"", step.prompt,
                            "\" ", most_attempts, " times in a row");
                    line_.tell(text("Too much of \"", step.prompt, "\" was lost; once more."));
                }
            }
        } catch (const error& problem) {
            file_.close();
            fail(problem.what(), ". The ", file_.length(), " frames before that are in ", name);
        }
        file_.close();
        return name;
    }

private:
    bool perform(const cue& step, const std::string& place) {
        const bool labelled = !step.label.empty();
        const auto rate = live_.info().rate;
        const auto length = duration(step.length).offset_at(rate);
        const auto begin = live_.position();
        const auto lost = live_.counts().lost;
        if (!step.action.empty()) {
            live_.cue(step.action);
        }
        if (!line_.visible()) {
            tell(text(step.prompt, " for ", step.length, " (", labelled ? place : step.hint, ")"));
        } else if (live_.info().speed > 0) {
            std::fputc('\a', stderr);
        }
        while (live_.position() < begin + length) {
            require(!interrupt_.requested(), "interrupted at ", place);
            require(!live_.ended(), live_.info().name, " ended at ", place);
            const auto left = static_cast<double>(begin + length - live_.position());
            const bool flowing = live_.state() == hardware::link_state::flowing;
            line_.show(flowing ? step.prompt : "no signal", flowing && labelled,
                       left / static_cast<double>(length),
                       text(std::ceil(left / rate.value), " s  ", place, "  ", step.hint));
            if (const auto* block = live_.next()) {
                block_ = *block;
                block_.markers.clear();
                file_.write(block_);
            }
        }
        const bool whole = 10 * (live_.counts().lost - lost) <= length;
        if (labelled && whole) {
            file_.mark({begin, length, step.label});
        }
        return whole || !labelled;
    }

    hardware::interrupt interrupt_;
    status_line line_;
    hardware::recorder file_;
    hardware::acquisition live_;
    hardware::block block_;
};

} // namespace

std::string record_cues(hardware::any_source source, const std::vector<cue>& steps,
                        const source_settings& from, const recording_settings& to) {
    const auto model = io::path_from(to.model);
    require(to.overwrite || !exists(model), "cannot write ", to.model,
            ": it exists already. Choose another name, or give --overwrite");
    const auto& known = source.info().cues;
    double length = 0;
    for (const auto& step : steps) {
        require(known.empty() || step.action.empty() ||
                    std::find(known.begin(), known.end(), step.action) != known.end(),
                source.info().name, " cannot perform \"", step.action, "\"; it knows ",
                joined(known));
        length += step.length.value;
    }
    const auto about = summary(source.info());
    cued_recording session(std::move(source), from, to);
    tell(text("Recording ", about, ", for ", std::round(length), " s. Ctrl-C stops."));
    auto path = session.run(steps);
    tell(text("Wrote ", path, ". Training."));
    return path;
}

} // namespace app
