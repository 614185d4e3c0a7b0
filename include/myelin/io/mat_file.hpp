// The variables of a MATLAB file, version 5 to 7.3, read through matio.
//
//     const auto file = io::read_mat_variables("1.mat");
//     const auto& data = file["recSession.tdata"];         // data.dimensions: 36000, 4, 10
//     const frame_buffer<double> first = data.page(0);     // 36000 frames of 4 channels
//     const double rate = file["recSession.sF"].scalar();
//     const auto movements = file["recSession.mov"].texts();
//
// Link with myelin::mat, or with -lmatio -lz. Using it takes over matio's log function.
#pragma once

#include <myelin/io/detail/mat_check.hpp>
#include <myelin/io/mat_value.hpp>

#include <mutex>

namespace myelin::inline MYELIN_TARGET::io {
namespace detail {

// matio's log and HDF5 are shared by the whole process, so one file is worked on at a time.
class matio_session {
public:
    matio_session() : lock_(mutex()) {
        complaint().clear();
        // The message is a `char*` before matio 1.5.27, and a `const char*` since.
        Mat_LogInitFunc("myelin", [](int level, auto* message) {
            if (level <= (MATIO_LOG_LEVEL_CRITICAL) && complaint().empty()) {
                complaint() = message;
            }
        });
    }

