// BrainVision samples stored as text: a line for each frame, or a line for each channel. The file
// is read through a window, so that its length costs no memory; UTF-16 alone is converted whole.
#pragma once

#include <myelin/io/detail/stored.hpp>

namespace myelin::inline MYELIN_TARGET::io::detail {

struct text_place {
    std::uint64_t offset = 0;
    std::size_t line = 1;
};

// Blanks, semicolons and quotes part the words of a line, and so do commas unless they are decimal.
class word_scanner {
public:
    word_scanner(std::shared_ptr<input_file> file, char decimal_mark)
        : file_(std::move(file)), size_(file_->size()), decimal_mark_(decimal_mark) {
        const auto start = file_->first(1024);
        const auto found = detect_encoding(start);
        if (found == encoding::utf16_le || found == encoding::utf16_be) {
            window_ = to_utf8(file_->first(size_), found);
            size_ = window_.size();
        } else if (marked_encoding(start) == encoding::utf8) {
            place.offset = 3;
        }
    }

    text_place place;

    bool at_end() const { return place.offset >= size_; }
    std::string name() const { return path_text(file_->path().filename()); }

    // The next word of this line; empty at its end.
    std::string_view word() {
        word_.clear();
        for (; !is_line_end(peek()); ++place.offset) {
            const char each = peek();
            const bool parts = each == ' ' || each == '\t' || each == ';' || each == '"' ||
                               (each == ',' && decimal_mark_ != ',');
            if (parts && !word_.empty()) {
                break;
            }
            if (!parts && word_.size() < longest_word) {
                word_.push_back(each);
            }
        }
        return word_;
    }

    double number() {
        const auto found = word();
        const auto value = parse_number(found, decimal_mark_);
        if (!value || found.size() == longest_word) {
            fail(name(), ", line ", place.line, ": ",
                 excerpt(field_text(found, encoding::automatic)),
                 " is not a number with the header's DecimalSymbol, \"",
                 std::string_view(&decimal_mark_, 1), "\"");
        }
        return *value;
    }

    // Goes to the start of the next line, and returns how many words were left on this one.
    std::size_t finish_line() {
        std::size_t words = 0;
        while (!word().empty()) {
            ++words;
        }
        const bool carriage_return = peek() == '\r';
        ++place.offset;
        place.offset += carriage_return && peek() == '\n' ? 1U : 0U;
        ++place.line;
        return words;
    }

    // Goes past the first `skipped` words of the next line that is not blank, if there is one.
    bool start_line(std::uint64_t skipped) {
        while (!at_end()) {
            const auto start = place;
            if (!trim(word()).empty()) {
                place = start;
                for (std::uint64_t i = 0; i < skipped && !word().empty();) {
                    ++i;
                }
                return true;
            }
            finish_line();
        }
        return false;
    }

private:
    static constexpr std::size_t longest_word = 512;

    char peek() {
        if (at_end()) {
            return '\n';
        }
        if (place.offset - window_start_ >= window_.size()) {
            window_ =
                file_->read(place.offset, (std::min<std::uint64_t>)(8192, size_ - place.offset));
            window_start_ = place.offset;
        }
        return window_[static_cast<std::size_t>(place.offset - window_start_)];
    }

    std::shared_ptr<input_file> file_;
    std::uint64_t size_;
    char decimal_mark_;
    std::string window_;
    std::uint64_t window_start_ = 0;
    std::string word_;
};

struct text_layout {
    bool vectorized = false;
    std::uint64_t skipped_lines = 0;
    std::uint64_t skipped_columns = 0;
    std::size_t stored_channels = 0;
    std::vector<double> gains{}; // Of the channels that are kept, which come first.
};

class text_decoder {
public:
    text_decoder(word_scanner scanner, text_layout layout, stored_recording& stored)
        : in_(std::move(scanner)), layout_(std::move(layout)) {
        for (std::uint64_t i = 0; i < layout_.skipped_lines && !in_.at_end(); ++i) {
            in_.finish_line();
        }
        if (layout_.vectorized) {
            measure_channels();
        } else {
            measure_frames(stored);
        }
        places_ = starts_;
    }

    std::size_t length() const { return length_; }

    void operator()(std::size_t first, frames<double> out) {
        if (first < next_) {
            places_ = starts_;
            next_ = 0;
        }
        const auto from = std::exchange(next_, dynamic); // After an error, start again.
        for (std::size_t i = 0; i < places_.size(); ++i) {
            in_.place = places_[i];
            for (auto t = from; t < first + out.length(); ++t) {
                const auto to = t < first ? std::span<double>() : out.frame(t - first);
                if (!layout_.vectorized) {
                    read_frame(to);
                } else if (to.empty()) {
                    in_.word();
                } else {
                    to[i] = in_.number() * layout_.gains[i];
                }
            }
            places_[i] = in_.place;
        }
        next_ = first + out.length();
    }

private:
    void read_frame(std::span<double> to) {
        in_.start_line(layout_.skipped_columns);
        for (std::size_t c = 0; c < to.size(); ++c) {
            to[c] = in_.number() * layout_.gains[c];
        }
        in_.finish_line();
    }

    void measure_frames(stored_recording& stored) {
        starts_ = {in_.place};
        for (; in_.start_line(layout_.skipped_columns); ++length_) {
            const auto line = in_.place.line;
            const auto words = in_.finish_line();
            if (words < layout_.stored_channels && length_ > 0 && !in_.start_line(0)) {
                stored.warn(in_.name(), " is cut off in line ", line, ", which was left out");
                return;
            }
            if (words != layout_.stored_channels) {
                fail(in_.name(), ", line ", line, " holds ", words, " values for ",
                     layout_.stored_channels, " channels", advice);
            }
        }
    }

    void measure_channels() {
        while (in_.start_line(layout_.skipped_columns)) {
            starts_.push_back(in_.place);
            const auto words = in_.finish_line();
            length_ = starts_.size() == 1 ? words : length_;
            require(words == length_, in_.name(), ", line ", starts_.back().line, " holds ", words,
                    " values, but line ", starts_.front().line, " holds ", length_, advice);
            require(starts_.size() <= layout_.stored_channels, in_.name(), " has more than the ",
                    layout_.stored_channels, " lines of its channels", advice);
        }
        require(starts_.size() == layout_.stored_channels, in_.name(), " has ", starts_.size(),
                " lines for ", layout_.stored_channels, " channels", advice);
        starts_.resize(layout_.gains.size());
    }

    static constexpr std::string_view advice =
        "; check SkipLines, SkipColumns and DecimalSymbol in the header";

    word_scanner in_;
    text_layout layout_;
    std::size_t length_ = 0;
    std::vector<text_place> starts_; // One for each channel, or one for all.
    std::vector<text_place> places_; // Where frame `next_` is.
    std::size_t next_ = 0;
};

} // namespace myelin::inline MYELIN_TARGET::io::detail
