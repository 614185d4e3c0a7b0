// Reads EDF, BDF, GDF and BrainVision files piece by piece, with the same numbers as `io::read`.
//
//     io::chunk_reader file("night.edf");
//     while (const auto chunk = file.next(4096)) {
//         if (chunk->gap_before) { /* start the filters afresh */ }
//         use(chunk->samples, chunk->events);
//     }
//
// Memory does not grow with the number of samples. Only events and gaps are held for the whole
// file.
#pragma once

#include <myelin/io/brainvision.hpp>
#include <myelin/io/edf.hpp>
#include <myelin/io/gdf.hpp>

namespace myelin::inline MYELIN_TARGET::io {

/// Frames that follow each other without a gap. The views last until the reader is used again.
struct chunk {
    std::int64_t first_frame = 0;        ///< Counted from 0, in the samples as they are stored.
    frames<const double> samples{};      ///< In the units of their channels.
    std::span<const event> events{};     ///< Those that start in it, with the file's frame numbers.
    std::optional<seconds> gap_before{}; ///< The time missing just before it; zero if unknown.
};

/// One signal group of a file, from the first frame to the last.
class chunk_reader {
public:
    /// Group 0 is the main group; the next ones are those of `recording::other_groups`.
    explicit chunk_reader(const std::filesystem::path& path, const read_options& options = {},
                          std::size_t group = 0)
        : path_(path) {
        const auto open = opener_for(path);
        require(open != nullptr, path_text(path),
                " cannot be read in chunks: it is not EDF, BDF, GDF or BrainVision");
        auto stored = detail::naming_file(path, [&] { return open(path, options); });
        require(group < stored.groups.size(), path_text(path), " has ", stored.groups.size(),
                " signal groups, so none has the index ", group);
        group_ = std::move(stored.groups[group]);
        buffer_ = {0, group_.outline.channels.size()};
        outline_ = {std::move(group_.outline), {}, stored.format, std::move(stored.notes.warnings)};
        for (std::size_t i = 0; i < stored.groups.size(); ++i) {
            if (i != group) {
                outline_.other_groups.push_back(std::move(stored.groups[i].outline));
            }
        }
    }

    /// Whether the file is of a format that can be read in chunks.
    static bool accepts(const std::filesystem::path& path) { return opener_for(path) != nullptr; }

    /// Everything but the samples: rate, channels, events, gaps, warnings and the other groups.
    const recording& outline() const { return outline_; }

    /// The number of frames in the file.
    std::size_t length() const { return group_.length; }

    /// The frame that the next chunk starts with.
    std::size_t position() const { return position_; }

    /// Makes the next chunk start with this frame.
    void seek(std::size_t frame) {
        require(frame <= length(), "frame ", frame, " was asked of a recording of ", length());
        position_ = frame;
    }

    /// The next `most` frames; fewer before a gap and at the end; then nothing.
    std::optional<chunk> next(std::size_t most) {
        require(most > 0, "a chunk must be allowed at least one frame");
        if (position_ == length()) {
            return std::nullopt;
        }
        chunk out{.first_frame = static_cast<std::int64_t>(position_)};
        auto count = (std::min)(most, length() - position_);
        auto ahead = first_from(outline_.gaps, out.first_frame);
        for (; ahead != outline_.gaps.end() && ahead->frame == out.first_frame; ++ahead) {
            out.gap_before = out.gap_before.value_or(seconds{}) + ahead->missing;
        }
        if (ahead != outline_.gaps.end()) {
            count = (std::min)(count, static_cast<std::size_t>(ahead->frame) - position_);
        }
        buffer_.resize(count);
        detail::naming_file(path_, [&] { group_.fetch(position_, buffer_); });
        position_ += count;
        out.samples = buffer_;
        out.events = {first_from(outline_.events, out.first_frame),
                      first_from(outline_.events, static_cast<std::int64_t>(position_))};
        return out;
    }

private:
    template <class Item>
    static typename std::vector<Item>::const_iterator first_from(const std::vector<Item>& items,
                                                                 std::int64_t frame) {
        return std::partition_point(items.begin(), items.end(),
                                    [&](const Item& each) { return each.frame < frame; });
    }

    static detail::opener opener_for(const std::filesystem::path& path) {
        const auto bytes = detail::input_file(path).first(limits::signature_length);
        return detail::is_edf(bytes, path)           ? detail::open_edf
               : detail::is_gdf(bytes, path)         ? detail::open_gdf
               : detail::is_brainvision(bytes, path) ? detail::open_brainvision
                                                     : nullptr;
    }

    std::filesystem::path path_;
    detail::stored_group group_;
    recording outline_;
    frame_buffer<double> buffer_;
    std::size_t position_ = 0;
};

} // namespace myelin::inline MYELIN_TARGET::io