    // The first error that matio has logged.
    static std::string& complaint() {
        static std::string first;
        return first;
    }

private:
    static std::mutex& mutex() {
        static std::mutex one;
        return one;
    }
    std::scoped_lock<std::mutex> lock_;
};

struct matio_deleter {
    void operator()(mat_t* file) const { Mat_Close(file); }
    void operator()(matvar_t* variable) const { Mat_VarFree(variable); }
};
using matio_file = std::unique_ptr<mat_t, matio_deleter>;
using matio_variable = std::unique_ptr<matvar_t, matio_deleter>;

inline bool has_mat_header(std::string_view bytes) {
    using namespace std::string_view_literals;
    const auto tail = bytes.size() < 128 ? ""sv : bytes.substr(124, 4);
    return tail == "\0\1IM"sv || tail == "\1\0MI"sv || tail == "\0\2IM"sv || tail == "\2\0MI"sv;
}

template <Number N>
void widen(const matvar_t& from, std::vector<double>& to) {
    const auto* first = static_cast<const N*>(from.data);
    to.resize(from.nbytes / sizeof(N));
    std::transform(first, first + to.size(), to.begin(),
                   [](N x) { return static_cast<double>(x); });
}

inline std::vector<double> mat_numbers(const matvar_t& from) {
    using converter = void (*)(const matvar_t&, std::vector<double>&);
    constexpr std::array<converter, 10> by_class{
        widen<double>,       widen<float>,         widen<std::int8_t>,  widen<std::uint8_t>,
        widen<std::int16_t>, widen<std::uint16_t>, widen<std::int32_t>, widen<std::uint32_t>,
        widen<std::int64_t>, widen<std::uint64_t>};
    std::vector<double> values;
    if (from.data != nullptr) {
        by_class[from.class_type - MAT_C_DOUBLE](from, values);
    }
    return values;
}

// The characters of all rows are interleaved, each as one UTF-8 sequence or one code unit.
inline std::vector<std::string> mat_rows(const matvar_t& from, std::size_t count) {
    if (from.data == nullptr || count == 0) {
        return {};
    }
    std::string_view rest(static_cast<const char*>(from.data), from.nbytes);
    const auto width = mat_type_size(from.data_type);
    require(width == 1 || width == 2, "text is stored as type ", static_cast<int>(from.data_type));
    std::vector<std::string> rows((std::min)(count, rest.size()));
    for (std::size_t i = 0; rest.size() >= width; ++i) {
        const auto step = (std::max)(width, from.data_type == MAT_T_UTF8 ? utf8_length(rest) : 0);
        rows[i % rows.size()] += rest.substr(0, step);
        rest.remove_prefix(step);
    }
    for (auto& row : rows) {
        row = width == 2 ? from_utf16(row, std::endian::native == std::endian::big)
                         : to_utf8(row, is_utf8(row) ? encoding::utf8 : encoding::windows_1252);
        row.erase(row.find_last_not_of(std::string_view(" \0", 2)) + 1);
    }
    return rows;
}

inline mat_value mat_outline(const matvar_t& from, std::string path) {
    constexpr std::array<std::string_view, 18> classes{
        "double", "cell",  "struct", "object", "char",   "sparse", "double", "single",   "int8",
        "uint8",  "int16", "uint16", "int32",  "uint32", "int64",  "uint64", "function", "object"};
    const auto type = (std::min)(static_cast<std::size_t>(from.class_type), classes.size() - 1);
    const bool numeric = type == MAT_C_EMPTY || (type >= MAT_C_DOUBLE && type <= MAT_C_UINT64);
    mat_value value{.path = std::move(path)};
    value.kind = numeric && from.isComplex == 0 ? mat_kind::numbers
                 : type == MAT_C_CHAR           ? mat_kind::text
                 : type == MAT_C_STRUCT         ? mat_kind::structure
                 : type == MAT_C_CELL           ? mat_kind::cell
                                                : mat_kind::other;
    value.class_name = text(from.isComplex != 0 ? "complex " : "",
                            numeric && from.isLogical != 0 ? "logical" : classes[type]);
    if (type == MAT_C_EMPTY) {
        value.dimensions = {0, 0};
    } else if (from.dims != nullptr && from.rank > 0) {
        value.dimensions.assign(from.dims, from.dims + from.rank);
    }
    return value;
}

inline double element_count(const mat_value& value) {
    double count = value.dimensions.empty() ? 0 : 1;
    for (const auto length : value.dimensions) {
        count *= static_cast<double>(length);
    }
    return count;
}

inline mat_value mat_tree(matvar_t* from, std::string path, std::size_t depth) {
    require(depth <= limits::nesting, "structs and cells are nested more than ", limits::nesting,
            " deep");
    if (from == nullptr) {
        return mat_outline(matvar_t{}, std::move(path));
    }
    auto value = mat_outline(*from, std::move(path));
    const double count = element_count(value);
    if (value.kind == mat_kind::numbers && count > 0) {
        value.values = mat_numbers(*from);
        require(static_cast<double>(value.values.size()) == count, value.description(), " holds ",
                value.values.size(), " numbers");
    } else if (value.kind == mat_kind::text) {
        value.rows = mat_rows(*from, value.size(0));
    } else if (value.kind == mat_kind::structure || value.kind == mat_kind::cell) {
        const bool cell = value.kind == mat_kind::cell;
        const std::size_t each = cell ? 1 : Mat_VarGetNumberOfFields(from);
        for (std::size_t i = 0; !cell && i < each; ++i) {
            value.fields.push_back(to_utf8(Mat_VarGetStructFieldnames(from)[i], encoding::utf8));
        }
        const auto stored = from->data == nullptr ? 0 : from->nbytes / sizeof(matvar_t*);
        require(static_cast<double>(stored) == count * static_cast<double>(each),
                value.description(), " is incomplete");
        for (std::size_t i = 0; i < stored; ++i) {
            auto name = cell ? text(value.path, "{", i + 1, "}")
                        : count == 1
                            ? text(value.path, ".", value.fields[i])
                            : text(value.path, "(", (i / each) + 1, ").", value.fields[i % each]);
            value.children.push_back(
                mat_tree(static_cast<matvar_t**>(from->data)[i], std::move(name), depth + 1));
        }
    }
    return value;
}

inline mat_value read_mat_variable(mat_t* file, matvar_t* variable, std::uint64_t file_size) {
    auto outline = mat_outline(*variable, to_utf8(variable->name, encoding::utf8));
    if (outline.kind == mat_kind::other) {
        return outline;
    }
    // Deflate packs at most 1032 bytes into one.
    require(element_count(outline) <= 1032 * static_cast<double>(file_size) ||
                outline.kind == mat_kind::structure,
            outline.description(), " is more than a file of ", file_size, " bytes can hold");
    require(variable->class_type == MAT_C_EMPTY || Mat_VarReadDataAll(file, variable) == 0,
            outline.description(), " cannot be read");
    return mat_tree(variable, outline.path, 0);
}

} // namespace detail

/// A whole file, as one struct with a field for each variable. A damaged file is refused.
inline mat_value read_mat_variables(const std::filesystem::path& path) {
    detail::input_file bytes(path);
    const auto header = bytes.first(128);
    require(detail::has_mat_header(header), bytes.name(),
            " has no header of MAT version 5 to 7.3. If it is of version 4, load it in MATLAB or "
            "Octave and save it with -v7");
    const auto order = header[126] == 'I' ? std::endian::little : std::endian::big;
    const bool hdf5 = detail::load<std::uint16_t>(&header[124], order) == MAT_FT_MAT73;
    const auto expected = hdf5 ? 0 : detail::check_mat5(bytes, order);

    mat_value all{.kind = mat_kind::structure, .class_name = "struct", .dimensions = {1, 1}};
    const detail::matio_session session;
    const auto& complaint = detail::matio_session::complaint();
    try {
        const detail::matio_file file(
            Mat_Open(reinterpret_cast<const char*>(path.u8string().c_str()), MAT_ACC_RDONLY));
        // matio returns a file even if HDF5 could not open it, and only logs that.
        require(file != nullptr && (!hdf5 || complaint.empty()), "it is damaged or cut off");
        std::size_t found = 0;
        for (; const detail::matio_variable each{Mat_VarReadNextInfo(file.get())}; ++found) {
            // MATLAB keeps the insides of its objects in a variable without a name.
            if (each->name != nullptr && *each->name != '\0') {
                all.children.push_back(
                    detail::read_mat_variable(file.get(), each.get(), bytes.size()));
                all.fields.push_back(all.children.back().path);
            }
        }
        require(hdf5 ? complaint.empty() : found == expected, "it cannot be read past its first ",
                found, " variables");
    } catch (const error& problem) {
        fail(bytes.name(), ": ", problem.what(), complaint.empty() ? "" : "; matio says ",
             complaint.empty() ? "" : detail::excerpt(to_utf8(complaint)));
    }
    return all;
}

} // namespace myelin::inline MYELIN_TARGET::io
