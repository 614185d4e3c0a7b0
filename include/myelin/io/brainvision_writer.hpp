// Writes BrainVision recordings, whole or as the data arrives: 32-bit floats, frame by frame.
//
// The header holds no length, and frames and markers are only ever appended. So the files can be
// read at any moment, and a recorder that is killed loses nothing that it had handed over.
#pragma once

#include <myelin/io/detail/brainvision_paths.hpp>

namespace myelin::inline MYELIN_TARGET::io {
namespace detail {

// The content of the three files, piece by piece.
class brainvision_encoder {
public:
    brainvision_encoder(const brainvision_paths& paths, hertz rate,
                        const std::vector<channel>& channels, marker_time start)
        : rate_(rate), width_(channels.size()), start_(start) {
        require_rate(rate);
        require(width_ > 0 && width_ <= limits::channels, "a BrainVision recording of ", width_,
                " channels was asked for; it must have from 1 to ", limits::channels);
        const auto name = [](const std::filesystem::path& path) {
            const auto whole = path_text(path.filename());
            const bool plain =
                trim(whole) == whole && whole.find_first_of("\r\n\\:") == std::string::npos;
            return plain ? whole : "$b" + path_text(path.extension());
        };
        const auto common =
            text("\r\n\r\n[Common Infos]\r\nCodepage=UTF-8\r\nDataFile=", name(paths.data), "\r\n");
        header =
            text("Brain Vision Data Exchange Header File Version 1.0", common,
                 "MarkerFile=", name(paths.markers),
                 "\r\nDataFormat=BINARY\r\nDataOrientation=MULTIPLEXED\r\n"
                 "NumberOfChannels=",
                 width_, "\r\nSamplingInterval=", run_collector::code_text(1e6 / rate.value),
                 "\r\n\r\n[Binary Infos]\r\nBinaryFormat=IEEE_FLOAT_32\r\n\r\n[Channel Infos]\r\n");
        for (std::size_t c = 0; c < width_; ++c) {
            header +=
                text("Ch", c + 1, "=", ini_escaped(channels[c].name), ",,1,",
                     ini_escaped(channels[c].unit.empty() ? no_unit : channels[c].unit), "\r\n");
        }
        marker_head = text("Brain Vision Data Exchange Marker File, Version 1.0", common,
                           "\r\n[Marker Infos]\r\n", segment(0, {}));
    }

    std::string header;
    std::string marker_head;

    std::string marker(const event& what) {
        require(what.frame >= 0 && what.length >= 0, "the marker ", excerpt(what.label),
                " is at frame ", what.frame, " and ", what.length,
                " frames long; neither may be negative");
        return text("Mk", ++markers_, "=", marker_names(what.label), ",", what.frame + 1, ",",
                    what.length, ",0\r\n");
    }

    std::string segment(std::int64_t frame, seconds missing) {
        require(missing.value >= 0 && missing.value < 1e9, "a gap of ", missing,
                " was given; it must last from 0 s to 1e9 s");
        missing_ += missing.value;
        const std::chrono::microseconds elapsed(
            nearest_frame(1e6 * (missing_ + (static_cast<double>(frame) / rate_.value))));
        return text("Mk", ++markers_, "=", new_segment_type, ",,", frame + 1, ",1,0,",
                    marker_date(start_ + elapsed), "\r\n");
    }

    template <Number T>
    std::string_view samples(frames<const T> more) {
        require(more.channels() == width_ || more.empty(), "frames of ", more.channels(),
                " channels cannot be written to a recording of ", width_);
        bytes_.clear();
        for (std::size_t t = 0; t < more.length(); ++t) {
            for (const T each : more.frame(t)) {
                const auto value = static_cast<double>(each);
                require(!(std::abs(value) > (std::numeric_limits<float>::max)()) ||
                            std::isinf(value),
                        "the sample ", value, " is too large for a 32-bit float");
                append_little_endian(bytes_, static_cast<float>(value));
            }
        }
        return bytes_;
    }

private:
    hertz rate_;
    std::size_t width_;
    marker_time start_;
    std::size_t markers_ = 0;
    double missing_ = 0;
    std::string bytes_;
};

} // namespace detail

/// How a `brainvision_writer` starts.
struct brainvision_options {
    bool overwrite = false; ///< Without it, an existing file of the same name is an error.

