// The flags of page.hpp and study.hpp.
#include <common/page.hpp>
#include <common/study.hpp>

#include <CLI/CLI.hpp>

#include <charconv>

namespace app {
namespace {

bool parse_count(std::string_view digits, std::size_t& count) {
    const auto [end, problem] =
        std::from_chars(digits.data(), digits.data() + digits.size(), count);
    return problem == std::errc{} && end == digits.data() + digits.size();
}

} // namespace

void add_report_flag(CLI::App& verb, std::string& path) {
    const auto objection = [](const std::string& name) -> std::string {
        auto ending = name.substr(std::min(name.rfind('.'), name.size()));
        for (char& c : ending) {
            c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
        }
        return ending == ".html" || ending == ".htm" ? "" : "\"" + name + "\" must end in .html";
    };
    verb.add_option("--report", path, "Write one self-contained page with plots")
        ->type_name("FILE.html")
        ->check(objection);
}

void add_study_flags(CLI::App& verb, study_settings& settings) {
    const auto choose = [&settings](const std::string& word) {
        const std::string_view both = word;
        const auto slash = both.find('/');
        if (slash == std::string::npos || !parse_count(both.substr(0, slash), settings.shard) ||
            !parse_count(both.substr(slash + 1), settings.shards) || settings.shards == 0 ||
            settings.shard > settings.shards) {
            throw CLI::ValidationError("--shard", "\"" + word + "\" is not I/N with I from 1 to N");
        }
    };
    const auto named = [](const std::string& name) {
        return std::string(name.empty() ? "the folder has no name" : "");
    };
    auto* parts =
        verb.add_option("--parts", settings.parts, "Keep finished cells here, and resume from them")
            ->type_name("FOLDER")
            ->check(named);
    auto* shard = verb.add_option_function<std::string>(
                          "--shard", choose, "Compute only the Ith of N shares, into --parts")
                      ->type_name("I/N")
                      ->needs(parts);
    auto* merge = verb.add_flag("--merge", settings.merge, "Join the parts into the whole result")
                      ->needs(parts)
                      ->excludes(shard);
    for (auto* flag : {parts, shard, merge}) {
        flag->group("Spreading over machines");
    }
}

} // namespace app
