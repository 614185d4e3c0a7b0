// Checks a MAT 5 file before matio sees it. matio trusts the sizes in a file and stops short of
// zlib's checksum, so on its own it can turn a damaged file into wrong numbers.
#pragma once

#include <myelin/io/detail/bytes.hpp>
#include <myelin/io/file.hpp>
#include <myelin/io/limits.hpp>

#include <matio.h>
#include <zlib.h>

namespace myelin::inline MYELIN_TARGET::io::detail {

struct mat_element {
    std::uint32_t type = 0;
    std::string_view body;
};

inline mat_element take_mat_element(byte_cursor& in) {
    const auto tag = in.take<std::uint32_t>();
    if (const auto packed_size = tag >> 16U; packed_size != 0) {
        require(packed_size <= 4, "a short element claims ", packed_size, " bytes");
        return {tag & 0xFFFFU, in.take(4).substr(0, packed_size)};
    }
    const auto body = in.take(in.take<std::uint32_t>());
    in.take((std::min)(in.left(), (8 - (body.size() % 8)) % 8));
    return {tag, body};
}

// The bytes in one value, or 0 for a type that holds none.
inline std::size_t mat_type_size(std::uint32_t type) {
    constexpr std::array<std::uint8_t, 19> sizes{0, 1, 1, 2, 2, 4, 4, 4, 0, 8,
                                                 0, 0, 8, 8, 0, 0, 1, 2, 4};
    return type < sizes.size() ? sizes[type] : 0;
}

inline std::uint64_t take_mat_count(byte_cursor& in, std::endian order) {
    const auto shape = take_mat_element(in);
    require(shape.type == MAT_T_INT32 && shape.body.size() % 4 == 0 && shape.body.size() >= 8 &&
                shape.body.size() <= 4 * limits::nesting,
            "an array does not have 2 to ", limits::nesting, " dimensions");
    double count = 1;
    for (byte_cursor lengths(shape.body, order); lengths.left() > 0;) {
        const auto length = lengths.take<std::int32_t>();
        require(length >= 0, "an array has a dimension of ", length);
        count = (std::min)(count * length, 1e13);
    }
    return static_cast<std::uint64_t>(count);
}

inline void check_mat_values(const mat_element& data, std::uint64_t count, bool is_text) {
    const auto size = mat_type_size(data.type);
    require(size != 0 && (is_text || data.type < MAT_T_UTF8), "an array has the data type ",
            data.type);
    // A character can take several bytes, and blank text is stored as none.
    const bool uneven = is_text && (data.body.empty() || data.type == MAT_T_UTF8);
    require(uneven ? count <= (std::max)(data.body.size(), std::size_t{1})
                   : data.body.size() == count * size,
            "an array of ", count, " values holds ", data.body.size() / size);
}

inline void check_mat_array(std::string_view body, std::endian order, std::size_t depth) {
    require(depth <= limits::nesting, "structs and cells are nested more than ", limits::nesting,
            " deep");
    if (body.empty()) {
        return;
    }
    byte_cursor in(body, order);
    const auto head = take_mat_element(in);
    require(head.type == MAT_T_UINT32 && head.body.size() == 8, "an array has no flags");
    const auto flags = byte_cursor(head.body, order).take<std::uint32_t>();
    const auto kind = flags & 0xFFU;
    require(kind >= MAT_C_CELL && kind <= MAT_C_OPAQUE, "an array has the class ", kind);
    auto count = kind == MAT_C_OPAQUE ? 0 : take_mat_count(in, order);
    require(take_mat_element(in).type == MAT_T_INT8, "an array has no name");
    if (kind == MAT_C_CHAR || (kind >= MAT_C_DOUBLE && kind <= MAT_C_UINT64)) {
        for (int part = (flags & MAT_F_COMPLEX) != 0 ? 2 : 1; part > 0; --part) {
            check_mat_values(take_mat_element(in), count, kind == MAT_C_CHAR);
        }
        require(in.left() < 8, "an array is followed by ", in.left(), " stray bytes");
        return;
    }
    if (kind == MAT_C_STRUCT) {
        // matio takes this length only as a short element, and otherwise drops every field.
        byte_cursor short_element(in.take(8), order);
        const auto length = take_mat_element(short_element);
        const auto width = byte_cursor(length.body, order).take<std::uint32_t>();
        const auto names = take_mat_element(in);
        require(length.type == MAT_T_INT32 && names.type == MAT_T_INT8 && width > 0 &&
                    names.body.size() % width == 0 && names.body.size() / width <= limits::channels,
                "the names of a struct's fields are damaged");
        count *= names.body.size() / width;
    }
    std::uint64_t found = 0;
    while (in.left() > 0) {
        const auto part = take_mat_element(in);
        if (part.type == MAT_T_MATRIX) {
            check_mat_array(part.body, order, depth + 1);
            ++found;
        } else {
            require(kind != MAT_C_CELL && kind != MAT_C_STRUCT && mat_type_size(part.type) != 0,
                    "an array holds an element of type ", part.type);
        }
    }
    require(found == count ||
                (kind != MAT_C_CELL && kind != MAT_C_STRUCT && kind != MAT_C_FUNCTION),
            "an array of ", count, " cells or fields holds ", found);
}

inline std::string inflated(std::string packed) {
    z_stream stream{};
    require(inflateInit(&stream) == Z_OK, "zlib did not start");
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> guard(&stream, &inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_in = static_cast<uInt>(packed.size());
    std::array<char, 16384> block{};
    std::string out;
    int status = Z_OK;
    while (status == Z_OK) {
        stream.next_out = reinterpret_cast<Bytef*>(block.data());
        stream.avail_out = block.size();
        status = inflate(&stream, Z_NO_FLUSH);
        out.append(block.data(), reinterpret_cast<char*>(stream.next_out));
    }
    require(status == Z_STREAM_END, "its compressed data cannot be unpacked (",
            stream.msg != nullptr ? stream.msg : "it ends early", ")");
    return out;
}

// Returns the number of variables.
inline std::size_t check_mat5(input_file& file, std::endian order) {
    std::size_t variables = 0;
    for (std::uint64_t at = 128; at < file.size(); ++variables) {
        const auto tag = file.read(at, 8);
        const auto type = load<std::uint32_t>(tag.data(), order);
        auto body = file.read(at + 8, load<std::uint32_t>(tag.data() + 4, order));
        const auto next = at + 8 + body.size();
        try {
            mat_element array{type, body};
            if (type == MAT_T_COMPRESSED) {
                body = inflated(std::move(body));
                byte_cursor in(body, order);
                array = take_mat_element(in);
            }
            require(array.type == MAT_T_MATRIX && !array.body.empty(), "it is not an array");
            check_mat_array(array.body, order, 0);
        } catch (const error& problem) {
            fail(file.name(), ": the variable at byte ", at, " is damaged: ", problem.what());
        }
        at = next;
    }
    return variables;
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
