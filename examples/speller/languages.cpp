#include <speller/languages.hpp>

#include <common/terminal.hpp>

#include <myelin/core/error.hpp>

#include <map>

namespace spell {
namespace {

const std::map<std::string_view, language_files>& languages_by_code() {
    static const std::map<std::string_view, language_files> all{
#include <speller_languages.inc>
    };
    return all;
}

} // namespace

std::vector<std::string> shipped_languages() {
    std::vector<std::string> codes;
    codes.reserve(languages_by_code().size());
    for (const auto& each : languages_by_code()) {
        codes.emplace_back(each.first);
    }
    return codes;
}

language_files shipped_language(std::string_view code) {
    const auto found = languages_by_code().find(code);
    myelin::require(found != languages_by_code().end(), "there is no language \"", code,
                    "\"; choose from ", app::joined(shipped_languages()),
                    ", or give your own files with --layout and --words");
    return found->second;
}

} // namespace spell
