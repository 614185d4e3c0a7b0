// Writes EDF+: EDF+C, or EDF+D where the recording has gaps. Events become annotations.
//
// EDF stores 16 bits. Each channel is scaled to its own range, so a sample is off by at most
// 1/131070 of that; whole numbers and multiples of a step such as 0.5 or 0.1 are kept exactly if
// the range has at most 65535 steps. The patient, the date and the equipment are written as
// unknown.
#pragma once

#include <myelin/io/detail/bytes.hpp>
#include <myelin/io/detail/edf_plan.hpp>

namespace myelin::inline MYELIN_TARGET::io {
namespace detail {

class edf_encoder {
public:
    explicit edf_encoder(const signal_group& group) : group_(group) {
        require_rate(group.rate);
        const auto width = group.samples.channels();
        require(
            !group.samples.empty() && width > 0 && width < 9999 && width == group.channels.size(),
            "EDF cannot hold ", group.samples.length(), " frames of ", width, " channels with ",
            group.channels.size(), " names; it takes 1 to 9998 channels and at least one frame");
        for (std::size_t c = 0; c < width; ++c) {
            scales_.push_back(choose_edf_scale(group.samples.channel(c), group.channels[c].name));
        }
        plan_stretches();
        plan_annotations();
    }

    std::vector<std::string> warnings;

    void write(atomic_file& file) {
        file.write(header());
        std::string bytes;
        std::size_t record = 0;
        for (const auto& each : stretches_) {
            for (std::size_t done = 0; done < each.length; done += record_.frames) {
                bytes.clear();
                for (std::size_t c = 0; c < scales_.size(); ++c) {
                    for (std::size_t t = done; t < done + record_.frames; ++t) {
                        const auto frame = each.first + (std::min)(t, each.length - 1);
                        append_little_endian(bytes, scales_[c].digital(group_.samples(frame, c)));
                    }
                }
                const auto size = bytes.size() + annotation_size_;
                bytes += notes_[record++];
                bytes.resize(size);
                file.write(bytes);
            }
        }
    }

private:
    struct stretch {
        std::size_t first = 0;
        std::size_t length = 0;
        double missing = 0; // Before it.
        double start = 0;
    };

    static std::string onset_text(double time) {
        const auto digits = decimal_text(time, 7);
        return digits[0] == '-' ? digits : "+" + digits;
    }

    double time_of(double frames) const { return frames / record_.rate(); }

    void plan_stretches() {
        const auto length = group_.samples.length();
        stretches_ = {{0, length}};
        for (const auto& [frame, missing] : group_.gaps) {
            require(frame >= static_cast<std::int64_t>(stretches_.back().first) &&
                        missing.value >= 0 && missing.value < 1e9,
                    "the gap of ", missing, " at frame ", frame,
                    " is out of order or out of range");
            const auto first = static_cast<std::size_t>(frame);
            if (first == stretches_.back().first) {
                stretches_.back().missing += missing.value;
            } else if (first < length) {
                stretches_.back().length = first - stretches_.back().first;
                stretches_.push_back({first, length - first, missing.value});
            }
        }
        std::vector<std::size_t> lengths;
        lengths.reserve(stretches_.size());
        for (const auto& each : stretches_) {
            lengths.push_back(each.length);
        }
        record_ = choose_edf_record(group_.rate, lengths, scales_.size());
        if (std::abs((record_.rate() / group_.rate.value) - 1) > 1e-9) {
            warnings.push_back(text("the rate is stored as ", number_text(record_.rate()),
                                    " Hz, the closest to ", number_text(group_.rate.value), " Hz"));
        }
    }

    // Starts each record's annotations with its time, and returns the padding's annotations.
    std::vector<std::pair<double, std::string>> plan_records() {
        std::vector<std::pair<double, std::string>> lists;
        double end = 0;
        std::size_t padding = 0;
        std::size_t all_padding = 0;
        std::size_t stretched = 0;
        for (auto& each : stretches_) {
            if (each.first > 0) {
                // A gap shows only as time between records.
                const double least = time_of(static_cast<double>(padding + 1));
                stretched += each.missing < least * (1 - 1e-9) ? 1U : 0U;
                each.start = end + (std::max)(each.missing, least);
            }
            for (std::size_t done = 0; done < each.length; done += record_.frames) {
                notes_.push_back(onset_text(each.start + time_of(static_cast<double>(done))) +
                                 "\x14\x14" + '\0');
            }
            end = each.start + time_of(static_cast<double>(each.length));
            padding = (record_.frames - (each.length % record_.frames)) % record_.frames;
            all_padding += padding;
            if (padding > 0) {
                lists.push_back(
                    annotation(end, time_of(static_cast<double>(padding)), "BAD_ACQ_SKIP"));
            }
        }
        require(notes_.size() < 100'000'000, "EDF cannot hold ", notes_.size(), " records");
        if (all_padding > 0) {
            warnings.push_back(text("EDF holds whole records of ", record_.frames,
                                    " frames, so a last frame was repeated ", all_padding,
                                    " times; the event BAD_ACQ_SKIP marks where"));
        }
        if (stretched > 0) {
            warnings.push_back(
                text("gaps that were of unknown length, or too short for EDF, were made longer: ",
                     stretched));
        }
        return lists;
    }

