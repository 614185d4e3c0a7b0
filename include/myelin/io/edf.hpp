// Reads EDF, EDF+C, EDF+D and BioSemi's 24-bit BDF.
//
// Samples are scaled as pyEDFlib scales them, and voltages become µV. Signals form one group for
// each rate; every group has the annotations as events, and the breaks of EDF+D as gaps. The
// `Status` channel of a BDF file holds its 16 trigger bits, unscaled.
#pragma once

#include <myelin/io/detail/edf_annotations.hpp>

namespace myelin::inline MYELIN_TARGET::io {
namespace detail {

inline constexpr std::size_t edf_block = 256;

// NaN for anything but a number. Some writers use their locale's decimal comma.
inline double edf_number(std::string_view field) {
    field = trim(field).substr(0, trim(field).find('\0'));
    const char mark = field.find(',') == std::string_view::npos ? '.' : ',';
    return parse_number(field, mark).value_or(std::numeric_limits<double>::quiet_NaN());
}

inline std::int64_t edf_integer(std::string_view field, std::string_view what) {
    const double value = edf_number(field);
    if (value != std::round(value) || std::abs(value) >= 1e8) {
        fail(what, " is ", excerpt(field_text(field, encoding::automatic)),
             ", which is not a whole number");
    }
    return std::llround(value);
}

inline bool is_edf(std::string_view bytes, const std::filesystem::path& path) {
    if (bytes.starts_with("\xFF"
                          "BIOSEMI")) {
        return true;
    }
    if (bytes.size() >= edf_block && edf_number(bytes.substr(184, 8)) > edf_block &&
        edf_number(bytes.substr(184, 8)) == edf_block * (edf_number(bytes.substr(252, 4)) + 1)) {
        return true;
    }
    const auto extension = lower(path_text(path.extension()));
    return bytes.starts_with("0       ") && (extension == ".edf" || extension == ".rec");
}

// `start` is "dd.mm.yyhh.mm.ss". From 2085 on, EDF+ writes the year as "yy".
inline bool is_edf_start(std::string_view start) {
    const auto part = [&](std::size_t at) {
        return static_cast<unsigned>(parse_integer(start.substr(at, 2)).value_or(99));
    };
    const std::chrono::month_day date{std::chrono::month(part(3)), std::chrono::day(part(0))};
    return date.ok() && part(8) < 24 && part(11) < 60 && part(14) < 61;
}

inline void note_edf_oddities(std::string_view head, stored_recording& stored) {
    if (!head.starts_with("0       ") && head.substr(1, 7) != "BIOSEMI") {
        stored.warn("the version field holds ",
                    excerpt(field_text(head.substr(0, 8), encoding::automatic)), " instead of 0");
    }
    if (!is_edf_start(head.substr(168, 16))) {
        stored.warn("the start date and time, ",
                    excerpt(field_text(head.substr(168, 16), encoding::automatic)),
                    ", are impossible");
    }
}

struct edf_signals {
    std::vector<record_signal> ordinary;
    std::vector<record_signal> annotations;
    std::uint64_t record_size = 0;
};

inline edf_signals parse_edf_signals(const signal_table& table, bool bdf,
                                     const read_options& options, stored_recording& stored) {
    edf_signals found;
    for (std::size_t i = 0; i < table.count; ++i) {
        record_signal signal{.about = {field_text(table.field(i, 0, 16), options.encoding), ""},
                             .first_byte = found.record_size,
                             .codec = bdf ? int24_codec : codec_of<std::int16_t>};
        const auto& name = signal.about.name;
        const auto what = text("the number of samples in a record of signal ", i + 1);
        const auto count = edf_integer(table.field(i, 216, 8), what);
        require(count >= 0, what, " is ", count);
        signal.per_record = static_cast<std::size_t>(count);
        found.record_size += signal.per_record * signal.codec.size;
        if (count == 0) {
            stored.warn("channel ", excerpt(name), " has no samples, and was left out");
        } else if (equal_ignoring_case(name, "EDF Annotations") ||
                   equal_ignoring_case(name, "BDF Annotations")) {
            found.annotations.push_back(signal);
        } else if (bdf && equal_ignoring_case(name, "Status")) {
            // The third byte is the amplifier's own state.
            signal.codec.decode = codec_of<std::uint16_t>.decode;
            found.ordinary.push_back(signal);
        } else {
            const auto number = [&](std::size_t at) { return edf_number(table.field(i, at, 8)); };
            const auto unit = field_text(table.field(i, 96, 8), options.encoding);
            calibrate(signal, {number(104), number(112), number(120), number(128)},
                      unit_or_default(unit, options), stored);
            found.ordinary.push_back(signal);
        }
    }
    require(found.record_size > 0, "none of its signals has samples");
    return found;
}

inline record_layout edf_layout(std::string_view head, std::uint64_t header_size,
                                std::uint64_t record_size, std::uint64_t file_size,
                                stored_recording& stored) {
    const auto declared = edf_integer(head.substr(236, 8), "the number of records at byte 236");
    const double stated_size = edf_number(head.substr(184, 8));
    if (stated_size != static_cast<double>(header_size)) {
        // Only the file's own size can tell which of the two is right.
        const double room = static_cast<double>(file_size) -
                            (static_cast<double>(declared) * static_cast<double>(record_size));
        const bool padded = room == stated_size && room > static_cast<double>(header_size);
        require(declared > 0 && (padded || room == static_cast<double>(header_size)),
                "the header's size at byte 184 is ", stated_size, ", but its signals take ",
                header_size, " bytes");
        stored.warn("the header's size is given as ", stated_size, " bytes instead of ",
                    header_size);
        header_size = static_cast<std::uint64_t>(room);
    }
    const auto data_size = file_size - header_size;
    const auto records = whole_records(declared, data_size, record_size, stored);
    if (const auto spare = data_size - (records * record_size);
        spare > 0 && static_cast<std::int64_t>(records) == declared) {
        // Whole records may follow where the count was last updated before the end, and a few
        // bytes may pad the file. What divides evenly among the records is a wrong record size.
        require(spare % record_size == 0 || records < 2 || spare % records != 0, "its ", records,
                " records of ", record_size, " bytes do not fit the ", data_size,
                " bytes after the header; a signal's number of samples is damaged");
        stored.warn(spare, spare == 1 ? " byte" : " bytes", " after the last record went unread");
    }
    return {header_size, record_size, records};
}

// Shortens the layout where a discontinuous file stops saying when its records start.
inline void read_edf_annotations(input_file& file, record_layout& layout,
                                 const std::vector<record_signal>& signals, edf_timeline& timeline,
                                 stored_recording& stored) {
    // A seek costs as much as reading some kilobytes.
    const auto at_once = layout.record_size < 8192 ? 65536 / layout.record_size : 1;
    const auto skipped = signals.front().first_byte;
    const auto span = signals.back().first_byte - skipped +
                      (signals.back().per_record * signals.back().codec.size);
    std::string bytes;
    for (std::size_t record = 0; record < layout.records; ++record) {
        if (record % at_once == 0) {
            const auto more = (std::min<std::uint64_t>)(at_once, layout.records - record) - 1;
            bytes = file.read(layout.first_byte + (record * layout.record_size) + skipped,
                              (more * layout.record_size) + span);
        }
        for (const auto& signal : signals) {
            const auto part = std::string_view(bytes).substr(
                ((record % at_once) * layout.record_size) + signal.first_byte - skipped,
                signal.per_record * signal.codec.size);
            if (&signal != &signals.front()) {
                timeline.add_annotations(part, stored);
            } else if (!timeline.add_record(part, stored)) {
                require(record > 0, "its first record does not say when it starts");
                stored.warn("record ", record + 1, " of ", layout.records,
                            " does not say when it starts; reading stopped there");
                layout.records = record;
                return;
            }
        }
    }
}

inline stored_recording open_edf(const std::filesystem::path& path, const read_options& options) {
    const auto file = std::make_shared<input_file>(path);
    const auto head_bytes = file->read(0, edf_block);
    const std::string_view head = head_bytes;
    const bool bdf = head[0] == '\xFF' || head.substr(1, 7) == "BIOSEMI";
    const auto variant = head.substr(193, 4);
    const bool plus = variant == "DF+C" || variant == "DF+D";
    stored_recording stored{.format = text(bdf ? "BDF" : "EDF", plus ? variant.substr(2) : "")};
    note_edf_oddities(head, stored);

    const auto count = edf_integer(head.substr(252, 4), "the number of signals at byte 252");
    require(count > 0, "the number of signals at byte 252 is ", count);
    const auto table_size = static_cast<std::size_t>(count) * edf_block;
    const signal_table table{file->read(edf_block, table_size), table_size / edf_block};
    if (head.find('\0') != std::string_view::npos || table.bytes.find('\0') != std::string::npos) {
        stored.warn("the header is padded with NUL bytes instead of blanks");
    }
    const auto signals = parse_edf_signals(table, bdf, options, stored);
    auto layout =
        edf_layout(head, edf_block + table_size, signals.record_size, file->size(), stored);

    const double duration = signals.ordinary.empty() ? 0 : edf_number(head.substr(244, 8));
    require(signals.ordinary.empty() || (duration >= 1e-9 && duration <= 1e9),
            "the duration of a record at byte 244 is ",
            excerpt(field_text(head.substr(244, 8), options.encoding)), "; it must be above 0 s");
    std::size_t most = 1;
    for (const auto& signal : signals.ordinary) {
        most = (std::max)(most, signal.per_record);
    }
    const double period = duration / static_cast<double>(most);
    const bool discontinuous = variant == "DF+D" && duration > 0;
    require(!discontinuous || !signals.annotations.empty(),
            "it is marked as discontinuous, but no annotation signal says where the gaps are");
    edf_timeline timeline(duration, period / 2, discontinuous, options.encoding);
    if (!signals.annotations.empty()) {
        read_edf_annotations(*file, layout, signals.annotations, timeline, stored);
    }

    stored.groups = groups_by_rate(file, layout, duration, signals.ordinary);
    // A file of events may carry a dummy signal, whose frames are too coarse to place them.
    if (stored.groups.empty() || (period >= 1 && timeline.has_annotations())) {
        const bool given = stored.groups.empty() && options.rate.value > 0;
        stored.groups.push_back(
            {{.name = "annotations", .rate = given ? given_rate(options) : event_clock}});
    }
    for (auto& group : stored.groups) {
        timeline.describe(group.outline);
    }
    settle(stored, options);
    return stored;
}

} // namespace detail

/// Reads an EDF or BDF file. What is whole of a cut-off file is read, with a warning.
inline recording read_edf(const std::filesystem::path& path, const read_options& options = {}) {
    return detail::read_stored(detail::open_edf, path, options);
}

/// EDF and BDF, for `io::read`.
inline constexpr reader edf_reader{"EDF/BDF", detail::is_edf, read_edf};

} // namespace myelin::inline MYELIN_TARGET::io
