// The MAT files of Kaya et al. 2018, "A large electroencephalographic motor imagery dataset for
// electroencephalographic brain computer interfaces". Link with myelin::mat.
//
// The struct `o` holds `data` (frames x channels, in µV), `sampFreq`, `chnames`, and `marker` with
// a code for each frame. Each run of a code other than 0 is an event, labelled with the code in
// decimal. `read_mat` reads this layout; `write_kaya` writes it.
#pragma once

#include <myelin/io/detail/stored.hpp>
#include <myelin/io/mat_file.hpp>

namespace myelin::inline MYELIN_TARGET::io {

namespace detail {

// The value of `read_options::layout` that insists on this layout.
inline constexpr std::string_view kaya_layout = "kaya2018";

inline bool is_kaya(const mat_value& file) {
    return file.find("o.data") != nullptr && file.find("o.marker") != nullptr &&
           file.find("o.sampFreq") != nullptr && file.find("o.chnames") != nullptr;
}

inline signal_group kaya_group(const mat_value& file, stored_recording& stored) {
    const auto& data = file["o.data"];
    const auto& codes = file["o.marker"].numbers();
    auto names = file["o.chnames"].texts();
    require(data.pages() == 1 && codes.size() == data.size(0), data.description(), " does not fit ",
            file["o.marker"].description(), ": each row must have one code");
    require(names.size() <= data.size(1) + 1 && names.size() + 1 >= data.size(1),
            data.description(), " does not fit the ", names.size(), " names in o.chnames");
    if (names.size() != data.size(1)) {
        stored.warn("o.chnames has ", names.size(), " names for ", data.size(1),
                    " channels; the last, the sync channel, is taken to be the odd one");
        names.resize(data.size(1));
    }
    signal_group group{.rate = {file["o.sampFreq"].scalar()}, .samples = data.page()};
    require_rate(group.rate);
    for (auto& name : names) {
        group.channels.push_back({std::move(name), std::string(microvolts)});
    }
    run_collector runs;
    for (const double code : codes) {
        runs.add(code == 0 ? std::numeric_limits<double>::quiet_NaN() : code);
    }
    runs.move_to(group.events);
    return group;
}

inline std::vector<double> kaya_codes(const signal_group& group) {
    std::vector<double> codes(group.samples.length());
    const auto length = static_cast<std::int64_t>(codes.size());
    for (const auto& each : group.events) {
        const auto code = static_cast<double>(parse_integer(each.label).value_or(-1));
        require(code >= 0, "the event ", excerpt(each.label),
                " has no place in Kaya's layout, whose labels are whole numbers");
        const auto span = (std::max<std::int64_t>)(each.length, 1);
        require(each.frame >= 0 && span <= length - each.frame, "the event at frame ", each.frame,
                " does not lie within the ", length, " frames");
        if (code == 0) {
            continue;
        }
        const auto first = codes.begin() + each.frame;
        const auto last = first + span;
        require(std::all_of(first, last, [](double other) { return other == 0; }) &&
                    (first == codes.begin() || *(first - 1) != code) &&
                    (last == codes.end() || *last != code),
                "the event at frame ", each.frame,
                " overlaps another or touches one of the same code, and a frame has one code");
        std::fill(first, last, code);
    }
    return codes;
}

// matio copies `data`.
inline matio_variable new_mat_array(matio_classes kind, matio_types type, std::size_t rows,
                                    std::size_t columns, const void* data) {
    std::array<std::size_t, 2> dimensions{rows, columns};
    matio_variable made(
        Mat_VarCreate(nullptr, kind, type, 2, dimensions.data(), const_cast<void*>(data), 0));
    require(made != nullptr, "matio could not make an array of ", rows, " x ", columns);
    return made;
}

inline matio_variable new_mat_numbers(const std::vector<double>& values, std::size_t columns = 1) {
    return new_mat_array(MAT_C_DOUBLE, MAT_T_DOUBLE, values.size() / columns, columns,
                         values.data());
}

inline matio_variable new_mat_text(const std::string& utf8) {
    const auto whole = to_utf8(utf8, encoding::utf8);
    const auto characters =
        std::count_if(whole.begin(), whole.end(), [](char each) { return (each & 0xC0) != 0x80; });
    return new_mat_array(MAT_C_CHAR, MAT_T_UTF8, whole.empty() ? 0 : 1,
                         static_cast<std::size_t>(characters), whole.data());
}

inline matio_variable kaya_struct(const signal_group& group, const std::string& id,
                                  const std::string& tag) {
    const auto length = group.samples.length();
    const auto width = group.samples.channels();
    std::vector<double> columns(length * width);
    for (std::size_t t = 0; t < length; ++t) {
        for (std::size_t c = 0; c < width; ++c) {
            columns[(c * length) + t] = group.samples(t, c);
        }
    }
    auto names = new_mat_array(MAT_C_CELL, MAT_T_CELL, width, 1, nullptr);
    for (std::size_t c = 0; c < width; ++c) {
        Mat_VarSetCell(names.get(), static_cast<int>(c),
                       new_mat_text(group.channels[c].name).release());
    }
    std::array<const char*, 9> fields{"id",   "tag",     "nS",     "sampFreq", "marker",
                                      "data", "chnames", "binsuV", nullptr};
    std::array values{new_mat_text(id),
                      new_mat_text(tag),
                      new_mat_numbers({static_cast<double>(length)}),
                      new_mat_numbers({group.rate.value}),
                      new_mat_numbers(kaya_codes(group)),
                      new_mat_numbers(columns, width),
                      std::move(names),
                      new_mat_numbers({1})};
    std::array<std::size_t, 2> one{1, 1};
#if MATIO_VERSION >= 1530
    matio_variable made(Mat_VarCreateStruct2("o", 2, one.data(), fields.data()));
#else
    matio_variable made(Mat_VarCreateStruct("o", 2, one.data(), fields.data(), values.size()));
#endif
    require(made != nullptr, "matio could not make a struct");
    for (std::size_t i = 0; i < values.size(); ++i) {
        Mat_VarSetStructFieldByIndex(made.get(), i, 0, values[i].release());
    }
    return made;
}

// What the check finds wrong with a draft is dropped: it would name a file that the user never
// sees.
inline bool is_whole_draft(input_file& draft) {
    try {
        return check_mat5(draft, std::endian::native) == 1;
    } catch (const error&) {
        return false;
    }
}

} // namespace detail

/// The texts that Kaya's layout keeps about a session.
struct kaya_options {
    std::string id{};  ///< The session's name.
    std::string tag{}; ///< The paradigm, such as "5F".
};

/// Writes a group in µV as a MAT 5 file. Its events must be labelled with whole numbers and must
/// not overlap, and it must have no gaps. An old file is replaced only once the new one is whole.
inline void write_kaya(const std::filesystem::path& path, const signal_group& group,
                       const kaya_options& options = {}) {
    require_rate(group.rate);
    const auto count = group.samples.samples().size();
    require(count > 0 && group.channels.size() == group.samples.channels(), "a recording of ",
            group.samples.length(), " frames and ", group.samples.channels(), " channels with ",
            group.channels.size(), " names cannot be written");
    require(count + group.samples.length() < 250'000'000,
            "a MAT 5 variable holds at most 2 GB, and ", count, " samples take more");
    require(group.gaps.empty(), "Kaya's layout cannot hold the recording's gaps");

    // matio writes only to a path, and does not notice a full disk. So it writes a draft, which is
    // checked and then copied.
    atomic_file target(path);
    const detail::matio_session session;
    const auto variable = detail::kaya_struct(group, options.id, options.tag);
    detail::draft_file place(absolute(path).parent_path());
    const detail::output_file held(path, place);
    const auto& draft_path = place.path();
    detail::matio_file file(
        Mat_CreateVer(reinterpret_cast<const char*>(draft_path.u8string().c_str()),
                      "MATLAB 5.0 MAT-file, written by myelin", MAT_FT_MAT5));
    if (!file || Mat_VarWrite(file.get(), variable.get(), MAT_COMPRESSION_NONE) != 0) {
        detail::fail_on_file("write", path);
    }
    file.reset();
    detail::input_file draft(draft_path);
    require(draft.size() > count * sizeof(double) && detail::is_whole_draft(draft), "cannot write ",
            path_text(path), ": the disk did not take all of it");
    target.write(draft.first(draft.size()));
    target.commit();
}

} // namespace myelin::inline MYELIN_TARGET::io
