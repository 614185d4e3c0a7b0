// Reads a recording from a MATLAB file. Link with myelin::mat, or with -lmatio -lz.
//
// The samples are the array that `read_options::variable` names, or else the largest. The rate and
// the channels' names come from the variables around it, such as `fs` and `chnames`. Further axes
// are trials: each is an event, labelled with its index, and gaps part them. To reach any array
// directly, see `read_mat_variables` in mat_file.hpp.
#pragma once

#include <myelin/io/detail/mat_guess.hpp>
#include <myelin/io/detail/time_stamps.hpp>
#include <myelin/io/kaya.hpp>

namespace myelin::inline MYELIN_TARGET::io {
namespace detail {

inline bool is_mat(std::string_view bytes, const std::filesystem::path& path) {
    // Version 4 has no signature. It is claimed so that the refusal can name it.
    return has_mat_header(bytes) || (equal_ignoring_case(path_text(path.extension()), ".mat") &&
                                     bytes.substr(0, 20).find('\0') != std::string_view::npos);
}

// Makes events of a variable with a label for each frame or for each trial.
inline void add_mat_labels(const mat_value& labels, std::size_t trials, signal_group& group) {
    const auto length = group.samples.length();
    if (labels.values.size() == length) {
        run_collector runs;
        for (const double code : labels.values) {
            runs.add(code);
        }
        group.events.clear();
        runs.move_to(group.events);
        return;
    }
    auto texts = mat_labels(labels);
    for (const double code : labels.values) {
        texts.push_back(run_collector::code_text(code));
    }
    require(texts.size() == trials, labels.description(), " has a label neither for each of the ",
            length, " frames nor for each of the ", trials, " trials");
    const auto each = static_cast<std::int64_t>(length / trials);
    group.events.clear();
    for (auto& label : texts) {
        group.events.push_back({std::ssize(group.events) * each, each, std::move(label)});
    }
}

// Clears `options.label_column` if that names a variable rather than a channel.
inline signal_group mat_group(const mat_value& file, read_options& options,
                              stored_recording& stored) {
    const auto place = find_mat_samples(file, options, stored);
    const auto& array = *place.array;
    const auto axes = find_mat_axes(place, options);
    const auto trials = array.pages(axes.time, axes.channel);
    require(array.size(axes.channel) <= limits::channels, array.description(), " would have ",
            array.size(axes.channel), " channels; at most ", limits::channels, " are allowed");
    signal_group group{.rate = mat_rate(place), .samples = array.page(0, axes.time, axes.channel)};
    const auto length = static_cast<std::int64_t>(group.samples.length());
    for (std::size_t trial = 0; trial < trials && trials > 1; ++trial) {
        const auto first = static_cast<std::int64_t>(trial) * length;
        group.events.push_back({first, length, text(trial)});
        if (trial > 0) {
            group.gaps.push_back({first, {}});
            group.samples.append(array.page(trial, axes.time, axes.channel));
        }
    }
    if (trials > 1 && !options.time_axis && !options.channel_axis) {
        stored.warn(array.description(), " was read as ", trials, " trials of ", length,
                    " frames and ", group.samples.channels(),
                    " channels; if that is wrong, set the axis options");
    }
    auto names = mat_names(place, axes.channel, axes.channel);
    names.resize(group.samples.channels());
    for (auto& name : names) {
        group.channels.push_back({std::move(name), ""});
    }
    for (const auto* parent : place.around) {
        const auto* labels =
            names_a_column(options.label_column) ? parent->find(options.label_column) : nullptr;
        if (labels != nullptr) {
            add_mat_labels(*labels, trials, group);
            options.label_column.clear();
        }
    }
    return group;
}

// A label column that is given by its number must stay the same one once the time column has gone.
inline void take_time_column(stored_recording& stored, read_options& options) {
    auto& group = stored.groups.front();
    const auto column = channel_named(group.outline, options.time_column);
    require(column.has_value(), "the option time_column names ", excerpt(options.time_column),
            ", but there is no such channel");
    if (const auto label = channel_named(group.outline, options.label_column)) {
        options.label_column = group.outline.channels[*label].name;
    }
    const auto scale = seconds_in(options.time_unit.empty() ? "s" : options.time_unit);
    require(scale.has_value(), "the time unit ", excerpt(options.time_unit),
            " is not one of s, ms, us and ns");
    std::vector<double> times;
    extract_channel(group, *column, [&](double time) { times.push_back(time * *scale); });
    stored.notes.rate = group.outline.rate;
    apply_timing(time_stamps(times), stored.notes);
    group.outline.rate = stored.notes.rate;
    if (group.outline.gaps.empty()) {
        group.outline.gaps = stored.notes.gaps;
    }
}

inline stored_recording open_mat(const std::filesystem::path& path, const read_options& given) {
    auto options = given;
    const bool insisted = equal_ignoring_case(options.layout, kaya_layout);
    require(insisted || options.layout.empty(), "the layout ", excerpt(options.layout),
            " is not known; the one that is known is ", kaya_layout);
    const auto file = read_mat_variables(path);
    const bool kaya = insisted || (options.variable.empty() && is_kaya(file));
    stored_recording stored{.format = kaya ? "MAT (Kaya 2018)" : "MAT"};
    auto group = kaya ? kaya_group(file, stored) : mat_group(file, options, stored);
    if (given_rate(options).value > 0) {
        group.rate = options.rate;
    }
    complete_channels(group, "");
    stored.groups.push_back(held_group(std::move(group)));
    if (names_a_column(options.time_column)) {
        take_time_column(stored, options);
    }
    settle(stored, options);
    return stored;
}

} // namespace detail

/// Reads a file of version 5 to 7.3. `label_column` may name a channel, or a variable that has a
/// label for each frame or each trial. A file in Kaya's layout is read as kaya.hpp describes.
inline recording read_mat(const std::filesystem::path& path, const read_options& options = {}) {
    auto result = detail::read_stored(detail::open_mat, path, options);
    detail::complete_channels(result, options.unit);
    return result;
}

/// MAT, for `io::read`.
inline constexpr reader mat_reader{"MAT", detail::is_mat, read_mat};

} // namespace myelin::inline MYELIN_TARGET::io
