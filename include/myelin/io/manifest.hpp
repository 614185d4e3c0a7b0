// Reads a manifest: a table that lists recordings, each with a label, a group and a subject.
//
//     file,label,group,subject
//     rest-1.csv,rest,1,S01
//
// Only `file` is needed. The columns may come in any order and letter case, among others. Without a
// row of names, they are taken in the order above.
#pragma once

#include <myelin/io/detail/labels.hpp>
#include <myelin/io/detail/rows.hpp>

#include <array>

namespace myelin::inline MYELIN_TARGET::io {

/// One row of a manifest. What the manifest leaves out is empty.
struct manifest_entry {
    std::filesystem::path file{}; ///< Resolved against the manifest's folder.
    std::string label{};          ///< Of the whole recording.
    std::string group{};          ///< What is held out together: a repetition, a run or a session.
    std::string subject{};        ///< Whose recording it is.
    std::size_t line = 0;         ///< In the manifest, counted from 1.

    /// Compares every member.
    friend bool operator==(const manifest_entry&, const manifest_entry&) = default;
};

namespace detail {

struct manifest_layout {
    row_cursor rows; // At the first entry.
    std::array<std::size_t, 4> columns{0, 1, 2, 3};
    std::size_t width = 4;
    std::vector<std::string> names{}; // Of all columns; none without a row of names.
};

// Of two columns that fit, the one that is listed first is used.
inline constexpr std::array<std::string_view, 4> manifest_names{
    "file|filename|filepath|path|files|recording|dosya",
    "label|class|gesture|movement|labels|etiket",
    "group|split|partition|fold|repetition|rep|run|session|trial|grup|set|subset|day|date|visit|"
    "block|take|groupid|foldid|repetitionid|runid|sessionid|trialid|tekrar|oturum",
    "subject|participant|person|subjectid|denek|patient|user|volunteer|subj|sub|participantid|"
    "personid|patientid|userid|hasta"};

// Such as "rest.csv" or "S01/run 1.edf".
inline bool looks_like_file_name(std::string_view cell) {
    const auto dot = cell.rfind('.');
    return dot != std::string_view::npos && dot > 0 &&
           place_in("csv|tsv|txt|dat|edf|bdf|gdf|vhdr|ahdr|mat|xdf|npy|lvm",
                    lower(cell.substr(dot + 1)));
}

inline std::optional<manifest_layout> manifest_header(const text_row& row,
                                                      const row_cursor& after) {
    manifest_layout layout{after, {}, row.filled()};
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
        layout.names.emplace_back(row[i]);
    }
    for (std::size_t field = 0; field < 4; ++field) {
        auto best = std::string_view::npos;
        layout.columns[field] = std::string_view::npos;
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            const auto rank = place_in(manifest_names[field], name_key(row[i]));
            if (rank && *rank < best) {
                best = *rank;
                layout.columns[field] = i;
            }
        }
    }
    return layout.columns[0] < row.cells.size() ? std::optional(layout) : std::nullopt;
}

// The reading in which the most columns have known names, or else the most cells follow a file.
inline std::optional<manifest_layout> find_manifest_layout(const text_file& file, char given) {
    given = given != 0 ? given : declared_delimiter(file);
    std::optional<manifest_layout> best;
    std::size_t most = 0;
    for (const char delimiter : given != 0 ? std::string(1, given) : std::string(",;\t| ")) {
        row_cursor cursor{&file, delimiter};
        text_row row;
        for (std::size_t count = 0; count < limits::title_rows && cursor.next(row); ++count) {
            auto layout = manifest_header(row, cursor);
            std::size_t score = 0;
            if (layout && std::none_of(row.cells.begin(), row.cells.end(), looks_like_file_name) &&
                !row[layout->columns[0]].ends_with(':')) {
                for (const auto column : layout->columns) {
                    score += column < row.cells.size() ? 8U : 0U;
                }
                // A title may hold the word "file" as well.
                score = delimiter == ' ' && score < 8 * row.filled() ? 0 : score;
            } else if (looks_like_file_name(row[0]) && row.filled() <= 4) {
                layout = manifest_layout{{&file, delimiter, row.offset, row.line}};
                score = row.filled();
            }
            if (score > most) {
                most = score;
                best = layout;
            }
            if (score > 8 || (score > 1 && score < 8)) {
                break;
            }
        }
    }
    return best;
}

// A path that was typed on Windows, or whose accents are stored another way, still finds its file.
inline std::filesystem::path locate_entry(const std::filesystem::path& folder, std::string name) {
    std::error_code ignored;
    auto path = folder / path_from(name);
    if (!exists(path, ignored)) {
        std::replace(name.begin(), name.end(), '\\', '/');
        path = folder / path_from(name);
    }
    const auto composed = folder / path_from(compose_accents(name));
    return !exists(path, ignored) && exists(composed, ignored) ? composed : path;
}

// A column that was meant to part the recordings, and is passed over, flatters the accuracy.
inline std::vector<std::string> unused_columns(const manifest_layout& layout,
                                               const std::string& file) {
    const auto& names = layout.names;
    const auto& columns = layout.columns;
    const auto lacks = [&](std::size_t field) { return columns[field] >= names.size(); };
    std::vector<std::string> warnings;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (names[i].empty() || std::ranges::count(columns, i) > 0) {
            continue;
        }
        const auto unused = text(file, ": the column ", excerpt(names[i]), " is not used");
        const std::size_t field = place_in(manifest_names[2], name_key(names[i])) ? 2 : 3;
        if (place_in(manifest_names[field], name_key(names[i]))) {
            warnings.push_back(text(unused, ", since ", excerpt(names[columns[field]]),
                                    " gives the ", field == 2 ? "groups" : "subjects"));
        } else if (lacks(2) || lacks(3)) {
            warnings.push_back(text(
                unused, lacks(2) ? "; if it says what to hold out together, call it \"group\"" : "",
                lacks(3) ? "; if it names the person, call it \"subject\"" : ""));
        }
    }
    return warnings;
}

