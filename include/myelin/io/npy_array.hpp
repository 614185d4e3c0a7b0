// Reads and writes NumPy's .npy arrays of real numbers, of any number of dimensions.
#pragma once

#include <myelin/io/detail/npy_header.hpp>

#include <initializer_list>
#include <span>
#include <vector>

namespace myelin::inline MYELIN_TARGET::io {

/// An array in row-major order, whichever order and type its file has.
struct npy_array {
    std::vector<std::size_t> shape; ///< The length of each axis.
    std::vector<double> values;     ///< The last index runs fastest.

    /// The values whose first indices are these: `array.at({trial, channel})`.
    std::span<const double> at(std::initializer_list<std::size_t> indices) const {
        require(indices.size() <= shape.size(), indices.size(),
                " indices were given for an array of ", shape.size(), " dimensions");
        std::span<const double> part = values;
        auto size = shape.begin();
        for (const auto index : indices) {
            require(index < *size, "the index ", index, " is beyond an axis of ", *size);
            part = part.subspan(index * (part.size() / *size), part.size() / *size);
            ++size;
        }
        return part;
    }

    /// Compares every member.
    friend bool operator==(const npy_array&, const npy_array&) = default;
};

namespace detail {

// Such as "(2, 32)".
inline std::string npy_shape_text(std::span<const std::size_t> shape) {
    std::string out = "(";
    for (const auto size : shape) {
        out += text(out.size() > 1 ? ", " : "", size);
    }
    return out + (shape.size() == 1 ? ",)" : ")");
}

// The values in row-major order, with the axes rearranged: axis i of the result is `axes[i]`.
inline std::vector<double> permute_axes(std::vector<double> values,
                                        std::span<const std::size_t> shape,
                                        std::span<const std::size_t> axes) {
    if (std::is_sorted(axes.begin(), axes.end())) {
        return values;
    }
    std::vector<std::size_t> strides(shape.size(), 1);
    for (auto i = shape.size() - 1; i > 0; --i) {
        strides[i - 1] = strides[i] * shape[i];
    }
    std::vector<double> out(values.size());
    std::vector<std::size_t> index(axes.size());
    std::size_t from = 0;
    for (double& value : out) {
        value = values[from];
        for (auto i = axes.size(); i-- > 0;) {
            from += strides[axes[i]];
            if (++index[i] < shape[axes[i]]) {
                break;
            }
            from -= strides[axes[i]] * index[i];
            index[i] = 0;
        }
    }
    return out;
}

inline npy_array read_npy_values(input_file& file, const npy_header& header) {
    const auto needed = header.count * header.item_size;
    require(needed <= file.size() - header.data_offset, file.name(), " is cut off: the shape ",
            npy_shape_text(header.shape), " needs ", needed, " bytes, but ",
            file.size() - header.data_offset, " follow the header");
    npy_array array{header.shape, std::vector<double>(static_cast<std::size_t>(header.count))};
    constexpr std::size_t block = 32768;
    for (std::size_t done = 0; done < array.values.size(); done += block) {
        const auto count = (std::min)(block, array.values.size() - done);
        const auto bytes =
            file.read(header.data_offset + (done * header.item_size), count * header.item_size);
        header.convert(bytes.data(), header.order, std::span(array.values).subspan(done, count));
    }
    if (header.fortran_order) {
        const std::vector<std::size_t> stored(header.shape.rbegin(), header.shape.rend());
        std::vector<std::size_t> axes;
        for (auto i = stored.size(); i-- > 0;) {
            axes.push_back(i);
        }
        array.values = permute_axes(std::move(array.values), stored, axes);
    }
    return array;
}

inline void write_npy_values(const std::filesystem::path& path, std::span<const std::size_t> shape,
                             std::span<const double> values) {
    auto header =
        text("{'descr': '<f8', 'fortran_order': False, 'shape': ", npy_shape_text(shape), ", }");
    header.append(63 - ((header.size() + 10) % 64), ' ').push_back('\n');
    auto bytes = std::string(npy_magic).append({'\1', '\0'});
    append_little_endian(bytes, static_cast<std::uint16_t>(header.size()));
    bytes += header;
    atomic_file file(path);
    for (const double value : values) {
        append_little_endian(bytes, value);
        if (bytes.size() >= 65536) {
            file.write(bytes);
            bytes.clear();
        }
    }
    file.write(bytes);
    file.commit();
}

} // namespace detail

/// Reads an array of floats, integers or booleans. Pickled objects are refused, never run.
inline npy_array read_npy_array(const std::filesystem::path& path) {
    detail::input_file file(path);
    return detail::read_npy_values(file, detail::read_npy_header(file));
}

/// Writes an array as 64-bit floats.
inline void write_npy_array(const std::filesystem::path& path, const npy_array& array) {
    double count = 1;
    for (const auto size : array.shape) {
        count *= static_cast<double>(size);
    }
    require(array.shape.size() <= limits::nesting, "an array may have up to ", limits::nesting,
            " dimensions, not ", array.shape.size());
    require(count == static_cast<double>(array.values.size()), array.values.size(),
            " values do not fill the shape ", detail::npy_shape_text(array.shape));
    detail::write_npy_values(path, array.shape, array.values);
}

} // namespace myelin::inline MYELIN_TARGET::io
