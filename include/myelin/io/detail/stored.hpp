// A recording whose description has been read, and whose samples are fetched on demand. Reading a
// whole file and reading it in chunks both start from one.
#pragma once

#include <myelin/io/detail/channels.hpp>
#include <myelin/io/detail/large_pages.hpp>
#include <myelin/io/detail/numbers.hpp>
#include <myelin/io/file.hpp>
#include <myelin/io/limits.hpp>
#include <myelin/io/reader.hpp>

#include <functional>

namespace myelin::inline MYELIN_TARGET::io::detail {

struct stored_group {
    signal_group outline{}; // Everything but the samples.
    std::size_t length = 0;

    // Fills `out` with the frames from `first` on.
    std::function<void(std::size_t first, frames<double> out)> fetch{};

    std::size_t block_samples = 32768; // More are worth it where each fetch reads from the file.

    std::size_t sample_count() const { return length * outline.channels.size(); }

    // How many frames to fetch at a time so that they stay in the processor's cache.
    std::size_t block_length() const {
        return (std::max)(std::size_t{256}, block_samples / (outline.channels.size() + 1));
    }
};

struct stored_recording {
    std::string format{};
    std::vector<stored_group> groups{};
    recording notes{}; // Its warnings are the file's.

    template <Printable... Parts>
    void warn(const Parts&... parts) {
        notes.warn(text(parts...));
    }
};

// For formats whose samples have to be decoded before the rest is known.
inline stored_group held_group(signal_group group) {
    const auto length = group.samples.length();
    const auto samples = std::make_shared<frame_buffer<double>>(std::exchange(group.samples, {}));
    return {std::move(group), length, [samples](std::size_t first, frames<double> out) {
                copy_frames(samples->slice(first, out.length()), out);
            }};
}

using opener = stored_recording (*)(const std::filesystem::path&, const read_options&);

// Where no signal sets a rate, events are counted in milliseconds.
inline constexpr hertz event_clock{1000};

// Rounds a position or a length in frames. Absurd values stay far outside every recording.
inline std::int64_t nearest_frame(double position) {
    return std::isnan(position) ? 0 : std::llround(std::clamp(position, -1e17, 1e17));
}

// Items with equal keys keep their order. std::stable_sort in libstdc++ 12 makes clang 19 warn.
template <class Item, std::invocable<const Item&> Key>
void sort_by(std::vector<Item>& items, const Key& key) {
    std::vector<std::pair<double, std::size_t>> order;
    order.reserve(items.size());
    for (const auto& each : items) {
        order.emplace_back(static_cast<double>(key(each)), order.size());
    }
    std::sort(order.begin(), order.end());
    std::vector<Item> sorted;
    sorted.reserve(items.size());
    for (const auto& each : order) {
        sorted.push_back(std::move(items[each.second]));
    }
    items = std::move(sorted);
}

inline void sort_events(std::vector<event>& events) {
    sort_by(events, [](const event& each) { return each.frame; });
}

// A name or a unit from a fixed-width field, which may be padded with blanks or end at a NUL.
inline std::string field_text(std::string_view field, encoding from) {
    const std::string bytes(trim(field).substr(0, trim(field).find('\0')));
    const auto guess = is_utf8(bytes) ? encoding::utf8 : encoding::windows_1252;
    return std::string(trim(to_utf8(bytes, from == encoding::automatic ? guess : from)));
}

inline unit_conversion unit_or_default(std::string_view unit, const read_options& options) {
    return to_microvolts(unit.empty() ? options.unit : unit);
}

// Runs `action`, and puts the path in front of an error that does not name it yet.
template <std::invocable Action>
auto naming_file(const std::filesystem::path& path, const Action& action) {
    try {
        return action();
    } catch (const error& problem) {
        const auto name = path_text(path);
        const std::string_view message = problem.what();
        if (message.starts_with(name) || message.starts_with("cannot read " + name)) {
            throw;
        }
        fail(name, ": ", message);
    }
}

// The channel that a column option of `read_options` names, if any.
inline std::optional<std::size_t> channel_named(const signal_group& group, std::string_view name) {
    const auto count = static_cast<std::int64_t>(group.channels.size());
    for (std::size_t c = 0; c < group.channels.size(); ++c) {
        if (equal_ignoring_case(group.channels[c].name, trim(name))) {
            return c;
        }
    }
    const auto number = equal_ignoring_case(name, "last") ? -1 : parse_integer(name).value_or(0);
    if (number == 0 || number > count || number < -count) {
        return std::nullopt;
    }
    return static_cast<std::size_t>(number > 0 ? number - 1 : count + number);
}

inline bool names_a_column(std::string_view option) {
    return !option.empty() && !equal_ignoring_case(option, "none");
}

// Extends the last run of a label signal by one frame, or starts the next. NaN is no label.
class run_collector {
public:
    void add(double value) {
        if (value == previous_) {
            ++runs_.back().length;
        } else if (!std::isnan(value)) {
            runs_.push_back({frame_, 1, code_text(value)});
        }
        previous_ = value;
        ++frame_;
    }

