// Reads BrainVision recordings: a header (.vhdr, or the V-Amp's .ahdr), markers and samples.
//
// Samples may be 16- or 32-bit integers, floats or text, multiplexed or vectorized. They are scaled
// as MNE scales them, and voltages become µV. An event's label is "type/description", such as
// "Stimulus/S  1", and each "New Segment" after the first is a gap.
#pragma once

#include <myelin/io/detail/brainvision_markers.hpp>
#include <myelin/io/detail/brainvision_text.hpp>
#include <myelin/io/detail/records.hpp>

namespace myelin::inline MYELIN_TARGET::io {
namespace detail {

inline constexpr std::string_view common_infos = "Common Infos";
inline constexpr std::string_view binary_infos = "Binary Infos";
inline constexpr std::string_view channel_infos = "Channel Infos";

// An empty unit means µV in this format, so a channel without one says so.
inline constexpr std::string_view no_unit = "n/a";

inline bool is_brainvision_header(std::string_view bytes) {
    const auto content = lower(to_utf8(std::string(bytes.substr(0, limits::signature_length))));
    return content.find("[common infos]") != std::string::npos &&
           content.find("[marker infos]") == std::string::npos &&
           content.find("marker file") > content.find_first_of("\r\n");
}

// The header that belongs to a data or marker file; or an empty path.
inline std::filesystem::path brainvision_header_of(const std::filesystem::path& path) {
    const auto extension = lower(path_text(path.extension()));
    if (extension != ".eeg" && extension != ".vmrk" && extension != ".amrk") {
        return {};
    }
    const auto stem = path_text(path.stem());
    const auto header = file_in(path.parent_path(), stem + ".vhdr");
    return header.empty() ? file_in(path.parent_path(), stem + ".ahdr") : header;
}

inline bool is_brainvision(std::string_view bytes, const std::filesystem::path& path) {
    const auto extension = lower(path_text(path.extension()));
    return extension == ".vhdr" || extension == ".ahdr" || is_brainvision_header(bytes) ||
           !brainvision_header_of(path).empty();
}

// The data and marker files that a header names, as far as they exist.
inline std::vector<std::filesystem::path> brainvision_parts(const std::filesystem::path& header) {
    std::vector<std::filesystem::path> parts;
    if (std::error_code ignored; !is_regular_file(header, ignored) || !open_to_read(header)) {
        return parts;
    }
    stored_recording unheard;
    const auto content = read_ini(header, {}, unheard);
    for (const auto& entry : parse_ini(content)) {
        if (equal_ignoring_case(entry.key, "DataFile") ||
            equal_ignoring_case(entry.key, "MarkerFile")) {
            if (auto part = companion(header, entry.value, unheard); !part.empty()) {
                parts.push_back(std::move(part));
            }
        }
    }
    return parts;
}

// The rate of an interval in microseconds, without the last bit that dividing twice can cost.
inline hertz brainvision_rate(const brainvision_header& header) {
    const auto field = header.value(common_infos, "SamplingInterval");
    const double interval = parse_number(field).value_or(0);
    if (std::isnan(interval) || interval < 1e-3 || interval > 1e15) {
        header.refuse(common_infos, "SamplingInterval",
                      "a number of microseconds above 0, with a decimal point");
    }
    const double rate = 1e6 / interval;
    const double rounded = std::round(rate * 1e6) / 1e6;
    return {std::abs(rounded - rate) < rate * 1e-13 ? rounded : rate};
}

inline std::vector<record_signal> brainvision_signals(const brainvision_header& header,
                                                      stored_recording& stored) {
    const auto count = header.count(common_infos, "NumberOfChannels");
    if (count == 0 || count > limits::channels) {
        header.refuse(common_infos, "NumberOfChannels", text("from 1 to ", limits::channels));
    }
    require(header.value(channel_infos, text("Ch", count + 1)).empty(), "NumberOfChannels is ",
            count, ", but the header describes Ch", count + 1, " as well");
    std::vector<record_signal> signals;
    for (std::size_t c = 1; c <= count; ++c) {
        const auto key = text("Ch", c);
        const auto value = header.value(channel_infos, key);
        const auto fields = ini_fields(value, 4);
        const double resolution =
            fields[2].empty() ? 1 : parse_number(fields[2]).value_or(HUGE_VAL);
        // A decimal comma would push the resolution's fraction into the unit.
        if (value.empty() || !std::isfinite(resolution) ||
            (parse_integer(fields[3]) && (fields.size() > 4 || resolution == 0))) {
            header.refuse(channel_infos, key,
                          "name,reference,resolution,unit with a decimal point");
        }
        // Some writers encode the micro sign twice.
        const std::string_view unit = fields[3] == "\xC3\x82\xC2\xB5V" || fields[3].empty()
                                          ? microvolts
                                          : std::string_view(fields[3]);
        const auto to = to_microvolts(unit == no_unit ? "" : unit);
        auto& signal = signals.emplace_back();
        signal.about.name = fields[0].empty() ? text(c) : fields[0];
        calibrate(signal, {0, resolution, 0, 1}, to, stored);
    }
    return signals;
}

inline sample_codec brainvision_codec(const brainvision_header& header) {
    constexpr auto big = std::endian::big;
    // The byte order applies to integers alone.
    const bool swap = header.differs(binary_infos, "UseBigEndianOrder", "NO", "YES");
    const auto format = lower(header.value(binary_infos, "BinaryFormat"));
    if (format == "int_16") {
        return swap ? codec_of<std::int16_t, big> : codec_of<std::int16_t>;
    }
    if (format == "uint_16") {
        return swap ? codec_of<std::uint16_t, big> : codec_of<std::uint16_t>;
    }
    if (format == "int_32") {
        return swap ? codec_of<std::int32_t, big> : codec_of<std::int32_t>;
    }
    if (format != "ieee_float_32" && format != "ieee_float_64") {
        header.refuse(binary_infos, "BinaryFormat",
                      "INT_16, UINT_16, INT_32, IEEE_FLOAT_32 or IEEE_FLOAT_64");
    }
    return format == "ieee_float_32" ? codec_of<float> : codec_of<double>;
}

struct brainvision_data {
    std::shared_ptr<input_file> file;
    std::vector<record_signal> signals;
    std::size_t stored_channels = 0;
    bool vectorized = false;
    std::uint64_t points = 0; // As the header declares them; 0 if it does not.
};

inline void open_binary_samples(const brainvision_header& header, brainvision_data data,
                                stored_group& group, stored_recording& stored) {
    header.differs(binary_infos, "SegmentHeaderSize", "0", "");
    const auto codec = brainvision_codec(header);
    const auto name = path_text(data.file->path().filename());
    const auto offset = header.count(binary_infos, "DataOffset");
    const auto lead = data.vectorized ? header.count(binary_infos, "ChannelOffset") : 0;
    const auto other =
        offset + header.count(binary_infos, "TrailerSize") + (lead * data.stored_channels);
    require(other <= data.file->size(), name, " is cut off: it has ", data.file->size(),
            " bytes, and the header's offsets alone take ", other);
    const auto size = data.file->size() - other;
    const auto frame_size = codec.size * data.stored_channels;
    group.length = static_cast<std::size_t>(size / frame_size);
    if (data.vectorized) {
        // Each channel's place depends on the length, so no part can be trusted without it.
        require(data.points == 0 ? size % frame_size == 0 : data.points <= group.length, name,
                " is cut off: its ", size, " bytes do not hold ", data.stored_channels,
                " whole channels, one after another");
        if (data.points != 0 && size > data.points * frame_size) {
            stored.warn(size - (data.points * frame_size), " bytes at the end of ", name,
                        " went unread");
            group.length = static_cast<std::size_t>(data.points);
        }
    } else if (size % frame_size != 0) {
        stored.warn(name, " is cut off within frame ", group.length + 1, ", which was left out");
    }
    const auto per_record = data.vectorized ? group.length : 1;
    const auto run = lead + (per_record * codec.size);
    for (std::size_t c = 0; c < data.signals.size(); ++c) {
        data.signals[c].codec = codec;
        data.signals[c].per_record = per_record;
        data.signals[c].first_byte = (c * run) + lead;
    }
    group.fetch = record_decoder(
        data.file, {offset, run * data.stored_channels, data.vectorized ? 1 : group.length},
        std::move(data.signals));
}

inline void open_text_samples(const brainvision_header& header, const brainvision_data& data,
                              stored_group& group, stored_recording& stored) {
    constexpr std::string_view section = "ASCII Infos";
    text_layout layout{data.vectorized, header.count(section, "SkipLines"),
                       header.count(section, "SkipColumns"), data.stored_channels};
    for (const auto& signal : data.signals) {
        layout.gains.push_back(signal.gain);
    }
    const char mark = header.differs(section, "DecimalSymbol", ".", ",") ? ',' : '.';
    text_decoder decoder({data.file, mark}, std::move(layout), stored);
    group.length = decoder.length();
    group.fetch = std::move(decoder);
}

inline stored_recording open_brainvision(const std::filesystem::path& given,
                                         const read_options& options) {
    const auto beside = brainvision_header_of(given);
    const auto& path = beside.empty() ? given : beside;
    stored_recording stored{.format = "BrainVision"};
    const brainvision_header header(read_ini(path, options, stored));
    header.differs(common_infos, "DataType", "TIMEDOMAIN", "");
    for (const auto* key : {"DataFile", "DataFormat"}) {
        if (header.value(common_infos, key).empty()) {
            header.refuse(common_infos, key, "given");
        }
    }
    const auto data_name = header.value(common_infos, "DataFile");
    const auto data_path = companion(path, data_name, stored);
    require(!data_path.empty(), "its data file, ", excerpt(data_name),
            ", is not in the same folder");

    brainvision_data data{std::make_shared<input_file>(data_path),
                          brainvision_signals(header, stored)};
    // The V-Amp stores one more channel than its header lists.
    data.stored_channels =
        data.signals.size() + (lower(path_text(path.extension())) == ".ahdr" ? 1 : 0);
    data.vectorized = header.differs(common_infos, "DataOrientation", "MULTIPLEXED", "VECTORIZED");
    data.points = header.count(common_infos, "DataPoints");
    auto& group = stored.groups.emplace_back();
    group.outline.rate = brainvision_rate(header);
    for (const auto& signal : data.signals) {
        group.outline.channels.push_back(signal.about);
    }
    if (header.differs(common_infos, "DataFormat", "BINARY", "ASCII")) {
        open_text_samples(header, data, group, stored);
    } else {
        open_binary_samples(header, data, group, stored);
    }
    if (data.points != 0 && data.points != group.length) {
        stored.warn("the header counts ", data.points, " frames, but the data file holds ",
                    group.length);
    } else if (group.length == 0) {
        stored.warn("the data file holds no samples");
    }

    if (const auto name = header.value(common_infos, "MarkerFile"); !name.empty()) {
        if (const auto markers = companion(path, name, stored); markers.empty()) {
            stored.warn("the marker file, ", excerpt(name), ", is missing, so there are no events");
        } else {
            parse_markers(read_ini(markers, options, stored), path_text(markers.filename()), group,
                          stored);
        }
    }
    settle(stored, options);
    return stored;
}

} // namespace detail

/// Reads a recording, given its header or the `.eeg` or `.vmrk` file of the same name.
inline recording read_brainvision(const std::filesystem::path& path,
                                  const read_options& options = {}) {
    return detail::read_stored(detail::open_brainvision, path, options);
}

/// BrainVision, for `io::read`.
inline constexpr reader brainvision_reader{"BrainVision", detail::is_brainvision, read_brainvision};

} // namespace myelin::inline MYELIN_TARGET::io
