// Reads GDF 1 and 2, BioSig's General Data Format.
//
// Samples are scaled as MNE scales them, and voltages become µV. Signals form one group for each
// rate. An event's label is its code in decimal, such as "769", and it lasts at least one frame.
#pragma once

#include <myelin/io/detail/records.hpp>

namespace myelin::inline MYELIN_TARGET::io {
namespace detail {

inline constexpr std::size_t gdf_block = 256;

inline bool is_gdf(std::string_view bytes, const std::filesystem::path& /*path*/) {
    return bytes.size() >= 8 && bytes.starts_with("GDF ") && is_digit(bytes[4]) && bytes[5] == '.';
}

inline sample_codec gdf_codec(std::uint32_t type) {
    constexpr std::array<std::pair<std::uint32_t, sample_codec>, 12> codecs{
        {{1, codec_of<std::int8_t>},
         {2, codec_of<std::uint8_t>},
         {3, codec_of<std::int16_t>},
         {4, codec_of<std::uint16_t>},
         {5, codec_of<std::int32_t>},
         {6, codec_of<std::uint32_t>},
         {7, codec_of<std::int64_t>},
         {8, codec_of<std::uint64_t>},
         {16, codec_of<float>},
         {17, codec_of<double>},
         {255 + 24, int24_codec},
         {511 + 24, uint24_codec}}};
    for (const auto& [number, codec] : codecs) {
        if (number == type) {
            return codec;
        }
    }
    return {};
}

// GDF 2 names a unit by a code whose low five bits are its prefix; its text may be left empty.
inline std::string gdf_unit(const signal_table& table, std::size_t signal, bool second,
                            encoding from) {
    constexpr unsigned volt = 4256;
    switch (second ? table.number<std::uint16_t>(signal, 102) : 0U) {
    case volt:
        return "V";
    case volt + 18:
        return "mV";
    case volt + 19:
        return "uV";
    case volt + 20:
        return "nV";
    default:
        return field_text(table.field(signal, 96, second ? 6 : 8), from);
    }
}

inline std::vector<record_signal> parse_gdf_signals(const signal_table& table, bool second,
                                                    const read_options& options,
                                                    stored_recording& stored) {
    std::vector<record_signal> signals;
    std::uint64_t first_byte = 0;
    for (std::size_t i = 0; i < table.count; ++i) {
        const auto type = table.number<std::uint32_t>(i, 220);
        record_signal signal{.about = {field_text(table.field(i, 0, 16), options.encoding), ""},
                             .first_byte = first_byte,
                             .per_record = table.number<std::uint32_t>(i, 216),
                             .codec = gdf_codec(type)};
        if (signal.per_record == 0) {
            stored.warn("channel ", excerpt(signal.about.name), " has no rate, and was left out");
            continue;
        }
        require(signal.codec.size != 0, "signal ", i + 1, " has the sample type ", type,
                ", which is neither an integer of 8 to 64 bits nor a float of 32 or 64");
        const auto digital = [&](std::size_t at) {
            return second ? table.number<double>(i, at)
                          : static_cast<double>(table.number<std::int64_t>(i, at));
        };
        calibrate(signal,
                  {table.number<double>(i, 104), table.number<double>(i, 112), digital(120),
                   digital(128)},
                  unit_or_default(gdf_unit(table, i, second, options.encoding), options), stored);
        first_byte += std::uint64_t{signal.per_record} * signal.codec.size;
        signals.push_back(std::move(signal));
    }
    return signals;
}

// From version 2.21 on it may be a double, where a fraction of two integers stood before.
inline double gdf_record_seconds(const std::string& head, double version) {
    const auto real = load<double>(&head[244]);
    if (version >= 2.21 && real > 1e-9 && real < 1e9) {
        return real;
    }
    const auto numerator = load<std::uint32_t>(&head[244]);
    const auto denominator = load<std::uint32_t>(&head[248]);
    require(numerator > 0 && denominator > 0, "the duration of a record at byte 244 is ", numerator,
            "/", denominator, " s");
    return static_cast<double>(numerator) / denominator;
}

// The table is a head of 8 bytes, all positions, all codes, and in modes 3 and 7 all channels and
// all durations.
inline void read_gdf_events(input_file& file, std::uint64_t at, double version,
                            stored_recording& stored) {
    constexpr std::uint16_t new_segment = 0x7FFE;
    constexpr std::uint16_t sparse_sample = 0x7FFF;
    const auto size = file.size() - at;
    auto head = file.read(at, (std::min<std::uint64_t>)(size, 8));
    head.resize(8);
    const auto mode = load<std::uint8_t>(head.data());
    const auto short_field = static_cast<std::uint32_t>(load_uint24(&head[1]));
    const std::uint64_t count = version < 1.94 ? load<std::uint32_t>(&head[4]) : short_field;
    double rate = version < 1.94 ? static_cast<double>(short_field) : load<float>(&head[4]);
    const bool durations = (mode & 2U) != 0;
    if (size == 0 || (size >= 8 && count == 0)) {
        return;
    }
    if (mode % 2 == 0 || mode > 7 || size < 8 + (count * (durations ? 12 : 6))) {
        stored.warn("the event table at byte ", at, " is damaged or cut off; no events were read");
        return;
    }
    if (rate <= 0 || !std::isfinite(rate)) {
        rate = 0;
        for (const auto& group : stored.groups) {
            rate = (std::max)(rate, group.outline.rate.value);
        }
    }
    const auto table = file.read(at + 8, count * (durations ? 12 : 6));
    std::size_t outside = 0;
    for (auto& each : stored.groups) {
        auto& group = each.outline;
        const auto length = each.length;
        outside = 0;
        // The table's rate is rounded, to a whole number in GDF 1.
        const double rounding = version < 1.94 ? 1 : rate * 1e-6;
        const double scale =
            std::abs(group.rate.value - rate) < rounding ? 1 : group.rate.value / rate;
        for (std::size_t i = 0; i < count; ++i) {
            const auto frame = nearest_frame((load<std::uint32_t>(&table[4 * i]) - 1.0) * scale);
            const auto code = load<std::uint16_t>(&table[(4 * count) + (2 * i)]);
            const double span = durations ? load<std::uint32_t>(&table[(8 * count) + (4 * i)]) : 0;
            if (code == new_segment) {
                if (frame > (group.gaps.empty() ? 0 : group.gaps.back().frame) &&
                    frame < static_cast<std::int64_t>(length)) {
                    group.gaps.push_back({frame, {}});
                }
            } else if (frame < 0 || (each.fetch && frame > static_cast<std::int64_t>(length))) {
                ++outside;
            } else if (code != sparse_sample) {
                group.events.push_back(
                    {frame, nearest_frame((std::max)(span * scale, 1.0)), text(code)});
            }
        }
    }
    if (outside > 0) {
        stored.warn("events that lie outside the samples were left out: ", outside);
    }
}

inline stored_recording open_gdf(const std::filesystem::path& path, const read_options& options) {
    const auto file = std::make_shared<input_file>(path);
    const auto head = file->read(0, gdf_block);
    const double version = parse_number(std::string_view(head).substr(4, 4)).value_or(0);
    require(is_gdf(head, path) && version > 0 && version < 3, "it starts with ",
            excerpt(field_text(head.substr(0, 8), encoding::automatic)),
            ", not with the version of GDF 1 or 2");
    const bool second = version >= 1.9;
    const std::size_t count =
        second ? load<std::uint16_t>(&head[252]) : load<std::uint32_t>(&head[252]);
    require(count <= limits::channels, "the number of signals at byte 252 is ", count, "; at most ",
            limits::channels, " are allowed");
    const std::uint64_t header_size =
        second ? load<std::uint16_t>(&head[184]) * gdf_block : load<std::uint64_t>(&head[184]);
    require(header_size >= (count + 1) * gdf_block, "the header's size at byte 184 is ",
            header_size, ", too little for ", count, " signals");
    require(header_size <= file->size(), "it is cut off: its header takes ", header_size,
            " bytes, but the file has ", file->size());

    stored_recording stored{.format = second ? "GDF 2" : "GDF 1"};
    const auto signals = parse_gdf_signals({file->read(gdf_block, count * gdf_block), count},
                                           second, options, stored);
    const auto declared = load<std::int64_t>(&head[236]);
    record_layout layout{.first_byte = header_size};
    if (signals.empty()) {
        stored.groups.push_back({{.name = "events", .rate = event_clock}});
    } else {
        const auto& last = signals.back();
        layout.record_size = last.first_byte + (std::uint64_t{last.per_record} * last.codec.size);
        layout.records =
            whole_records(declared, file->size() - header_size, layout.record_size, stored);
        stored.groups = groups_by_rate(file, layout, gdf_record_seconds(head, version), signals);
    }
    if (signals.empty() || static_cast<std::int64_t>(layout.records) == declared) {
        read_gdf_events(*file, header_size + (layout.records * layout.record_size), version,
                        stored);
    } else {
        stored.warn("GDF keeps its events after the last record, so none could be read");
    }
    settle(stored, options);
    return stored;
}

} // namespace detail

/// Reads a GDF file. What is whole of a cut-off file is read, with a warning.
inline recording read_gdf(const std::filesystem::path& path, const read_options& options = {}) {
    return detail::read_stored(detail::open_gdf, path, options);
}

/// GDF, for `io::read`.
inline constexpr reader gdf_reader{"GDF", detail::is_gdf, read_gdf};

} // namespace myelin::inline MYELIN_TARGET::io