    static std::pair<double, std::string> annotation(double onset, double duration,
                                                     const std::string& label) {
        auto clean = to_utf8(label, encoding::utf8);
        std::replace_if(
            clean.begin(), clean.end(),
            [](char each) { return each == '\0' || each == '\x14' || each == '\x15'; }, ' ');
        return {onset,
                text(onset_text(onset), duration > 0 ? "\x15" + decimal_text(duration, 7) : "",
                     "\x14", clean.empty() ? " " : clean, "\x14") +
                    '\0'};
    }

    // `frame` need not be a stored one.
    double onset_of(double frame) const {
        const auto& in = *(std::partition_point(stretches_.begin() + 1, stretches_.end(),
                                                [&](const stretch& each) {
                                                    return static_cast<double>(each.first) <= frame;
                                                }) -
                           1);
        return in.start + time_of(frame - static_cast<double>(in.first));
    }

    // Any record may hold any annotation, so they are spread evenly to keep the signal narrow.
    void plan_annotations() {
        auto lists = plan_records();
        for (const auto& each : group_.events) {
            const auto frame = static_cast<double>(each.frame);
            const double onset = onset_of(frame);
            const double end = onset_of(frame + static_cast<double>(each.length) - 1) + time_of(1);
            lists.push_back(annotation(onset, each.length > 0 ? end - onset : 0, each.label));
        }
        sort_by(lists, [](const auto& each) { return each.first; });
        for (std::size_t i = 0; i < lists.size(); ++i) {
            notes_[i * notes_.size() / lists.size()] += lists[i].second;
        }
        for (const auto& each : notes_) {
            annotation_size_ = (std::max)(annotation_size_, (each.size() + 2) / 2 * 2);
        }
        require(annotation_size_ < 100'000'000, "EDF cannot hold so many events in so few frames");
    }

    // Header text is ASCII, and of limited width.
    std::string plain(const std::string& original, std::size_t width) {
        std::string out;
        for (const char each : original == microvolts ? "uV" : original) {
            if ((each & 0xC0) != 0x80 && out.size() < width) {
                out.push_back(each >= ' ' && each <= '~' ? each : '_');
            }
        }
        if (equal_ignoring_case(out.substr((std::min<std::size_t>)(1, out.size())),
                                "DF Annotations")) {
            out[3] = '_';
        }
        if (out != original && original != microvolts) {
            warnings.push_back(text(excerpt(original), " is stored as ", excerpt(out),
                                    ", since EDF takes ", width, " ASCII characters"));
        }
        return out;
    }

    std::string header() {
        std::string out;
        const auto add = [&](std::string_view field, std::size_t width) {
            out.append(field).append(width - field.size(), ' ');
        };
        const auto signals = scales_.size() + 1;
        add("0", 8);
        add("X X X X", 80);
        add("Startdate X X X X", 80);
        add("01.01.8500.00.00", 16);
        add(text(256 * (signals + 1)), 8);
        add(stretches_.size() > 1 ? "EDF+D" : "EDF+C", 44);
        add(text(notes_.size()), 8);
        add(record_.duration_text, 8);
        add(text(signals), 4);

        constexpr std::array<std::size_t, 10> widths{16, 80, 8, 8, 8, 8, 8, 80, 8, 32};
        std::vector<std::array<std::string, widths.size()>> rows;
        rows.reserve(signals);
        for (std::size_t c = 0; c < scales_.size(); ++c) {
            const auto& scale = scales_[c];
            rows.push_back({plain(group_.channels[c].name, 16), "",
                            plain(group_.channels[c].unit, 8), scale.physical_min,
                            scale.physical_max, text(edf_scale::digital_min),
                            text(scale.digital_max), "", text(record_.frames), ""});
        }
        rows.push_back({"EDF Annotations", "", "", "-1", "1", "-32768", "32767", "",
                        text(annotation_size_ / 2), ""});
        for (std::size_t field = 0; field < widths.size(); ++field) {
            for (const auto& row : rows) {
                add(row[field], widths[field]);
            }
        }
        return out;
    }

    const signal_group& group_;
    std::vector<edf_scale> scales_;
    std::vector<stretch> stretches_;
    edf_record record_;
    std::vector<std::string> notes_; // The annotation signal of each record.
    std::size_t annotation_size_ = 0;
};

} // namespace detail

/// Writes a group with its events and gaps, all or nothing. Returns a warning for whatever the
/// format made it change: a long or non-ASCII name, an odd rate, or a last record to fill.
inline std::vector<std::string> write_edf(const std::filesystem::path& path,
                                          const signal_group& group) {
    detail::edf_encoder encoder(group);
    atomic_file file(path);
    encoder.write(file);
    file.commit();
    return std::move(encoder.warnings);
}

} // namespace myelin::inline MYELIN_TARGET::io
