// The chunks of an XDF file, gathered into its streams. A chunk is a length, a tag and its content;
// after damage, reading goes on from the next boundary chunk.
#pragma once

#include <myelin/io/detail/records.hpp>
#include <myelin/io/detail/voltage.hpp>
#include <myelin/io/detail/xdf_clock.hpp>

#include <map>
#include <pugixml.hpp>

namespace myelin::inline MYELIN_TARGET::io::detail {

struct xdf_stream {
    std::string name;
    hertz rate;                      // Zero for an irregular stream.
    std::size_t width = 0;           // Channels.
    std::vector<channel> channels{}; // Those that the header describes.
    std::vector<double> factors{};   // From their values to their units.
    sample_codec codec;              // Empty for strings.
    std::vector<double> stamps{};
    std::vector<double> values{};
    std::vector<std::string> texts{}; // One for each sample, with its channels joined by "/".
    std::vector<clock_offset> offsets{};
    std::vector<std::size_t> losses{}; // The samples before which the file is damaged.
};

inline std::uint64_t take_xdf_length(byte_cursor& in) {
    const auto size = in.take<std::uint8_t>();
    require(size == 1 || size == 4 || size == 8, "a length is said to take ", size, " bytes");
    return size == 1   ? in.take<std::uint8_t>()
           : size == 4 ? in.take<std::uint32_t>()
                       : in.take<std::uint64_t>();
}

inline double take_xdf_time(byte_cursor& in) {
    const auto time = in.take<double>();
    require(std::abs(time) < 1e13, "a time is ", time, " s");
    return time;
}

inline sample_codec xdf_codec(std::string_view format) {
    constexpr std::array<std::pair<std::string_view, sample_codec>, 7> codecs{
        {{"float32", codec_of<float>},
         {"double64", codec_of<double>},
         {"int8", codec_of<std::int8_t>},
         {"int16", codec_of<std::int16_t>},
         {"int32", codec_of<std::int32_t>},
         {"int64", codec_of<std::int64_t>},
         {"string", {}}}};
    for (const auto& [name, codec] : codecs) {
        if (name == format) {
            return codec;
        }
    }
    fail("the channel format ", excerpt(format), " is not known");
}

inline xdf_stream parse_xdf_header(std::string_view xml) {
    pugi::xml_document document;
    const auto parsed = document.load_buffer(std::to_address(xml.begin()), xml.size(),
                                             pugi::parse_default, pugi::encoding_utf8);
    require(static_cast<bool>(parsed), "a stream's header is not XML (", parsed.description(), ")");
    const auto value = [](pugi::xml_node node, const char* name) {
        return field_text(node.child_value(name), encoding::automatic);
    };
    const auto info = document.child("info");
    const auto width = parse_integer(value(info, "channel_count")).value_or(0);
    require(width > 0 && static_cast<std::uint64_t>(width) <= limits::channels,
            "a stream's channel count is ", excerpt(value(info, "channel_count")));
    const double rate = parse_number(value(info, "nominal_srate")).value_or(-1);
    require(rate == 0 || (rate > 1e-6 && rate < 1e9), "a stream's rate is ",
            excerpt(value(info, "nominal_srate")));
    xdf_stream stream{.name = value(info, "name"),
                      .rate = {rate},
                      .width = static_cast<std::size_t>(width),
                      .codec = xdf_codec(value(info, "channel_format"))};
    for (const auto node : info.child("desc").child("channels").children("channel")) {
        auto unit =
            lsl_to_microvolts(value(node, "unit"), value(node, "type"), value(info, "type"));
        stream.channels.push_back({value(node, "label"), std::move(unit.unit)});
        stream.factors.push_back(unit.factor);
    }
    return stream;
}

// Adds all of a chunk's samples, or none.
inline void parse_xdf_samples(byte_cursor in, xdf_stream& stream) {
    xdf_stream more;
    double stamp = stream.stamps.empty() ? 0 : stream.stamps.back();
    for (auto count = take_xdf_length(in); count > 0; --count) {
        const auto stamp_size = in.take<std::uint8_t>();
        require(stamp_size == 0 || stamp_size == 8, "a time is said to take ", stamp_size,
                " bytes");
        stamp = stamp_size != 0 ? take_xdf_time(in)
                                : stamp + (stream.rate.value > 0 ? 1 / stream.rate.value : 0);
        more.stamps.push_back(stamp);
        if (const auto size = stream.codec.size; size != 0) {
            const auto bytes = in.take(size * stream.width);
            more.values.resize(more.values.size() + stream.width);
            stream.codec.decode(std::to_address(bytes.begin()), size, stream.width, 1, 0,
                                &more.values[more.values.size() - stream.width], 1);
        } else {
            std::string joined;
            for (std::size_t c = 0; c < stream.width; ++c) {
                joined.append(c == 0 ? "" : "/").append(in.take(take_xdf_length(in)));
            }
            more.texts.push_back(
                to_utf8(joined, is_utf8(joined) ? encoding::utf8 : encoding::windows_1252));
        }
    }
    require(in.left() == 0, in.left(), " bytes follow its last sample");
    stream.stamps.insert(stream.stamps.end(), more.stamps.begin(), more.stamps.end());
    stream.values.insert(stream.values.end(), more.values.begin(), more.values.end());
    stream.texts.insert(stream.texts.end(), more.texts.begin(), more.texts.end());
}

struct xdf_content {
    std::vector<xdf_stream> streams;
    std::map<std::uint32_t, std::size_t> places; // Of the streams, by their ids.

