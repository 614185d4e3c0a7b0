#include <speller/profile.hpp>

#include <speller/languages.hpp>
#include <speller/letters.hpp>
#include <speller/profile_file.hpp>

#include <common/terminal.hpp>

#include <fmt/chrono.h>

#include <cstdlib>

#ifdef _WIN32
#include <share.h>
#else
#include <sys/file.h>
#endif

namespace spell {
namespace {

using myelin::io::path_text;

std::filesystem::path environment_path(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

// Windows opens a device for these names, whatever follows a dot.
bool names_a_device(std::string_view name) {
    const auto stem = in_lower_case(name.substr(0, name.find('.')));
    return stem == "con" || stem == "prn" || stem == "aux" || stem == "nul" ||
           (stem.size() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")) &&
            stem[3] >= '0' && stem[3] <= '9');
}

void make_folder(const std::filesystem::path& path) {
    std::error_code problem;
    std::filesystem::create_directories(path, problem);
    myelin::require(!problem, "cannot make the folder ", path_text(path), ": ", problem.message());
}

// Parses the user's file, or else the shipped text. No code page is guessed: a wrong guess would
// give other letters.
template <class Parse>
auto parse_language_file(const std::string& file, std::string_view shipped, const Parse& parse) {
    namespace io = myelin::io;
    if (file.empty()) {
        return parse(shipped);
    }
    const auto bytes = io::read_file(io::path_from(file));
    const auto found = io::detect_encoding(bytes);
    const bool legacy = found == io::encoding::windows_1252 || found == io::encoding::windows_1254;
    try {
        return parse(legacy ? bytes : io::to_utf8(bytes));
    } catch (const myelin::error& fault) {
        myelin::fail("cannot use ", file, ": ", fault.what());
    }
}

myelin::speller::easy_screen open_screen(const settings& chosen, const std::string& language,
                                         myelin::speller::writing state) {
    using namespace myelin::speller;
    const auto shipped = shipped_language(language);
    auto keys = parse_language_file(chosen.layout, shipped.layout, key_layout::parse);
    auto words = parse_language_file(chosen.words, shipped.words, [&](std::string_view source) {
        return lexicon::parse(source, keys);
    });
    if (const auto& unusable = words.left_out(); !unusable.empty()) {
        app::tell(app::printable(myelin::text(
            "warning: words that the layout cannot type were left out: ", unusable.size(),
            ", such as \"", unusable.front(), "\"")));
    }
    return {std::move(keys), std::move(words), std::move(state)};
}

myelin::speller::writing read_writing(const std::filesystem::path& path) {
    myelin::speller::writing state;
    if (exists(path)) {
        read_document(path, "myelin-speller-text", [&](const nlohmann::json& content) {
            for (const auto& each : content.at("sentence")) {
                state.sentence.push_back({each.at("word").get<std::string>(),
                                          each.at("typed").get<std::string>(),
                                          each.at("learned").get<bool>()});
                myelin::require(!state.sentence.back().word.empty(), "it holds an empty word");
            }
            content.at("word").get_to(state.word);
            content.at("learned").get_to(state.learned);
            std::erase(state.learned, "");
        });
    }
    return state;
}

} // namespace

// The system drops the lock when the program ends, however it ends.
class profile::lock {
public:
    lock(const std::filesystem::path& path, const std::string& name) {
#ifdef _WIN32
        file_.reset(_wfsopen(path.c_str(), L"a", _SH_DENYRW));
        const bool taken = !file_ && errno == EACCES;
#else
        file_.reset(std::fopen(path.c_str(), "ae"));
        const bool taken =
            file_ && flock(fileno(file_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
#endif
        const auto reason = std::generic_category().message(errno);
        myelin::require(!taken, "the profile \"", name,
                        "\" is open in another speller; close that first");
        myelin::require(file_ != nullptr, "cannot write ", path_text(path), ": ", reason);
    }

private:
    struct closer {
        void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
    };
    std::unique_ptr<std::FILE, closer> file_;
};

std::filesystem::path profiles_folder(const std::string& chosen) {
    if (!chosen.empty()) {
        return myelin::io::path_from(chosen);
    }
    if (auto named = environment_path("MYELIN_PROFILES"); !named.empty()) {
        return named;
    }
    for (const auto* variable : {"XDG_DATA_HOME", "APPDATA"}) {
        if (const auto data = environment_path(variable); !data.empty()) {
            return data / "myelin" / "profiles";
        }
    }
    const auto home = environment_path("HOME");
    myelin::require(!home.empty(), "there is no home folder to keep profiles in; give --profiles");
    return home / ".local" / "share" / "myelin" / "profiles";
}

void check_profile_name(std::string_view name) {
    const bool control = std::any_of(name.begin(), name.end(), [](char c) {
        return static_cast<unsigned char>(c) < 0x20 || c == 0x7F;
    });
    myelin::require(!name.empty() && name.size() <= 100 && !control && myelin::io::is_utf8(name),
                    "a profile's name must be from 1 to 100 bytes of plain text");
    const auto at_edge = [&](char c) { return name.front() == c || name.back() == c; };
    myelin::require(name.find_first_of("/\\:*?\"<>|") == std::string_view::npos && !at_edge('.') &&
                        !at_edge(' '),
                    "\"", name,
                    "\" cannot name a profile: it must not hold / \\ : * ? \" < > |, nor start or "
                    "end with a dot or a space");
    myelin::require(!names_a_device(name), "\"", name,
                    "\" cannot name a profile: Windows keeps it for a device");
}

profile::profile(const settings& chosen) : name_(chosen.profile), language_(chosen.language) {
    check_profile_name(name_);
    folder_ = profiles_folder(chosen.profiles) / myelin::io::path_from(name_);
    const auto index = folder_ / "profile.json";
    if (exists(index)) {
        read_document(index, "myelin-speller-profile", [&](const nlohmann::json& content) {
            language_ = language_.empty() ? content.at("language").get<std::string>() : language_;
        });
    }
    language_ = language_.empty() ? "en" : language_;
    const auto blank = open_screen(chosen, language_, {}); // A bad file leaves no profile behind.
    if (!exists(folder_)) {
        make_folder(folder_);
        std::error_code ignored; // Not every file system has permissions.
        permissions(folder_, std::filesystem::perms::owner_all, ignored);
    }
    lock_ = std::make_unique<lock>(folder_ / "lock", name_);
    screen_.emplace(blank.keys(), blank.words(),
                    read_writing(folder_ / ("text-" + language_ + ".json")));
    write_document(index, "myelin-speller-profile", {{"language", language_}});
}

profile::~profile() = default;

void profile::save() const {
    const auto& state = screen_->state();
    nlohmann::json content;
    content["sentence"] = nlohmann::json::array();
    for (const auto& each : state.sentence) {
        content["sentence"].push_back(
            {{"word", each.word}, {"typed", each.typed}, {"learned", each.learned}});
    }
    content["word"] = state.word;
    content["learned"] = state.learned;
    write_document(folder_ / ("text-" + language_ + ".json"), "myelin-speller-text",
                   std::move(content));
}

void profile::add_to_history(const std::string& line) const {
    const auto path = folder_ / "history.txt";
    myelin::io::write_atomically(path,
                                 (exists(path) ? myelin::io::read_file(path) : "") + line + "\n");
}

std::optional<stored_calibration> profile::calibration(const std::string& kind) const {
    const auto path = folder_ / ("calibration-" + kind + ".json");
    if (!exists(path)) {
        return std::nullopt;
    }
    stored_calibration found;
    read_document(path, "myelin-speller-calibration", [&](const nlohmann::json& content) {
        content.at("p300").get_to(found.p300);
        content.at("ssvep").get_to(found.ssvep);
        content.at("conditions").get_to(found.conditions);
    });
    return found;
}

void profile::store(const std::string& kind, const stored_calibration& fitted) const {
    write_document(
        folder_ / ("calibration-" + kind + ".json"), "myelin-speller-calibration",
        {{"p300", fitted.p300}, {"ssvep", fitted.ssvep}, {"conditions", fitted.conditions}});
}

std::filesystem::path profile::new_recording() const {
    const auto recordings = folder_ / "recordings";
    make_folder(recordings);
    const auto now = fmt::format("{:%Y-%m-%d-%H%M%S}", fmt::gmtime(std::time(nullptr)));
    auto path = recordings / (now + ".vhdr");
    for (int again = 2; exists(path); ++again) {
        path = recordings / myelin::text(now, "-", again, ".vhdr");
    }
    return path;
}

} // namespace spell
