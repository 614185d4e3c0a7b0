// Reads the text files of the OpenBCI GUI (versions 4 to 6) and its conversions of SD-card logs.
//
// The electrodes, in µV, are the main group; the accelerometer and the other inputs form groups of
// their own. Time comes from the sample count, and samples that the counter shows lost are gaps.
#pragma once

#include <myelin/io/detail/board_log.hpp>
#include <myelin/io/detail/table_head.hpp>

namespace myelin::inline MYELIN_TARGET::io {
namespace detail {

inline bool is_openbci(std::string_view first_bytes, const std::filesystem::path& /*path*/) {
    const auto decoded = to_utf8(std::string(first_bytes));
    auto start = trim(decoded);
    start.remove_prefix(start.starts_with('"') ? 1 : 0);
    return starts_ignoring_case(start, "%OpenBCI") || starts_ignoring_case(start, "%OBCI");
}

// From the title "%Number of channels = 8", where there is one.
inline std::optional<std::size_t> stated_electrodes(const text_file& file, const table_head& head) {
    const auto titles = lower(std::string_view(file.content).substr(0, head.data.offset));
    const auto found = titles.find("number of channels");
    if (found == std::string::npos) {
        return std::nullopt;
    }
    auto rest = std::string_view(titles).substr(found);
    auto line = take_line(rest);
    line.remove_prefix((std::min)(line.find_first_of("0123456789"), line.size()));
    const auto count =
        parse_integer(line.substr(0, line.find_first_not_of("0123456789"))).value_or(0);
    require(count > 0 && count < std::ssize(head.titles), file.name, " states ", count,
            " channels, but its rows have ", head.titles.size(), " cells, the counter among them");
    return static_cast<std::size_t>(count);
}

// Version 5 writes a row of zeros where later ones name the columns.
inline void skip_placeholder_row(table_head& head) {
    auto& rows = head.first_rows;
    const auto zero = [](const std::string& cell) {
        return cell.empty() || cell_number(cell) == 0.0;
    };
    if (head.header_line == 0 && rows.size() > 1 &&
        std::all_of(rows[0].cells.begin(), rows[0].cells.end(), zero)) {
        rows.erase(rows.begin());
        head.data.offset = rows[0].offset;
        head.data.line = rows[0].line;
        head.titles.resize(rows[0].filled());
    }
}

// Nothing for a column that is not read.
inline std::optional<board_column> openbci_column(const table_head& head, std::size_t index,
                                                  std::size_t electrodes) {
    const auto& title = head.titles[index].name;
    const auto key = name_key(title);
    const auto cell = head.first_rows[0][index];
    const auto named = [&](std::string_view stem, std::size_t number) {
        return title.empty() ? text(stem, " Channel ", number) : title;
    };
    if (index == 0) {
        return {{board_role::counter}};
    }
    if (index <= electrodes) {
        return {{board_role::electrode, {named("EXG", index - 1), std::string(microvolts)}}};
    }
    if (kind_of(cell) != cell_kind::number || key == "notused") {
        return std::nullopt;
    }
    if (key == "timestamp" || (key.empty() && is_epoch_stamp(cell_number(cell).value_or(0)))) {
        return {{board_role::stamp}};
    }
    if (key.starts_with("marker")) {
        return {{board_role::marker}};
    }
    const auto after = index - electrodes - 1;
    if (key.empty() ? after < 3 : key.starts_with("accel")) {
        return {{board_role::accelerometer, {named("Accel", after), "g"}}};
    }
    return {{board_role::other, {named("Other", key.empty() ? after - 3 : after), ""}}};
}

inline recording parse_openbci(const text_file& file, const read_options& options) {
    auto head = find_head(file, options);
    skip_placeholder_row(head);
    require(head.titles.size() > 1, file.name, " has no column of samples");
    const auto stated = stated_electrodes(file, head);
    const auto width = head.titles.size();
    const auto electrodes = stated.value_or(width > 16 ? 16 : width > 8 ? 8 : width - 1);
    // A conversion of an SD-card log has the accelerometer in only some of its rows.
    const bool sparse = !stated && width <= electrodes + 4 && head.header_line == 0;
    board_log log;
    std::vector<table_column> columns(sparse ? electrodes + 4 : width, {column_role::ignored, ""});
    for (std::size_t i = 0; i < (sparse ? electrodes + 1 : width); ++i) {
        if (auto column = openbci_column(head, i, electrodes)) {
            columns[i] = {column_role::sample, column->about.name};
            log.columns.push_back(std::move(*column));
        }
    }
    auto body = body_reader(head.data, columns, options.decimal_mark, head.data.line).read(true);
    log.values = frame_buffer<double>(std::move(body.samples), log.columns.size());
    auto result = file.start_recording("OpenBCI");
    result.warn_all(std::move(body.warnings));
    result.rate = options.rate.value != 0 ? given_rate(options) : head.stated_rate;
    fill_from_board(log, result);
    return result;
}

} // namespace detail

/// Reads an OpenBCI text file. Markers become events.
inline recording read_openbci(const std::filesystem::path& path, const read_options& options = {}) {
    return detail::parse_openbci(detail::load_text(path, options.encoding), options);
}

/// OpenBCI text, for `io::read`.
inline constexpr reader openbci_reader{"OpenBCI", detail::is_openbci, read_openbci};

} // namespace myelin::inline MYELIN_TARGET::io
