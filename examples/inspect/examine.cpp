#include <inspect/inspect.hpp>

#include <common/files.hpp>
#include <common/terminal.hpp>

#include <myelin/io/file.hpp>
#include <myelin/spatial/names.hpp>

namespace inspect {
namespace {

using namespace myelin;

// Clean EEG and EMG have a few percent of their power at the mains frequency and its harmonics.
constexpr double hum_limit = 0.25;

void keep_channels(io::signal_group& group, const std::vector<std::string>& wanted) {
    const auto present = group.channel_names();
    std::vector<std::size_t> columns;
    for (const auto& name : wanted) {
        const auto found = spatial::find_channel(present, name);
        require(found.has_value(), "there is no channel \"", name,
                "\"; there are: ", app::joined(present));
        columns.push_back(*found);
    }
    group.pick(columns);
}

std::vector<segment::channel_quality> quality_of(const io::signal_group& group, hertz mains) {
    if (group.samples.empty() || group.channels.empty()) {
        return {group.channels.size(), {.missing_share = 1}};
    }
    // At 1 Hz, which stands in for an unknown rate, no hum is measured.
    const auto rate = group.rate.value > 0 ? group.rate : hertz{1};
    return segment::quality(group.samples, rate, {.mains = mains < rate / 2 ? mains : hertz{}});
}

} // namespace

std::vector<std::string> measured::flags(std::size_t channel) const {
    const auto& found = quality[channel];
    std::vector<std::string> raised;
    for (const auto& [name, holds] : {std::pair{"flat", found.flat},
                                      {"railed", found.railed},
                                      {"hum", found.hum_share > hum_limit},
                                      {"missing", found.missing_share > 0}}) {
        if (holds) {
            raised.emplace_back(name);
        }
    }
    return raised;
}

survey examine(const request& asked) {
    auto whole = app::read_recording(io::path_from(asked.file), asked.read);
    survey found{.file = asked.file,
                 .format = whole.format,
                 .chosen = asked.group - 1,
                 .warnings = whole.warnings,
                 .simulated = whole.simulated()};
    found.groups.push_back({std::move(static_cast<io::signal_group&>(whole))});
    for (auto& group : whole.other_groups) {
        found.groups.push_back({std::move(group)});
    }
    require(found.chosen < found.groups.size(), "there is no group ", asked.group, ": ", asked.file,
            " has ", found.groups.size());
    auto& chosen = found.groups[found.chosen].signals;
    if (!asked.channels.empty()) {
        keep_channels(chosen, asked.channels);
    }
    if (asked.mains != hertz{}) {
        require(chosen.rate.value > 0, "--mains needs the sample rate; give it with --rate");
        require_below_nyquist(asked.mains, chosen.rate, "the mains frequency");
    }
    for (auto& group : found.groups) {
        group.quality = quality_of(group.signals, asked.mains);
    }
    return found;
}

} // namespace inspect