    /// When the first frame was taken. It is stored in UTC.
    std::chrono::system_clock::time_point start = std::chrono::system_clock::now();
};

/// Appends to `name.eeg` and `name.vmrk`, beside the header `name.vhdr`. What a call was given is
/// with the operating system when it returns. Use it from one thread at a time.
class brainvision_writer {
public:
    /// ".vhdr" is added to a path that does not end in it. Even with `overwrite`, it refuses files
    /// that another writer has open, or that another header names.
    brainvision_writer(const std::filesystem::path& path, hertz rate,
                       const std::vector<channel>& channels,
                       const brainvision_options& options = {})
        : paths_(claim(path, options.overwrite)),
          encoder_(paths_, rate, channels,
                   std::chrono::floor<std::chrono::microseconds>(options.start)),
          data_(paths_.data,
                options.overwrite ? detail::if_present::empty : detail::if_present::fail),
          markers_(paths_.markers) {
        put(markers_, encoder_.marker_head);
        write_atomically(paths_.header, encoder_.header);
    }

    /// The header's path.
    const std::filesystem::path& path() const { return paths_.header; }

    /// How many frames have been appended: the frame that the next one will be.
    std::int64_t length() const { return length_; }

    /// Adds frames, in the units of their channels.
    template <FrameSource X>
    void append(const X& more) {
        const auto all = view(more);
        put(data_, encoder_.samples(all));
        length_ += static_cast<std::int64_t>(all.length());
    }

    /// Adds a marker at any frame, before or after that frame arrives. The label "Stimulus/S  1"
    /// has the type "Stimulus"; a line break in a label becomes a blank.
    void mark(const event& what) { put(markers_, encoder_.marker(what)); }

    /// Says that the next frame does not follow the last. Zero stands for an unknown time.
    void add_gap(seconds missing = {}) { put(markers_, encoder_.segment(length_, missing)); }

    /// Waits until everything so far would outlast a power cut.
    void sync() {
        data_.sync();
        markers_.sync();
    }

    /// Syncs and closes, and reports a failure, which the destructor cannot.
    void close() {
        data_.close();
        markers_.close();
    }

private:
    static detail::brainvision_paths claim(const std::filesystem::path& path, bool overwrite) {
        detail::brainvision_paths paths(path);
        if (!overwrite) {
            paths.require_new();
        }
        paths.require_unshared();
        return paths;
    }

    // After a partial write, further frames would be read with their channels shifted.
    void put(detail::output_file& file, std::string_view bytes) {
        if (std::exchange(failed_, true)) {
            fail("cannot write ", path_text(file.path()), ": an earlier write failed");
        }
        file.write(bytes);
        file.flush();
        failed_ = false;
    }

    detail::brainvision_paths paths_;
    detail::brainvision_encoder encoder_;
    detail::output_file data_;
    detail::output_file markers_;
    std::int64_t length_ = 0;
    bool failed_ = false;
};

/// Writes a group with its events and gaps. Files of the same name are replaced only once all
/// three have been written, and only if they belong to this header alone. The date is 1985-01-01,
/// which EDF also uses for an unknown one. Returns a warning for whatever the format could not
/// hold.
inline std::vector<std::string> write_brainvision(const std::filesystem::path& path,
                                                  const signal_group& group) {
    const detail::brainvision_paths paths(path);
    paths.require_unshared();
    detail::brainvision_encoder encoder(paths, group.rate, group.channels,
                                        std::chrono::sys_days(std::chrono::year(1985) / 1 / 1));
    atomic_file data(paths.data);
    constexpr std::size_t block = 4096;
    const auto length = group.samples.length();
    for (std::size_t first = 0; first < length; first += block) {
        data.write(encoder.samples(group.samples.slice(first, (std::min)(block, length - first))));
    }
    atomic_file markers(paths.markers);
    markers.write(encoder.marker_head);
    std::size_t outside = 0;
    auto next_gap = group.gaps.begin();
    const auto gaps_until = [&](std::int64_t frame) {
        for (; next_gap != group.gaps.end() && next_gap->frame <= frame; ++next_gap) {
            markers.write(encoder.segment(next_gap->frame, next_gap->missing));
        }
    };
    for (const auto& each : group.events) {
        if (each.frame < 0 || each.frame > static_cast<std::int64_t>(length)) {
            ++outside;
        } else {
            gaps_until(each.frame);
            markers.write(encoder.marker(each));
        }
    }
    gaps_until(static_cast<std::int64_t>(length));
    atomic_file header(paths.header);
    header.write(encoder.header);
    paths.require_own();
    data.commit();
    markers.commit();
    header.commit();
    if (outside == 0) {
        return {};
    }
    return {text("events that lie outside the samples were left out: ", outside)};
}

} // namespace myelin::inline MYELIN_TARGET::io
