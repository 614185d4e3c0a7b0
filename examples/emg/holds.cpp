#include <emg/holds.hpp>

#include <myelin/filter/iir.hpp>
#include <myelin/segment/activation.hpp>

#include <common/terminal.hpp>

namespace emg {
namespace {

using namespace myelin;
using namespace myelin::literals;

using stretches = std::vector<segment::activation>;

// A hold that the end of the run cuts to less than half is left out.
stretches by_the_clock(std::int64_t length, hertz rate, const hold_settings& settings) {
    const auto hold =
        static_cast<std::int64_t>(duration(seconds{settings.hold}).length_at(rate, "a hold"));
    stretches holds;
    for (int cycle = 0;; ++cycle) {
        const seconds time{settings.start + (cycle * (settings.hold + settings.rest))};
        const auto begin = duration(time).offset_at(rate);
        if (2 * (length - begin) < hold) {
            return holds;
        }
        holds.push_back({begin, std::min(begin + hold, length)});
    }
}

stretches by_activity(frames<const double> samples, hertz rate, hertz mains, seconds skip) {
    const auto clean =
        filter::in_series(filter::bandpass<4>(20_Hz, std::min(450_Hz, 0.45 * rate),
                                              {.start = filter::initial_state::steady}),
                          filter::notch(mains, {.harmonics = filter::all_harmonics}));
    return segment::activations(filter::apply(samples, rate, clean), rate,
                                {.shortest = skip + 500_ms});
}

stretches in_equal_parts(std::int64_t length) {
    constexpr std::int64_t parts = 6;
    stretches all;
    for (std::int64_t part = 0; part < parts; ++part) {
        all.push_back({length * part / parts, length * (part + 1) / parts});
    }
    return all;
}

} // namespace

std::vector<io::event> find_holds(const io::recording& file, const run& part,
                                  const hold_settings& settings, hertz mains, seconds skip) {
    const auto samples = file.samples.view().slice(static_cast<std::size_t>(part.begin),
                                                   static_cast<std::size_t>(part.length));
    const auto holds = app::lowered(part.label) == rest_label ? in_equal_parts(part.length)
                       : settings.detect ? by_activity(samples, file.rate, mains, skip)
                                         : by_the_clock(part.length, file.rate, settings);
    // The muscles stir a little before the next hold is due or seen.
    const auto margin = duration(250_ms).offset_at(file.rate);
    const auto shortest = duration(skip + 500_ms).offset_at(file.rate);
    std::vector<io::event> trials;
    for (std::size_t i = 0; i < holds.size(); ++i) {
        const auto [begin, end] = holds[i];
        trials.push_back({part.begin + begin, end - begin, part.label});
        auto until = i + 1 < holds.size() ? holds[i + 1].begin : part.length;
        if (!settings.detect) {
            until = std::min(until, end + duration(seconds{settings.rest}).offset_at(file.rate));
        }
        if (part.with_pauses && until - margin - end >= shortest) {
            trials.push_back({part.begin + end, until - margin - end, std::string(rest_label)});
        }
    }
    return trials;
}

} // namespace emg
