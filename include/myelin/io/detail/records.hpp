// Samples in records of one size, each with a run of values for every signal: the layout of EDF,
// BDF and GDF. A BrainVision file has records of one frame, or a single record.
#pragma once

#include <myelin/io/detail/int16_octet.hpp>
#include <myelin/io/detail/sample_codecs.hpp>
#include <myelin/io/detail/stored.hpp>

namespace myelin::inline MYELIN_TARGET::io::detail {

struct record_signal {
    channel about;
    std::uint64_t first_byte = 0; // Within a record.
    std::size_t per_record = 0;
    sample_codec codec;
    double gain = 1;
    double offset = 0;
};

struct record_layout {
    std::uint64_t first_byte = 0;
    std::uint64_t record_size = 0;
    std::size_t records = 0;
};

// Decodes signals that have the same number of samples in a record.
class record_decoder {
public:
    // Longer records are not held in memory, but read piece by piece.
    static constexpr std::uint64_t largest_held = 4U << 20U;

    record_decoder(std::shared_ptr<input_file> file, record_layout layout,
                   std::vector<record_signal> signals)
        : file_(std::move(file)), layout_(layout), signals_(std::move(signals)),
          per_record_(signals_.front().per_record) {
        for (std::size_t c = 0; c + int16_octet::size <= signals_.size(); c += int16_octet::size) {
            auto& octet = octets_.emplace_back();
            for (std::size_t k = 0; k < int16_octet::size; ++k) {
                const auto& each = signals_[c + k];
                if (!int16_octet::available || each.codec.decode != codec_of<std::int16_t>.decode) {
                    octets_.pop_back();
                    return;
                }
                octet.first_byte[k] = static_cast<std::size_t>(each.first_byte);
                octet.gain[k] = each.gain;
                octet.offset[k] = each.offset;
            }
        }
    }

    void operator()(std::size_t first, frames<double> out) {
        for (std::size_t done = 0; done < out.length();) {
            const auto rest = out.slice(done, out.length() - done);
            done += layout_.record_size > largest_held ? from_long_record(first + done, rest)
                                                       : from_held_records(first + done, rest);
        }
    }

private:
    static constexpr std::size_t usual_held = 128U << 10U;

    // So few frames are filled at a time that they stay in the first-level cache.
    static constexpr std::size_t tile = 64;

    std::size_t from_held_records(std::size_t first, frames<double> out) {
        const auto size = static_cast<std::size_t>(layout_.record_size);
        const auto record = first / per_record_;
        if (record < first_held_ || record >= first_held_ + held_) {
            const auto wanted = (std::min)((usual_held / size) + 1, layout_.records - record);
            held_ = 0;
            bytes_.resize(wanted * size);
            file_->read_into(layout_.first_byte + (record * layout_.record_size), bytes_);
            first_held_ = record;
            held_ = wanted;
        }
        const bool across = per_record_ == 1;
        const auto within = first % per_record_;
        const auto count = (std::min)(
            {across ? first_held_ + held_ - record : per_record_ - within, out.length(), tile});
        const char* const start = bytes_.data() + ((record - first_held_) * size);
        const auto quick = across ? 0 : count - (count % int16_octet::step);
        for (std::size_t k = 0; k < octets_.size(); ++k) {
            octets_[k].decode(start + (within * sizeof(std::int16_t)), quick,
                              &out(0, k * int16_octet::size), out.stride());
        }
        for (std::size_t c = 0; c < signals_.size(); ++c) {
            const auto& each = signals_[c];
            if (const auto done = c / int16_octet::size < octets_.size() ? quick : 0;
                done < count) {
                each.codec.decode(start + each.first_byte + ((within + done) * each.codec.size),
                                  across ? size : each.codec.size, count - done, each.gain,
                                  each.offset, &out(done, c), out.stride());
            }
        }
        return count;
    }

    std::size_t from_long_record(std::size_t first, frames<double> out) {
        const auto within = first % per_record_;
        const auto count = (std::min)({per_record_ - within, out.length(), usual_held});
        const auto start = layout_.first_byte + (first / per_record_ * layout_.record_size);
        for (std::size_t c = 0; c < signals_.size(); ++c) {
            const auto& each = signals_[c];
            bytes_.resize(count * each.codec.size);
            file_->read_into(start + each.first_byte + (within * each.codec.size), bytes_);
            each.codec.decode(bytes_.data(), each.codec.size, count, each.gain, each.offset,
                              &out(0, c), out.stride());
        }
        return count;
    }