    void move_to(std::vector<event>& events) {
        events.insert(events.end(), runs_.begin(), runs_.end());
        sort_events(events);
    }

    static std::string code_text(double value) {
        const bool whole = value == std::round(value) && std::abs(value) < 1e15;
        return whole ? text(std::llround(value)) : number_text(value);
    }

private:
    std::vector<event> runs_;
    std::int64_t frame_ = 0;
    double previous_ = std::numeric_limits<double>::quiet_NaN();
};

// Hands every value of a channel to `use`, and takes the channel out of the group.
inline void extract_channel(stored_group& group, std::size_t column,
                            const std::function<void(double)>& use) {
    auto& channels = group.outline.channels;
    frame_buffer<double> block((std::min)(group.block_length(), group.length), channels.size());
    for (std::size_t first = 0; first < group.length; first += block.length()) {
        const auto part = block.slice(0, (std::min)(block.length(), group.length - first));
        group.fetch(first, part);
        for (std::size_t t = 0; t < part.length(); ++t) {
            use(part(t, column));
        }
    }
    channels.erase(channels.begin() + static_cast<std::ptrdiff_t>(column));
    group.fetch = [fetch = std::move(group.fetch), block = std::move(block),
                   column](std::size_t first, frames<double> out) mutable {
        block.resize(out.length());
        fetch(first, block);
        const auto after = out.channels() - column;
        copy_frames(block.view().columns(0, column), out.columns(0, column));
        copy_frames(block.view().columns(column + 1, after), out.columns(column, after));
    };
}

inline void take_label_column(stored_recording& stored, const std::string& name) {
    for (auto& group : stored.groups) {
        if (const auto column = channel_named(group.outline, name)) {
            run_collector runs;
            extract_channel(group, *column, [&](double value) { runs.add(value); });
            runs.move_to(group.outline.events);
            return;
        }
    }
    fail("the option label_column names ", excerpt(name), ", but there is no such channel");
}

// Puts the main group first, and does what is the same for every format.
inline void settle(stored_recording& stored, const read_options& options) {
    auto& groups = stored.groups;
    const auto main = std::max_element(groups.begin(), groups.end(), [](auto& a, auto& b) {
        return a.sample_count() < b.sample_count();
    });
    std::rotate(groups.begin(), main, main + 1);
    const auto origin = groups.front().outline.start;
    for (auto& group : groups) {
        group.outline.start = group.outline.start - origin;
        sort_events(group.outline.events);
        auto names = group.outline.channel_names();
        std::sort(names.begin(), names.end());
        if (const auto twin = std::adjacent_find(names.begin(), names.end()); twin != names.end()) {
            stored.warn("more than one channel is called ", excerpt(*twin));
        }
    }
    if (names_a_column(options.label_column)) {
        take_label_column(stored, options.label_column);
    }
}

inline signal_group with_samples(stored_group& group) {
    const auto width = group.outline.channels.size();
    if (width > 0) {
        std::vector<double> samples;
        reserve_large(samples, group.sample_count());
        for (std::size_t first = 0; first < group.length; first += group.block_length()) {
            const auto count = (std::min)(group.block_length(), group.length - first);
            samples.resize((first + count) * width);
            group.fetch(first, {samples.data() + (first * width), count, width});
        }
        group.outline.samples = {std::move(samples), width};
    } else {
        group.outline.samples = {group.length, 0};
    }
    group.fetch = nullptr;
    return std::move(group.outline);
}

inline recording read_stored(opener open, const std::filesystem::path& path,
                             const read_options& options) {
    return naming_file(path, [&] {
        auto stored = open(path, options);
        recording whole{with_samples(stored.groups.front()),
                        {},
                        stored.format,
                        std::move(stored.notes.warnings)};
        for (std::size_t i = 1; i < stored.groups.size(); ++i) {
            whole.other_groups.push_back(with_samples(stored.groups[i]));
        }
        return whole;
    });
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
