// BrainVision's header and marker files: "key=value" lines under "[section]" lines, and the files
// that they name.
#pragma once

#include <myelin/io/detail/stored.hpp>

#include <map>

namespace myelin::inline MYELIN_TARGET::io::detail {

struct ini_entry {
    std::string_view section; // As written.
    std::string_view key;
    std::string_view value;
    std::size_t line = 0;
    bool ended = true; // Whether a line end follows.
};

inline std::string_view ini_unquoted(std::string_view value) {
    const bool quoted =
        value.size() > 1 && value[0] == '"' && value.find('"', 1) == value.size() - 1;
    return quoted ? value.substr(1, value.size() - 2) : value;
}

// The entries point into `content`. The [Comment] section is free text, and is passed over.
inline std::vector<ini_entry> parse_ini(std::string_view content) {
    std::vector<ini_entry> entries;
    std::string_view section;
    const bool last_ended = content.empty() || is_line_end(content.back());
    for (std::size_t number = 1; !content.empty(); ++number) {
        const auto line = trim(take_line(content));
        if (line.starts_with('[') && line.ends_with(']')) {
            section = trim(line.substr(1, line.size() - 2));
        } else if (!line.empty() && line[0] != ';' && !equal_ignoring_case(section, "Comment")) {
            const auto equals = (std::min)(line.find('='), line.size());
            entries.push_back({section, trim(line.substr(0, equals)),
                               ini_unquoted(trim(line.substr((std::min)(equals + 1, line.size())))),
                               number, last_ended || !content.empty()});
        }
    }
    return entries;
}

// The comma-separated fields of a value, in which "\1" stands for a comma. There are at least
// `least`.
inline std::vector<std::string> ini_fields(std::string_view value, std::size_t least) {
    std::vector<std::string> fields;
    for (const auto piece : split(value, ',')) {
        auto& field = fields.emplace_back();
        for (const char each : trim(piece)) {
            if (each == '1' && field.ends_with('\\')) {
                field.back() = ',';
            } else if (each == '\xA0' && field.ends_with('\xC2')) { // A no-break space.
                field.back() = ' ';
            } else {
                field.push_back(each);
            }
        }
    }
    fields.resize((std::max)(fields.size(), least));
    return fields;
}

// The content decides the encoding, since editors save a file anew without changing its Codepage.
inline std::string read_ini(const std::filesystem::path& path, const read_options& options,
                            stored_recording& stored) {
    const auto bytes = read_file(path);
    const bool guess = options.encoding == encoding::automatic;
    const auto from = guess ? detect_encoding(bytes) : options.encoding;
    if (guess && from == encoding::windows_1254) {
        stored.warn(
            path_text(path.filename()),
            " was read as Windows-1254 (Turkish); if that is wrong, set the option encoding");
    }
    std::string content;
    if (guess && (from == encoding::windows_1252 || from == encoding::windows_1254)) {
        // Another program may have added lines in its code page to a file in UTF-8.
        for (const auto line : split(bytes, '\n')) {
            content += to_utf8(std::string(line), is_utf8(line) ? encoding::utf8 : from) + '\n';
        }
        content.pop_back();
    } else {
        content = to_utf8(bytes, from);
    }
    return content;
}

class brainvision_header {
public:
    explicit brainvision_header(std::string content) : content_(std::move(content)) {
        for (const auto& entry : parse_ini(content_)) {
            const auto [at, fresh] = entries_.emplace(name(entry.section, entry.key), entry);
            if (!fresh && at->second.value != entry.value && !entry.section.empty()) {
                conflicts_.emplace(at->first, entry.line);
            }
        }
    }
    brainvision_header(const brainvision_header&) = delete;
    brainvision_header& operator=(const brainvision_header&) = delete;
    ~brainvision_header() = default;

    // Empty if there is no such entry.
    std::string_view value(std::string_view section, std::string_view key) const {
        const auto found = entries_.find(name(section, key));
        if (found == entries_.end()) {
            return {};
        }
        if (const auto again = conflicts_.find(found->first); again != conflicts_.end()) {
            fail("lines ", found->second.line, " and ", again->second, " give ", key,
                 " different values");
        }
        return found->second.value;
    }

    [[noreturn]] void refuse(std::string_view section, std::string_view key,
                             std::string_view expected) const {
        const auto found = entries_.find(name(section, key));
        require(found != entries_.end(), "the header has no ", key, " under [", section, "]");
        fail("line ", found->second.line, ": ", key, " is ", excerpt(found->second.value),
             "; it must be ", expected);
    }

    // 0 if there is no such entry.
    std::uint64_t count(std::string_view section, std::string_view key) const {
        const auto found = value(section, key);
        const auto number = found.empty() ? 0 : parse_integer(found).value_or(-1);
        if (number < 0 || number > 1'000'000'000'000) {
            refuse(section, key, "a count");
        }
        return static_cast<std::uint64_t>(number);
    }

    // Whether the entry is `other` rather than `usual`, which an absent entry stands for.
    bool differs(std::string_view section, std::string_view key, std::string_view usual,
                 std::string_view other) const {
        const auto found = value(section, key);
        const bool is_other = !other.empty() && equal_ignoring_case(found, other);
        if (!is_other && !found.empty() && !equal_ignoring_case(found, usual)) {
            refuse(section, key, text(usual, other.empty() ? "" : " or ", other));
        }
        return is_other;
    }

private:
    static std::string name(std::string_view section, std::string_view key) {
        return lower(section.substr(0, 32)) + '\n' + lower(key);
    }

    std::string content_;
    std::map<std::string, ini_entry> entries_;
    std::map<std::string, std::size_t> conflicts_;
};

// The file in `folder` with this name, in any letter case as on Windows; or an empty path.
inline std::filesystem::path file_in(const std::filesystem::path& folder, const std::string& name) {
    std::error_code problem;
    if (auto exact = folder / path_from(name); is_regular_file(exact, problem)) {
        return exact;
    }
    for (std::filesystem::directory_iterator each(folder.empty() ? "." : folder, problem), end;
         !problem && each != end; each.increment(problem)) {
        if (equal_ignoring_case(path_text(each->path().filename()), name)) {
            return folder / each->path().filename();
        }
    }
    return {};
}

// The data or marker file that a header names; or an empty path. Only the header's own folder is
// looked in, so that a header cannot reach other files. "$b" stands for the header's base name.
inline std::filesystem::path companion(const std::filesystem::path& header, std::string_view named,
                                       stored_recording& stored) {
    std::string name(named.substr(named.find_last_of("/\\:") + 1));
    const auto stem = path_text(header.stem());
    if (auto found = file_in(header.parent_path(), name); !found.empty()) {
        return found;
    }
    if (const auto at = name.find("$b"); at != std::string::npos) {
        return file_in(header.parent_path(), name.replace(at, 2, stem));
    }
    const auto extension = name.substr((std::min)(name.rfind('.'), name.size()));
    auto renamed = file_in(header.parent_path(), stem + extension);
    if (!renamed.empty()) {
        stored.warn("the header names ", excerpt(name), ", which is not there; ",
                    path_text(renamed.filename()), " was read instead");
    }
    return renamed;
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
