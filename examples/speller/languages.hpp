// The layouts and word lists in languages/, which the build puts into the program.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace spell {

/// The text of a language's two files.
struct language_files {
    std::string_view layout;
    std::string_view words;
};

/// "en", "tr".
std::vector<std::string> shipped_languages();

/// Throws, naming the languages, if there is none with that code.
language_files shipped_language(std::string_view code);

} // namespace spell
