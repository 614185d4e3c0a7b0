// The header of a NumPy .npy file, versions 1 to 3: a Python dictionary of three entries.
#pragma once

#include <myelin/io/detail/bytes.hpp>
#include <myelin/io/detail/numbers.hpp>
#include <myelin/io/file.hpp>
#include <myelin/io/limits.hpp>

#include <cmath>
#include <limits>

namespace myelin::inline MYELIN_TARGET::io::detail {

inline constexpr std::string_view npy_magic = "\x93NUMPY";

using npy_converter = void (*)(const char* from, std::endian order, std::span<double> to);

template <Number Stored>
void convert_npy(const char* from, std::endian order, std::span<double> to) {
    for (double& value : to) {
        value = static_cast<double>(load<Stored>(from, order));
        from += sizeof(Stored);
    }
}

inline void convert_npy_half(const char* from, std::endian order, std::span<double> to) {
    convert_npy<std::uint16_t>(from, order, to);
    for (double& value : to) {
        const auto bits = static_cast<int>(value);
        const int exponent = (bits >> 10) & 31;
        const int fraction = bits & 1023;
        if (exponent == 31) {
            value = fraction == 0 ? HUGE_VAL : std::numeric_limits<double>::quiet_NaN();
        } else {
            value = exponent == 0 ? std::ldexp(fraction, -24)
                                  : std::ldexp(fraction + 1024, exponent - 25);
        }
        value = bits >= 0x8000 ? -value : value;
    }
}

struct npy_header {
    std::vector<std::size_t> shape;
    bool fortran_order = false;
    std::endian order = std::endian::little;
    npy_converter convert = nullptr;
    std::size_t item_size = 0;
    std::uint64_t data_offset = 0;
    std::uint64_t count = 1; // Of the numbers that the shape asks for.
};

// The text after a key and its colon.
inline std::string_view npy_entry(std::string_view dictionary, std::string_view key,
                                  const std::string& name) {
    const auto colon = dictionary.find(':', dictionary.find(key));
    require(colon != std::string_view::npos, name, ": the NPY header lacks its \"", key, "\"");
    return trim(dictionary.substr(colon + 1));
}

inline void parse_npy_type(std::string_view entry, const std::string& name, npy_header& header) {
    static constexpr std::array<std::pair<std::string_view, npy_converter>, 12> types{
        {{"f8", convert_npy<double>},
         {"f4", convert_npy<float>},
         {"f2", convert_npy_half},
         {"i1", convert_npy<std::int8_t>},
         {"i2", convert_npy<std::int16_t>},
         {"i4", convert_npy<std::int32_t>},
         {"i8", convert_npy<std::int64_t>},
         {"u1", convert_npy<std::uint8_t>},
         {"u2", convert_npy<std::uint16_t>},
         {"u4", convert_npy<std::uint32_t>},
         {"u8", convert_npy<std::uint64_t>},
         {"b1", convert_npy<std::uint8_t>}}};
    require(entry.starts_with('\'') || entry.starts_with('"'), name,
            " holds records with named fields; save a plain array of numbers");
    const auto written = entry.substr(1, entry.find(entry[0], 1) - 1);
    const auto code = written.substr(written.find_first_of("<>|=") == 0 ? 1 : 0);
    header.order = written.starts_with('>') ? std::endian::big : std::endian::little;
    for (const auto& [known, convert] : types) {
        if (code == known) {
            header.convert = convert;
            header.item_size = static_cast<std::size_t>(code[1] - '0');
        }
    }
    require(header.convert != nullptr, name, " holds ",
            code.starts_with('O')   ? "pickled Python objects"
            : code.starts_with('c') ? "complex numbers"
                                    : "values",
            " of the type ", excerpt(written), "; save a plain array of real numbers");
}

inline void parse_npy_shape(std::string_view entry, const std::string& name, npy_header& header) {
    const auto end = entry.find(')');
    require(entry.starts_with('(') && end != std::string_view::npos, name, ": the NPY shape ",
            excerpt(entry), " is not a tuple");
    auto sizes = split(entry.substr(1, end - 1), ',');
    sizes.resize(sizes.size() - (trim(sizes.back()).empty() ? 1 : 0));
    require(sizes.size() <= limits::nesting, name, " has more than ", limits::nesting,
            " dimensions");
    double product = 1;
    for (auto size : sizes) {
        size = trim(size);
        size.remove_suffix(size.ends_with('L') ? 1 : 0); // As Python 2 wrote it.
        const auto value = parse_integer(size).value_or(-1);
        product *= static_cast<double>((std::max)(value, std::int64_t{1}));
        require(value >= 0 && product < 1e15, name, ": the NPY shape ",
                excerpt(entry.substr(0, end + 1)), " is impossible");
        header.shape.push_back(static_cast<std::size_t>(value));
        header.count *= static_cast<std::uint64_t>(value);
    }
}

inline npy_header read_npy_header(input_file& file) {
    const auto name = file.name();
    const auto start = file.first(12);
    require(start.starts_with(npy_magic), name, " is not an NPY file");
    require(start.size() == 12, name, " is cut off within its header");
    const auto major = byte_at(start, 6);
    require(major >= 1 && major <= 3, name, " is of NPY version ", major, "; 1 to 3 are known");
    const std::uint64_t first = major == 1 ? 10 : 12;
    const std::uint64_t length =
        major == 1 ? load<std::uint16_t>(&start[8]) : load<std::uint32_t>(&start[8]);
    require(length <= limits::line_length, name, " states a header of ", length, " bytes");
    const auto dictionary = to_utf8(file.read(first, length), encoding::utf8);
    npy_header header;
    header.data_offset = first + length;
    parse_npy_type(npy_entry(dictionary, "descr", name), name, header);
    parse_npy_shape(npy_entry(dictionary, "shape", name), name, header);
    const auto fortran = npy_entry(dictionary, "fortran_order", name);
    header.fortran_order = fortran.starts_with("True");
    require(header.fortran_order || fortran.starts_with("False"), name, ": the NPY order ",
            excerpt(fortran), " is neither True nor False");
    return header;
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