    void note_damage() {
        for (auto& stream : streams) {
            if (stream.losses.empty() || stream.losses.back() != stream.stamps.size()) {
                stream.losses.push_back(stream.stamps.size());
            }
        }
    }

    void add_chunk(byte_cursor in) {
        constexpr std::uint16_t stream_header = 2;
        constexpr std::uint16_t samples = 3;
        constexpr std::uint16_t offset = 4;
        constexpr std::uint16_t last_known = 6;
        const auto tag = in.take<std::uint16_t>();
        require(tag > 0 && tag <= last_known, "its tag is ", tag);
        if (tag != stream_header && tag != samples && tag != offset) {
            return;
        }
        const auto id = in.take<std::uint32_t>();
        require(places.contains(id) != (tag == stream_header), "stream ", id,
                tag == stream_header ? " has a second header" : " has no header");
        if (tag == stream_header) {
            require(streams.size() < most_groups, "there are more than ", most_groups, " streams");
            streams.push_back(parse_xdf_header(in.rest()));
            places[id] = streams.size() - 1;
        } else if (tag == samples) {
            parse_xdf_samples(in, streams[places[id]]);
        } else {
            streams[places[id]].offsets.push_back({take_xdf_time(in), take_xdf_time(in)});
        }
    }
};

inline std::vector<xdf_stream> parse_xdf(std::string_view bytes, stored_recording& stored) {
    constexpr std::string_view boundary =
        "\x43\xA5\x46\xDC\xCB\xF5\x41\x0F\xB3\x0E\xD5\x46\x73\x83\xCB\xE4";
    require(bytes.starts_with("XDF:"), "it does not start with \"XDF:\"");
    xdf_content content;
    std::size_t found = 0; // The next boundary, once it has been looked for.
    for (std::size_t at = 4; at < bytes.size();) {
        byte_cursor in(bytes.substr(at));
        std::string_view chunk;
        try {
            chunk = in.take(take_xdf_length(in));
            content.add_chunk(byte_cursor(chunk));
            at = bytes.size() - in.left();
        } catch (const error& problem) {
            // Where the chunk's length leads to the start of another, only this one is lost.
            found = found < at ? bytes.find(boundary, at) : found;
            auto next = found == std::string_view::npos ? bytes.size() : found + boundary.size();
            const auto after = bytes.size() - in.left();
            if (!chunk.empty() && after < next &&
                std::string_view("\1\4\10").find(bytes[after]) != std::string_view::npos) {
                next = after;
            }
            stored.warn("the chunk at byte ", at, " is damaged or cut off (", problem.what(), "); ",
                        next - at, " bytes were left out");
            content.note_damage();
            at = next;
        }
    }
    return std::move(content.streams);
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
