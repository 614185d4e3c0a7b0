// Reads a table of numbers in text, with a row for each frame, as people and programs save it.
//
// The delimiter, decimal mark, encoding, titles, names and units, and the time and label columns
// are found from the file. Where it is ambiguous, the error names the option that settles it.
#pragma once

#include <myelin/io/detail/channels.hpp>
#include <myelin/io/detail/table_columns.hpp>
#include <myelin/io/detail/time_stamps.hpp>

namespace myelin::inline MYELIN_TARGET::io {
namespace detail {

// Seconds in one unit of a time column, where the options, its title or its values tell.
inline std::optional<double> time_scale(const read_options& options, const column_title& title,
                                        std::span<const double> times) {
    if (!options.time_unit.empty()) {
        const auto scale = seconds_in(options.time_unit);
        require(scale.has_value(), "the time unit ", excerpt(options.time_unit),
                " is not one of s, ms, us and ns");
        return scale;
    }
    if (const auto scale =
            seconds_in(title.unit.empty() ? time_name_unit(title.name).value_or("") : title.unit)) {
        return scale;
    }
    const double step = (times.back() - times.front()) / static_cast<double>(times.size());
    for (const double scale : {1e-3, 1e-6, 1e-9}) { // Counted from 1970, between 2001 and 2100.
        if (times.front() * scale > 1e9 && times.front() * scale < 4.1e9) {
            return scale;
        }
    }
    // Read as seconds, such steps would be too slow for any EMG or EEG.
    const double first_step = times.size() > 1 ? times[1] - times[0] : 0;
    return step >= 0.2 && (first_step >= 0.2 || first_step == 0) ? std::nullopt
                                                                 : std::optional(1.0);
}

inline void use_times(std::vector<double> times, const column_title& title, bool clock,
                      const read_options& options, recording& result) {
    const auto scale = clock ? 1.0 : time_scale(options, title, times);
    if (scale) {
        for (double& time : times) {
            time *= *scale;
        }
        apply_timing(time_stamps(times), result);
    } else if (result.rate.value == 0) {
        result.warn("the time column has no unit, and its steps are too long for seconds; set the "
                    "time unit option (s, ms, us or ns) or the rate option");
    } else { // With the rate known, the steps still show the gaps.
        const auto timing = time_stamps(times);
        for (auto each : timing.even ? timing.gaps : std::vector<gap>()) {
            each.missing = each.missing * (timing.rate / result.rate);
            result.gaps.push_back(each);
        }
    }
}

inline recording parse_delimited(const text_file& file, const read_options& options) {
    auto head = find_head(file, options);
    const auto columns = column_finder(head, options).find();
    auto result = file.start_recording("delimited text");
    std::size_t time_column = 0;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        if (columns[i].role == column_role::sample) {
            result.channels.push_back({head.titles[i].name, head.titles[i].unit});
        }
        time_column = columns[i].role == column_role::time ? i : time_column;
    }
    require(!result.channels.empty(), file.name, " has no column of samples; line ", head.data.line,
            " is ", excerpt(line_from(file, head.data.offset)));
    require(result.channels.size() <= limits::channels, file.name, " has more than ",
            limits::channels, " channels");
    const auto width_line = head.header_line != 0 ? head.header_line : head.data.line;
    auto body = body_reader(head.data, columns, options.decimal_mark, width_line).read();
    result.warn_all(std::move(head.warnings));
    result.warn_all(std::move(body.warnings));
    result.samples = frame_buffer<double>(std::move(body.samples), result.channels.size());
    result.events = std::move(body.events);
    result.rate = options.rate.value != 0 ? given_rate(options) : head.stated_rate;
    if (!body.times.empty()) {
        use_times(std::move(body.times), head.titles[time_column],
                  head.shape.kinds[time_column] == cell_kind::clock, options, result);
    }
    complete_channels(result, options.unit);
    return result;
}

} // namespace detail

/// Reads CSV and its kin. A label column becomes events, one for each run of a value; a time column
/// gives the rate and the gaps. Errors name the file, the line and the value.
inline recording read_delimited(const std::filesystem::path& path,
                                const read_options& options = {}) {
    return detail::parse_delimited(detail::load_text(path, options.encoding), options);
}

/// Takes any text, so it comes last in a list of readers.
inline constexpr reader delimited_reader{
    "delimited text",
    [](std::string_view first_bytes, const std::filesystem::path&) {
        return detail::looks_like_text(to_utf8(std::string(first_bytes)));
    },
    read_delimited};

} // namespace myelin::inline MYELIN_TARGET::io
