// Reads LabVIEW measurement files (.lvm), with any number of segments and X columns.
//
// The rate is 1 / Delta_X. Segments of the same channels are joined, with a gap where their times
// do not meet. Channels of another rate or length form another group. Comments become events.
#pragma once

#include <myelin/io/detail/channels.hpp>
#include <myelin/io/detail/lvm_columns.hpp>
#include <myelin/io/detail/time_stamps.hpp>

#include <map>

namespace myelin::inline MYELIN_TARGET::io {
namespace detail {

inline bool is_lvm(std::string_view first_bytes, const std::filesystem::path& /*path*/) {
    return starts_ignoring_case(trim(to_utf8(std::string(first_bytes))), "LabVIEW Measurement");
}

// Sets a group's rate and gaps from its first channel.
inline void time_lvm_group(const lvm_channel& first, hertz given, recording& group) {
    group.rate =
        given.value != 0 || first.step == 0 ? given : hertz{roundest(1 / first.step, 1e-12)};
    group.gaps = first.gaps;
    // LabVIEW writes six decimals by default: 1024 Hz becomes 0.000977 s.
    const bool six_decimals = first.step_text.size() == 8 && first.step_text[0] == '0';
    if (given.value == 0 && six_decimals && first.step >= 1e-6 && first.step < 0.005 &&
        group.rate.value != std::round(group.rate.value)) {
        group.warn(text("Delta_X is rounded to ", first.step_text, " s, so the rate lies between ",
                        hertz{1 / (first.step + 5e-7)}, " and ", hertz{1 / (first.step - 5e-7)},
                        "; if it is known, set the rate option"));
    }
    if (first.times.size() == first.values.size() && first.times.size() > 1) {
        auto timing = time_stamps(first.times);
        if (!timing.even) {
            group.warn(
                "the X values are unevenly spaced, but frames are taken to be evenly spaced");
        }
        // X may start again in each segment, and then says nothing about the time between them.
        timing.gaps = timing.runs_backwards ? std::vector<gap>() : timing.gaps;
        apply_timing(timing, group);
        group.gaps = group.gaps.empty() ? first.gaps : group.gaps;
    }
}

inline signal_group lvm_group(const std::vector<const lvm_channel*>& members,
                              const read_options& options, hertz given, recording& result) {
    recording group;
    const auto length = members[0]->values.size();
    group.samples = frame_buffer<double>(length, members.size());
    for (std::size_t c = 0; c < members.size(); ++c) {
        group.channels.push_back(members[c]->about);
        group.events.insert(group.events.end(), members[c]->comments.begin(),
                            members[c]->comments.end());
        for (std::size_t t = 0; t < length; ++t) {
            group.samples(t, c) = members[c]->values[t];
        }
    }
    time_lvm_group(*members[0], given, group);
    complete_channels(group, options.unit);
    result.warn_all(std::move(group.warnings));
    return std::move(static_cast<signal_group&>(group));
}

inline recording parse_lvm(const text_file& file, const read_options& options) {
    auto result = file.start_recording("LabVIEW measurement");
    const auto channels = lvm_parser(file, result).parse();
    std::vector<std::vector<const lvm_channel*>> groups;
    std::map<std::pair<double, std::size_t>, std::size_t> places;
    for (const auto& each : channels) {
        if (each.values.empty()) {
            result.warn(
                text("channel ", excerpt(each.about.name), " has no samples, and is left out"));
            continue;
        }
        const auto place =
            places.try_emplace({each.step, each.values.size()}, groups.size()).first->second;
        groups.resize((std::max)(groups.size(), place + 1));
        groups[place].push_back(&each);
    }
    require(!groups.empty(), file.name, " holds no samples");
    const auto main =
        std::max_element(groups.begin(), groups.end(), [](const auto& a, const auto& b) {
            return a.size() * a[0]->values.size() < b.size() * b[0]->values.size();
        });
    for (const auto& members : groups) {
        if (&members == &*main) {
            static_cast<signal_group&>(result) =
                lvm_group(members, options, given_rate(options), result);
        } else {
            result.other_groups.push_back(lvm_group(members, options, {}, result));
            result.other_groups.back().name = result.other_groups.back().channels[0].name;
        }
    }
    return result;
}

} // namespace detail

/// Reads a LabVIEW measurement file. The rate option overrules the main group's Delta_X.
inline recording read_lvm(const std::filesystem::path& path, const read_options& options = {}) {
    return detail::parse_lvm(detail::load_text(path, options.encoding), options);
}

/// LabVIEW measurement files, for `io::read`.
inline constexpr reader lvm_reader{"LabVIEW measurement", detail::is_lvm, read_lvm};

} // namespace myelin::inline MYELIN_TARGET::io
