// Reads a NumPy .npy array as a recording, and writes one as frames × channels.
//
// Unless the options say otherwise, time is the longest axis, and the channels are the axis after
// it, or else the one before. Further axes are trials, which follow each other with gaps between.
#pragma once

#include <myelin/io/detail/channels.hpp>
#include <myelin/io/npy_array.hpp>

namespace myelin::inline MYELIN_TARGET::io {
namespace detail {

// Trials first, then time, then channels. The shape has two dimensions or more.
inline std::vector<std::size_t> npy_axes(const std::vector<std::size_t>& shape,
                                         const std::string& name, const read_options& options,
                                         recording& result) {
    for (const auto& axis : {options.time_axis, options.channel_axis}) {
        require(axis.value_or(0) < shape.size(), name, " has the shape ", npy_shape_text(shape),
                ", and so no axis ", axis.value_or(0), "; axes are counted from 0");
    }
    require(!options.time_axis || options.time_axis != options.channel_axis,
            "one axis cannot hold both the time and the channels");
    std::size_t time = options.time_axis.value_or(options.channel_axis == 0U ? 1 : 0);
    for (std::size_t i = 0; !options.time_axis && i < shape.size(); ++i) {
        time = i != options.channel_axis && shape[i] > shape[time] ? i : time;
    }
    const auto channels =
        options.channel_axis.value_or(time + 1 < shape.size() ? time + 1 : time - 1);
    const bool settled = shape.size() == 2
                             ? options.time_axis || options.channel_axis || shape[0] > shape[1]
                             : options.time_axis && options.channel_axis;
    if (!settled) {
        result.warn(text("of the shape ", npy_shape_text(shape), ", axis ", time,
                         " was taken for time and axis ", channels,
                         " for the channels; if not, set the time axis and channel axis options"));
    }
    std::vector<std::size_t> axes;
    for (std::size_t i = 0; i < shape.size(); ++i) {
        if (i != time && i != channels) {
            axes.push_back(i);
        }
    }
    axes.insert(axes.end(), {time, channels});
    return axes;
}

// Keeps what is whole of a file that is cut off or runs on.
inline void fit_npy_to_file(const input_file& file, npy_header& header, recording& result) {
    const auto present = (file.size() - header.data_offset) / header.item_size;
    auto& outermost = header.fortran_order ? header.shape.back() : header.shape.front();
    const auto slice = header.count / outermost;
    if (present > header.count) {
        result.warn("more data follows the array, perhaps another one, and is left out");
    } else if (present < header.count && present >= slice) {
        result.warn(text("the file is cut off: of the shape ", npy_shape_text(header.shape),
                         ", only ", present / slice, " of ", outermost,
                         " are whole and were read"));
        outermost = static_cast<std::size_t>(present / slice);
        header.count = outermost * slice;
    }
}

} // namespace detail

/// Reads an array as a recording. NPY stores no rate, names or unit: the options give the rate and
/// the unit. Each trial is an event, labelled with its indices, such as "0,17".
inline recording read_npy(const std::filesystem::path& path, const read_options& options = {}) {
    detail::input_file file(path);
    auto header = detail::read_npy_header(file);
    require(!header.shape.empty() && header.count > 0, file.name(),
            " holds no samples: its shape is ", detail::npy_shape_text(header.shape));
    recording result;
    result.format = "NPY";
    result.rate = detail::given_rate(options);
    const bool flat = header.shape.size() == 1;
    const auto axes = flat ? std::vector<std::size_t>{0, 1}
                           : detail::npy_axes(header.shape, file.name(), options, result);
    detail::fit_npy_to_file(file, header, result);
    auto array = detail::read_npy_values(file, header);
    array.shape.resize(axes.size(), 1);

    const auto channels = array.shape[axes.back()];
    const auto length = array.shape[axes[axes.size() - 2]];
    require(channels <= limits::channels, file.name(), " would have ", channels,
            " channels; at most ", limits::channels, " are read");
    result.channels.resize(channels);
    result.samples = {detail::permute_axes(std::move(array.values), array.shape, axes), channels};
    detail::complete_channels(result, options.unit);

    for (std::size_t trial = 0; axes.size() > 2 && trial < result.samples.length() / length;
         ++trial) {
        std::string label;
        for (auto i = axes.size() - 2, rest = trial; i-- > 0; rest /= array.shape[axes[i]]) {
            label = text(rest % array.shape[axes[i]], label.empty() ? "" : ",", label);
        }
        const auto first = static_cast<std::int64_t>(trial * length);
        result.events.push_back({first, static_cast<std::int64_t>(length), std::move(label)});
        if (trial > 0) {
            result.gaps.push_back({first, {}});
        }
    }
    return result;
}

/// NPY, for `io::read`.
inline constexpr reader npy_reader{"NPY",
                                   [](std::string_view first_bytes, const std::filesystem::path&) {
                                       return first_bytes.starts_with(detail::npy_magic);
                                   },
                                   read_npy};

/// Writes the samples as 64-bit floats, frames × channels. Returns a warning that names what else
/// the group holds, since NPY has no place for it.
inline std::vector<std::string> write_npy(const std::filesystem::path& path,
                                          const signal_group& group) {
    const std::array shape{group.samples.length(), group.samples.channels()};
    detail::write_npy_values(path, shape, group.samples.samples());
    return {text("NPY holds only the samples: the channel names and units",
                 group.rate.value > 0 ? text(", the rate of ", group.rate) : "",
                 group.events.empty() ? "" : ", the events", group.gaps.empty() ? "" : ", the gaps",
                 " are not written")};
}

} // namespace myelin::inline MYELIN_TARGET::io
