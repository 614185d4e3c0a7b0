// The messages of BrainVision Remote Data Access, from bytes that may be split anywhere.
//
// A message is a 16-byte GUID, its size, its type and a body, all little-endian. Microvolts are the
// sample times its channel's resolution, for floats too, as in Brain Products' own clients.
#pragma once

#include <myelin/hardware/concepts.hpp>
#include <myelin/io/detail/bytes.hpp>
#include <myelin/io/detail/voltage.hpp>
#include <myelin/io/encoding.hpp>

namespace myelin::inline MYELIN_TARGET::hardware::detail {

// Takes RDA messages apart. After it has thrown, the stream cannot be trusted: start a new parser.
class rda_parser {
public:
    enum class message : std::uint8_t { none, start, data, stop };

    static constexpr std::string_view guid =
        "\x8E\x45\x58\x43\x96\xC9\x86\x4C\xAF\x4A\x98\xBB\xF6\xC9\x14\x50";
    static constexpr std::size_t header_size = 24;
    static constexpr std::size_t largest_message = std::size_t{64} << 20U;

    // Adds bytes from the server.
    void feed(std::string_view bytes) {
        pending_.erase(0, std::exchange(used_, 0));
        pending_.append(bytes);
    }

    // The next whole message, skipping unknown types. Data fills `out`, and only if it is whole.
    message next(reading& out) {
        for (;;) {
            const auto rest = std::string_view(pending_).substr(used_);
            require(guid.starts_with(rest.substr(0, guid.size())),
                    "a message does not start with the RDA signature");
            if (rest.size() < header_size) {
                return message::none;
            }
            const auto size = io::detail::load<std::uint32_t>(&rest[16]);
            const auto type = io::detail::load<std::uint32_t>(&rest[20]);
            require(size >= header_size && size <= largest_message, "a message claims ", size,
                    " bytes");
            if (rest.size() < size) {
                return message::none;
            }
            used_ += size;
            const io::detail::byte_cursor body(rest.substr(header_size, size - header_size));
            if (type == 1) {
                read_start(body);
                return message::start;
            }
            if (type == 2 || type == 4) {
                read_data(body, type == 4, out);
                return message::data;
            }
            if (type == 3) {
                return message::stop;
            }
        }
    }

    // As the last start message gave them.
    hertz rate() const { return rate_; }
    const std::vector<io::channel>& channels() const { return channels_; }

private:
    static std::string take_text(io::detail::byte_cursor& from) {
        const auto length = (std::min)(from.rest().find('\0'), from.left());
        const std::string bytes(from.take(length));
        from.take((std::min)(from.left(), std::size_t{1}));
        return io::is_utf8(bytes) ? bytes : io::to_utf8(bytes, io::encoding::windows_1252);
    }

    void read_start(io::detail::byte_cursor body) {
        const auto count = body.take<std::uint32_t>();
        const auto interval = body.take<double>();
        require(count > 0 && count <= io::limits::channels, "it announces ", count, " channels");
        require(interval >= 0.1 && interval <= 1e8, "it announces a sample every ", interval,
                " microseconds");
        rate_ = {1e6 / interval};
        resolutions_.clear();
        channels_.clear();
        for (std::uint32_t c = 0; c < count; ++c) {
            require(std::isfinite(resolutions_.emplace_back(body.take<double>())), "channel ",
                    c + 1, " has no finite resolution");
        }
        for (std::uint32_t c = 0; c < count; ++c) {
            const auto name = take_text(body);
            channels_.push_back(
                {name.empty() ? text("ch", c + 1) : name, std::string(io::microvolts)});
        }
        counter_.reset();
    }

    static io::event read_marker(io::detail::byte_cursor& body) {
        const auto size = body.take<std::uint32_t>();
        require(size >= 16, "a marker claims ", size, " bytes");
        io::detail::byte_cursor record(body.take(size - 4));
        const auto position = record.take<std::int32_t>();
        const auto length = record.take<std::uint32_t>();
        record.take<std::int32_t>();
        auto label = take_text(record);
        if (record.left() > 0) {
            label += (label.empty() ? "" : "/") + take_text(record);
        } else if (const auto colon = label.find(':'); colon != std::string::npos) {
            label[colon] = '/'; // FieldTrip's server sends one string, "type:value".
        }
        return {position, length, std::move(label)};
    }

    void read_data(io::detail::byte_cursor body, bool floats, reading& out) {
        require(!channels_.empty(), "data came before the start message");
        const auto counter = body.take<std::uint32_t>();
        const std::uint64_t points = body.take<std::uint32_t>();
        const auto marker_count = body.take<std::uint32_t>();
        const std::size_t width = floats ? 4 : 2;
        const auto values = body.take(points * channels_.size() * width);
        std::vector<io::event> markers;
        while (markers.size() < marker_count) {
            markers.push_back(read_marker(body));
        }

        out.markers = std::move(markers);
        if (out.samples.channels() != channels_.size()) {
            out.samples = {0, channels_.size()};
        }
        out.samples.resize(static_cast<std::size_t>(points));
        for (std::size_t t = 0, at = 0; t < points; ++t) {
            for (std::size_t c = 0; c < channels_.size(); ++c, at += width) {
                const double value = floats
                                         ? static_cast<double>(io::detail::load<float>(&values[at]))
                                         : io::detail::load<std::int16_t>(&values[at]);
                out.samples(t, c) = value * resolutions_[c];
            }
        }

        // The lost blocks are taken to be as long as this one. Over an hour is a counter gone
        // wrong.
        const std::uint32_t missing = counter_ ? counter - *counter_ - 1 : 0;
        const double lost = static_cast<double>(missing) * static_cast<double>(points);
        out.broken =
            missing > 0 && (points == 0 || missing > 1U << 30U || lost > 3600 * rate_.value);
        out.lost = out.broken ? 0 : static_cast<std::int64_t>(lost);
        counter_ = counter;
    }

    std::string pending_;
    std::size_t used_ = 0;
    hertz rate_;
    std::vector<io::channel> channels_;
    std::vector<double> resolutions_;
    std::optional<std::uint32_t> counter_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware::detail
