// Reads the text files that BrainFlow writes: no header, and a column for each row of board data.
//
// The file does not name its board. The Cyton, Cyton with Daisy, Ganglion and synthetic boards are
// told by their number of columns; of any other, every sensor becomes a channel without a unit.
#pragma once

#include <myelin/io/detail/board_log.hpp>
#include <myelin/io/detail/table_head.hpp>

namespace myelin::inline MYELIN_TARGET::io {
namespace detail {

// A counter first and a stamp last but one. BrainFlow gives every number six decimals; once a
// spreadsheet has saved the file, only the number of columns of a known board is left to go by.
inline bool is_brainflow_row(const text_row& row) {
    const auto width = row.filled();
    bool six_decimals = true;
    for (std::size_t i = 0; i < width; ++i) {
        if (!cell_number(row[i])) {
            return false;
        }
        six_decimals = six_decimals && row[i].size() > 7 && !is_digit(row[i][row[i].size() - 7]);
    }
    const double counter = *cell_number(row[0]);
    return width >= 4 && (six_decimals || width == 15 || width == 24 || width == 32) &&
           counter == std::floor(counter) && is_epoch_stamp(*cell_number(row[width - 2]));
}

// The first wide row decides: if it holds names, the file is a table like any other.
inline bool is_brainflow(std::string_view first_bytes, const std::filesystem::path& /*path*/) {
    const text_file start{{},
                          to_utf8(std::string(first_bytes.substr(0, limits::signature_length)))};
    for (const char delimiter : {'\t', ';', ','}) {
        row_cursor cursor{&start, delimiter};
        text_row row;
        for (int count = 0; count < 8 && cursor.next(row) && row.filled() < 4;) {
            ++count;
        }
        if (row.filled() >= 4) {
            return is_brainflow_row(row);
        }
    }
    return false;
}

struct brainflow_board {
    std::size_t columns = 0;
    std::size_t electrodes = 0;
    hertz rate;
};

inline brainflow_board brainflow_board_of(const board_log& log) {
    const std::array<brainflow_board, 3> boards{
        {{15, 4, {200}}, {24, 8, {250}}, {32, 16, {log.counter_step() == 2 ? 125.0 : 250.0}}}};
    for (const auto& board : boards) {
        if (board.columns == log.columns.size()) {
            return board;
        }
    }
    return {};
}

inline recording parse_brainflow(const text_file& file, const read_options& options) {
    const auto head = find_head(file, options);
    const auto width = head.titles.size();
    require(width >= 4, file.name, " has ", width,
            " columns; a BrainFlow file has a counter, its "
            "channels, a time stamp and a marker");
    const std::vector<table_column> columns(width);
    auto body = body_reader(head.data, columns, options.decimal_mark, head.data.line).read();
    board_log log{std::vector<board_column>(width), {std::move(body.samples), width}};
    auto result = file.start_recording("BrainFlow");
    result.warn_all(std::move(body.warnings));

    const auto board = brainflow_board_of(log);
    const auto electrodes = board.columns != 0 ? board.electrodes : width - 3;
    const std::string unit(board.columns != 0 ? microvolts : "");
    for (std::size_t i = 1; i + 2 < width; ++i) {
        if (i <= electrodes) {
            log.columns[i] = {board_role::electrode, {text("EXG Channel ", i - 1), unit}};
        } else if (i <= electrodes + 3) {
            log.columns[i] = {board_role::accelerometer,
                              {text("Accel Channel ", i - electrodes - 1), "g"}};
        } else {
            log.columns[i].about.name = text("Other Channel ", i - electrodes - 4);
        }
    }
    log.columns[0].role = board_role::counter;
    log.columns[width - 2].role = board_role::stamp;
    log.columns[width - 1].role = board_role::marker;
    if (board.columns == 0) {
        result.warn(text("no known board has ", width,
                         " columns, so all but the counter, the time "
                         "stamp and the marker are read as channels, other sensors among them"));
    }

    // Boards of one width differ in rate, over Wi-Fi for one: the stamps have the last word.
    const auto measured = log.timing().rate;
    const bool differs = static_cast<double>(log.values.length()) > 2 * measured.value &&
                         measured.value > 0 && std::abs((board.rate / measured) - 1) > 0.2;
    result.rate = options.rate.value != 0 ? given_rate(options) : differs ? hertz{} : board.rate;
    fill_from_board(log, result);
    complete_channels(result, options.unit);
    return result;
}

} // namespace detail

/// Reads a BrainFlow text file. Markers become events, and lost samples gaps.
inline recording read_brainflow(const std::filesystem::path& path,
                                const read_options& options = {}) {
    return detail::parse_brainflow(detail::load_text(path, options.encoding), options);
}

/// BrainFlow text, for `io::read`.
inline constexpr reader brainflow_reader{"BrainFlow", detail::is_brainflow, read_brainflow};

} // namespace myelin::inline MYELIN_TARGET::io