// Gives the groups of a fixed split the names "train" and "test". Nothing is tuned on a validation
// set, so it is trained on, unless there is no other to test on.
inline void name_split(std::vector<manifest_entry>& entries) {
    constexpr std::array<std::string_view, 3> parts{"train|training", "val|valid|validation|dev",
                                                    "test|testing|eval|evaluation|holdout"};
    std::vector<std::size_t> places;
    for (const auto& entry : entries) {
        const auto fits = [&](auto words) {
            return place_in(words, name_key(entry.group)).has_value();
        };
        places.push_back(
            static_cast<std::size_t>(std::ranges::find_if(parts, fits) - parts.begin()));
    }
    const auto [first, last] = std::ranges::minmax(places);
    for (std::size_t i = 0; first == 0 && last > 0 && last < parts.size() && i < places.size();
         ++i) {
        entries[i].group = places[i] == last ? "test" : "train";
    }
}

inline std::vector<manifest_entry> parse_manifest(const text_file& file,
                                                  const std::filesystem::path& folder,
                                                  char delimiter,
                                                  std::vector<std::string>* warnings = nullptr) {
    if (delimiter != 0) {
        require_delimiter(delimiter);
    }
    auto layout = find_manifest_layout(file, delimiter);
    require(layout.has_value(), file.name,
            " is not a manifest: no row names a column \"file\"; its "
            "first row should be like \"file,label,group,subject\"");
    std::vector<manifest_entry> entries;
    const auto& columns = layout->columns;
    for (text_row row; layout->rows.next(row);) {
        const auto line = line_from(file, row.offset);
        const auto name = row[columns[0]];
        std::error_code ignored;
        if (line.starts_with("```") ||
            (line.starts_with('#') && !is_regular_file(folder / path_from(name), ignored))) {
            continue;
        }
        if (row.open_quote) {
            file.fail_at(row.line, "a quote is never closed in ", excerpt(line));
        }
        if (row.filled() > layout->width) {
            file.fail_at(
                row.line, "the row has ", row.filled(), " cells for ", layout->width,
                " columns; put quotes around a cell that holds the delimiter: ", excerpt(line));
        }
        if (name.empty() || name.find('\0') != std::string_view::npos) {
            file.fail_at(row.line, "the row names no file: ", excerpt(line));
        }
        entries.push_back({locate_entry(folder, std::string(name)), label_of(row[columns[1]]),
                           label_of(row[columns[2]]), label_of(row[columns[3]]), row.line});
    }
    require(!entries.empty(), file.name, " lists no recordings");
    for (const auto field :
         {&manifest_entry::label, &manifest_entry::group, &manifest_entry::subject}) {
        spellings known;
        for (const auto& entry : entries) {
            known.count(entry.*field);
        }
        for (auto& entry : entries) {
            entry.*field = known.usual(entry.*field);
        }
    }
    name_split(entries);
    if (warnings != nullptr) {
        std::ranges::move(unused_columns(*layout, file.name), std::back_inserter(*warnings));
    }
    return entries;
}

} // namespace detail

/// The entries of a manifest, in its order. A file that does not exist is an error that names the
/// line. Of the options, the delimiter and the encoding apply. `warnings` gains one for each unused
/// column that may have been meant as the group or the subject.
inline std::vector<manifest_entry> read_manifest(const std::filesystem::path& path,
                                                 const read_options& options,
                                                 std::vector<std::string>& warnings) {
    const auto file = detail::load_text(path, options.encoding);
    require(!file.garbled, file.name,
            " is neither UTF-8 nor Western or Turkish text; save it as UTF-8, or set the encoding "
            "option");
    auto entries = detail::parse_manifest(file, path.parent_path(), options.delimiter, &warnings);
    for (const auto& entry : entries) {
        std::error_code problem;
        if (!exists(entry.file, problem)) {
            file.fail_at(entry.line, "there is no file ", path_text(entry.file),
                         file.doubt.empty() ? "" : "; ", file.doubt);
        }
    }
    return entries;
}

/// The same, without the warnings.
inline std::vector<manifest_entry> read_manifest(const std::filesystem::path& path,
                                                 const read_options& options = {}) {
    std::vector<std::string> warnings;
    return read_manifest(path, options, warnings);
}

/// Whether a file is a manifest rather than a recording, from its first rows. False for a file that
/// cannot be read: `read` says why.
inline bool is_manifest(const std::filesystem::path& path) {
    try {
        const auto file = detail::decode_text(
            {}, detail::input_file(path).first(2 * limits::signature_length), encoding::automatic);
        auto layout = detail::find_manifest_layout(file, 0);
        if (!layout) {
            return false;
        }
        // A recording may have a title such as "File,run.csv" or a column of file names.
        detail::text_row row;
        for (int count = 0; count < 8 && layout->rows.next(row); ++count) {
            const auto name = row[layout->columns[0]];
            const auto numbers =
                std::count_if(row.cells.begin(), row.cells.end(), [](const auto& cell) {
                    return detail::cell_number(cell).has_value();
                });
            if (!name.empty() && (detail::resembles_number(name) || numbers > 8)) {
                return false;
            }
        }
        return true;
    } catch (const error&) {
        return false;
    }
}

} // namespace myelin::inline MYELIN_TARGET::io
