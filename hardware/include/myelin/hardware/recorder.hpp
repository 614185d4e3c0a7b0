// Records a source's blocks as BrainVision files, which can be read at any moment.
//
// Lost frames are not stored: a gap becomes a "New Segment" marker that tells its length, and
// markers are renumbered to match. A marker inside a gap lands on the first frame after it.
#pragma once

#include <myelin/hardware/any_source.hpp>
#include <myelin/io/brainvision_writer.hpp>

#include <deque>

namespace myelin::inline MYELIN_TARGET::hardware {

/// Each block is with the operating system when `write` returns, and on the disk within about five
/// seconds. A simulated source leaves an event labelled "simulated" at frame 0.
class recorder {
public:
    /// Starts the files, as `io::brainvision_writer` does.
    recorder(const std::filesystem::path& path, const source_info& source,
             const io::brainvision_options& options = {})
        : file_(path, source.rate, source.channels, options), rate_(source.rate) {
        if (source.simulated) {
            file_.mark({0, 0, io::simulated_label});
        }
    }

    /// The header's path.
    const std::filesystem::path& path() const { return file_.path(); }

    /// The frames in the file.
    std::int64_t length() const { return file_.length(); }

    /// Adds the next block. The first one may come from anywhere in the acquisition.
    void write(const block& more) {
        if (!more.samples.empty()) {
            if (runs_.empty() || more.first != end_) {
                start_run(more.first);
            }
            file_.append(more.samples);
            end_ = more.end();
        }
        waiting_.insert(waiting_.end(), more.markers.begin(), more.markers.end());
        write_markers(false);
        if (steady_time() - synced_ > seconds{5}) {
            file_.sync();
            synced_ = steady_time();
        }
    }

    /// Adds a marker by the source's frame number, such as a trial whose length is now known.
    void mark(io::event what) {
        waiting_.push_back(std::move(what));
        write_markers(false);
    }

    /// Puts markers whose frames never came at the end, and closes the files.
    void close() {
        write_markers(true);
        file_.close();
    }

private:
    struct run {
        std::int64_t source = 0;
        std::int64_t stored = 0;
    };

    void start_run(std::int64_t first) {
        if (!runs_.empty()) {
            require(first > end_, "the block at frame ", first, " cannot follow frame ", end_ - 1);
            file_.add_gap({static_cast<double>(first - end_) / rate_.value});
        }
        if (runs_.size() == 65536) {
            runs_.pop_front();
        }
        runs_.push_back({first, file_.length()});
    }

    std::int64_t stored(std::int64_t frame) const {
        const auto after = std::partition_point(
            runs_.begin(), runs_.end(), [&](const run& each) { return each.source <= frame; });
        const auto limit = after == runs_.end() ? file_.length() : after->stored;
        return after == runs_.begin()
                   ? limit
                   : (std::min)((after - 1)->stored + frame - (after - 1)->source, limit);
    }

    // A marker waits for its frame, since a gap may yet come before it.
    void write_markers(bool all) {
        std::erase_if(waiting_, [&](const io::event& each) {
            if (!all && each.frame >= end_) {
                return false;
            }
            const auto frame = stored(each.frame);
            const auto end = each.frame + each.length;
            file_.mark({frame, end <= end_ ? stored(end) - frame : each.length, each.label});
            return true;
        });
    }

    io::brainvision_writer file_;
    hertz rate_;
    std::deque<run> runs_;
    std::vector<io::event> waiting_;
    std::int64_t end_ = 0;
    seconds synced_ = steady_time();
};

} // namespace myelin::inline MYELIN_TARGET::hardware
