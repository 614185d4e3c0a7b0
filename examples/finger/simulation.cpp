#include <finger/simulation.hpp>
#include <finger/trials.hpp>

#include <common/terminal.hpp>

#include <myelin/io/brainvision_writer.hpp>
#include <myelin/io/kaya.hpp>

namespace finger {
namespace {

using namespace myelin;
using simulate::finger_task;

// Kaya's 21 electrodes and sync channel, with each cue as its code.
void write_as_kaya(const std::filesystem::path& path, simulate::eeg_options options,
                   std::size_t repetitions) {
    options.electrodes = {"Fp1", "Fp2", "F3", "F4", "C3", "C4", "P3", "P4", "O1", "O2", "A1",
                          "A2",  "F7",  "F8", "T3", "T4", "T5", "T6", "Fz", "Cz", "Pz"};
    options.hum = options.offset = 0; // Those recordings are filtered.
    const bool idle = names_no_task(io::path_text(path.filename()));
    auto file = simulated_run(options, idle ? finger_task::none : finger_task::brief, repetitions);
    const auto sync = file.channels.size() - 1;
    file.channels[sync].name = "X5";
    for (auto& sample : file.samples.channel(sync)) {
        sample = 0;
    }
    const auto names = simulate::eeg::movements();
    for (auto& each : file.events) {
        each.label = text(std::find(names.begin(), names.end(), each.label) - names.begin());
        file.samples(static_cast<std::size_t>(each.frame), sync) = 1;
    }
    file.events.insert(file.events.begin(), {0, 1, std::string(simulated_code)});
    io::write_kaya(path, file, {.id = "simulated by myelin", .tag = idle ? "NoMT" : "5F"});
}

} // namespace

io::recording simulated_run(const simulate::eeg_options& options, finger_task task,
                            std::size_t repetitions) {
    simulate::eeg person(options);
    auto [samples, cues] = person.run<double>(task, repetitions);
    io::recording file;
    file.rate = options.rate;
    file.samples = std::move(samples);
    for (const auto& name : person.channels()) {
        file.channels.push_back({name, io::microvolts});
    }
    const auto names = simulate::eeg::movements();
    const bool timed = task == finger_task::brief || task == finger_task::none;
    for (const auto& cue : cues) {
        file.events.push_back({cue.frame, timed ? cue.end - cue.frame : 0, names[cue.finger]});
    }
    return file;
}

void write_simulation(const simulation_request& asked) {
    const auto path = io::path_from(asked.output);
    const bool kaya = path.extension() == ".mat";
    require(kaya || path.extension() == ".vhdr", "cannot write ", asked.output,
            ": its name must end in .vhdr (BrainVision) or .mat (Kaya's layout)");
    require(!exists(path), asked.output, " exists already, and a simulation replaces no recording");
    const simulate::eeg_options options{
        .rate = {asked.rate.value_or(kaya ? 200 : 500)}, .seed = asked.seed, .run = asked.run};
    if (kaya) {
        write_as_kaya(path, options, asked.repetitions);
    } else {
        const auto task = asked.task == "imagined" ? finger_task::imagined : finger_task::executed;
        auto file = simulated_run(options, task, asked.repetitions);
        file.events.insert(file.events.begin(), {0, 0, io::simulated_label});
        app::warn(io::write_brainvision(path, file));
    }
    app::say(text("Wrote ", asked.output, ": ", 5 * asked.repetitions, " SIMULATED trials at ",
                  options.rate, "."));
}

} // namespace finger