    std::shared_ptr<input_file> file_;
    record_layout layout_;
    std::vector<record_signal> signals_;
    std::size_t per_record_;
    std::vector<int16_octet> octets_; // The first signals, as far as they are of that kind.
    std::string bytes_;
    std::size_t first_held_ = 0;
    std::size_t held_ = 0;
};

// Every group holds a copy of the events, so their number is bounded.
inline constexpr std::size_t most_groups = 256;

// One group for each rate, in the order in which the rates first appear.
inline std::vector<stored_group> groups_by_rate(const std::shared_ptr<input_file>& file,
                                                const record_layout& layout, double record_seconds,
                                                const std::vector<record_signal>& signals) {
    std::vector<std::vector<record_signal>> sets;
    for (const auto& signal : signals) {
        const auto set = std::find_if(sets.begin(), sets.end(), [&](const auto& each) {
            return each.front().per_record == signal.per_record;
        });
        (set == sets.end() ? sets.emplace_back() : *set).push_back(signal);
        require(sets.size() <= most_groups, "its signals have more than ", most_groups, " rates");
    }
    std::vector<stored_group> groups;
    for (auto& set : sets) {
        auto& group = groups.emplace_back();
        group.outline.rate = {static_cast<double>(set.front().per_record) / record_seconds};
        require_rate(group.outline.rate);
        group.outline.name = sets.size() > 1 ? text(group.outline.rate) : "";
        for (const auto& signal : set) {
            group.outline.channels.push_back(signal.about);
        }
        group.length = layout.records * set.front().per_record;
        if (layout.record_size <= record_decoder::largest_held) {
            group.block_samples = 2048;
        }
        group.fetch = record_decoder(file, layout, std::move(set));
    }
    return groups;
}

// The line through (digital minimum, physical minimum) and (digital maximum, physical maximum).
struct calibration {
    double physical_min = 0;
    double physical_max = 0;
    double digital_min = 0;
    double digital_max = 0;
};

// A signal whose ranges give no line keeps its stored values, and loses its unit.
inline void calibrate(record_signal& signal, const calibration& range, const unit_conversion& to,
                      stored_recording& stored) {
    const auto [low, high, first, last] = range;
    const double gain = to.factor * ((high - low) / (last - first));
    // In this form a nearly symmetric range does not cancel.
    const double offset = to.factor * (((low * last) - (high * first)) / (last - first));
    if (gain == 0 || !std::isfinite(gain) || !std::isfinite(offset)) {
        stored.warn("channel ", excerpt(signal.about.name),
                    " cannot be scaled: its physical range is ", range.physical_min, " to ",
                    range.physical_max, " and its digital range ", range.digital_min, " to ",
                    range.digital_max, ". It holds the stored values");
        return;
    }
    signal.about.unit = to.unit;
    signal.gain = gain;
    signal.offset = offset;
}

// How many records to read: those that are declared, as far as they are whole. A writer that was
// stopped leaves a count of -1 or 0.
inline std::size_t whole_records(std::int64_t declared, std::uint64_t data_size,
                                 std::uint64_t record_size, stored_recording& stored) {
    const auto whole = data_size / record_size;
    if (declared < 0 || (declared == 0 && whole > 0)) {
        stored.warn("the header counts ", declared,
                    " records, as in a recording that was not "
                    "closed; the ",
                    whole, " that are whole were read");
    } else if (static_cast<std::uint64_t>(declared) > whole) {
        stored.warn("the file is cut off: ", whole, " of its ", declared, " records are whole");
    } else {
        return static_cast<std::size_t>(declared);
    }
    require(whole > 0, "it is cut off: a record takes ", record_size, " bytes, but only ",
            data_size, " follow the header");
    return static_cast<std::size_t>(whole);
}

// The header of the signals in EDF and GDF: one field for every signal, then the next field.
struct signal_table {
    std::string bytes;
    std::size_t count = 0;

    // `before` is the sum of the widths of the fields before this one.
    std::string_view field(std::size_t signal, std::size_t before, std::size_t width) const {
        return std::string_view(bytes).substr((before * count) + (signal * width), width);
    }

    template <Number N>
    N number(std::size_t signal, std::size_t before) const {
        return byte_cursor(field(signal, before, sizeof(N))).template take<N>();
    }
};

} // namespace myelin::inline MYELIN_TARGET::io::detail
