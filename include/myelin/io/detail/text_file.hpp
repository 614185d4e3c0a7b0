// A text file as UTF-8, with what is needed to report on it.
#pragma once

#include <myelin/io/detail/strings.hpp>
#include <myelin/io/file.hpp>
#include <myelin/io/reader.hpp>

#include <bit>
#include <optional>

namespace myelin::inline MYELIN_TARGET::io::detail {

struct text_file {
    std::string name{};
    std::string content{};
    std::string doubt{};  // A warning about the encoding, or nothing.
    bool garbled = false; // It fits neither of the code pages that are known.

    template <Printable... Parts>
    [[noreturn]] void fail_at(std::size_t line, const Parts&... parts) const {
        fail(name, ", line ", line, ": ", parts...);
    }

    // An empty recording that carries the file's own warning.
    recording start_recording(std::string format) const {
        recording result;
        result.format = std::move(format);
        if (!doubt.empty()) {
            result.warn(doubt);
        }
        return result;
    }
};

// Whether UTF-8 is text rather than binary data. NULs at the end are what a crash leaves.
inline bool looks_like_text(std::string_view start) {
    start = trim(start.substr(0, limits::signature_length));
    const auto controls = std::count_if(start.begin(), start.end(), [](char c) {
        return static_cast<unsigned char>(c) < 0x20 && c != '\t' && c != '\x1B' && !is_line_end(c);
    });
    return controls <= 2 || static_cast<std::size_t>(controls) * 32 <= start.size();
}

// Western text has its accented letters far apart. Other scripts, and UTF-8, have them in runs.
inline bool fits_western_code_page(std::string_view bytes) {
    unsigned recent = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const bool high = byte_at(bytes, i) >= 0x80;
        recent = ((recent << 1U) | (high ? 1U : 0U)) & 0x1FU;
        if (high && (std::popcount(recent) >= 4 || utf8_length(bytes.substr(i)) != 0)) {
            return false;
        }
    }
    return true;
}

inline bool fits_turkish_code_page(std::string_view bytes) {
    constexpr std::string_view others = "\xC7\xD6\xDC\xE7\xF6\xFC\xE2\xEE\xFB\xB0\xB5\x92";
    return std::all_of(bytes.begin(), bytes.end(), [&](char c) {
        return (c & 0x80) == 0 || turkish_bytes.find(c) != std::string_view::npos ||
               others.find(c) != std::string_view::npos;
    });
}

// UTF-8 into which a few letters were pasted from a code page. Nothing if it is not mostly UTF-8.
inline std::optional<std::string> mend_mixed_text(std::string_view bytes, bool turkish) {
    std::string out;
    std::size_t proper = 0;
    std::size_t stray = 0;
    while (!bytes.empty() && stray <= proper + 64) {
        const auto length = utf8_length(bytes);
        proper += length > 1 ? 1U : 0U;
        stray += length == 0 ? 1U : 0U;
        out += length == 0 ? from_code_page(bytes.substr(0, 1), turkish)
                           : std::string(bytes.substr(0, length));
        bytes.remove_prefix((std::max)(length, std::size_t{1}));
    }
    return proper > 2 * stray ? std::optional(std::move(out)) : std::nullopt;
}

inline text_file decode_text(std::string name, std::string bytes, encoding given) {
    text_file file{std::move(name), {}, {}};
    const auto from = given == encoding::automatic ? detect_encoding(bytes) : given;
    const bool guessed = given == encoding::automatic && marked_encoding(bytes) == given;
    const bool turkish = from == encoding::windows_1254;
    const bool code_page = guessed && (turkish || from == encoding::windows_1252);
    auto mended = code_page ? mend_mixed_text(bytes, turkish) : std::nullopt;
    if (code_page && (turkish || !fits_western_code_page(bytes))) {
        file.doubt =
            text(mended ? "part of the text" : "the text", " is not UTF-8, and was read as ",
                 turkish ? "Windows-1254 (Turkish)" : "Windows-1252 (Western)",
                 "; if names or labels look wrong, set the encoding option or save the "
                 "file as UTF-8");
    }
    file.garbled = !file.doubt.empty() && !mended && !fits_western_code_page(bytes) &&
                   !fits_turkish_code_page(bytes);
    if (mended) {
        file.content = std::move(*mended);
    } else {
        const bool checked = guessed && from == encoding::utf8;
        file.content = checked ? std::move(bytes) : to_utf8(std::move(bytes), from);
    }
    // The end-of-file mark of DOS, and the zeros that a crash leaves.
    file.content.erase(file.content.find_last_not_of(std::string_view("\x1A\0", 2)) + 1);
    require(!trim(file.content).empty(), file.name, " is empty");
    require(looks_like_text(file.content), file.name, " is not text: it holds binary data");
    return file;
}

inline text_file load_text(const std::filesystem::path& path, encoding given) {
    return decode_text(path_text(path), read_file(path), given);
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
