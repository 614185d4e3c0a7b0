#include <support/support.hpp>

#include <speller/profile.hpp>

#include <csignal>
#include <thread>

#include <sys/wait.h>
#include <unistd.h>

namespace profile_test {

spell::settings named(const test::scratch& folder, const std::string& name) {
    return {.profile = name, .profiles = folder / "profiles"};
}

TEST_CASE("a profile keeps its language, its text, its words and its calibrations") {
    const test::scratch folder;
    auto chosen = named(folder, "Çağrı");
    chosen.language = "tr";
    myelin::speller::writing saved;
    {
        spell::profile person(chosen);
        person.screen().add_word("MİYELİN");
        person.screen().press(48);
        person.screen().press(3);
        person.save();
        person.store("p300", {"{\"a\": 1}", "", "at 250 Hz"});
        saved = person.screen().state();
        CHECK_REFUSED("open in another speller", spell::profile(chosen));
    }
    chosen.language = "en";
    CHECK(spell::profile(chosen).screen().text().empty());
    chosen.language = "tr";
    CHECK(spell::profile(chosen).screen().word() == "ç");
    const spell::profile person(named(folder, "Çağrı"));
    CHECK(person.screen().state() == saved);
    CHECK(person.screen().words().weight("miyelin") > 0);
    CHECK(person.calibration("p300")->p300 == "{\"a\": 1}");
    CHECK(!person.calibration("ssvep"));
}

TEST_CASE("a profile's name cannot reach outside its folder") {
    const test::scratch folder;
    const auto outside = (folder / "outside").string();
    for (const std::string name :
         {"", ".", "..", "../outside", "a/b", "..\\outside", outside.c_str(), "C:x", "nul",
          "Com1.txt", "a ", "a\nb", "\xFF"}) {
        CHECK_REFUSED("profile", spell::profile(named(folder, name)));
    }
    CHECK(std::filesystem::is_empty(folder.path()));
}

TEST_CASE("a damaged or newer file is named, and left as it is") {
    const test::scratch folder;
    const auto chosen = named(folder, "a");
    const auto path =
        folder.write("profiles/a/text-en.json", R"({"format": "myelin-speller-text", "ver)");
    CHECK_REFUSED("text-en.json is damaged", spell::profile(chosen));
    CHECK(test::contents(path).ends_with("\"ver"));
    folder.write("profiles/a/text-en.json", R"({"format": "myelin-speller-text", "version": 2})");
    CHECK_REFUSED("it has version 2", spell::profile(chosen));
}

TEST_CASE("the user's word list may be UTF-16, but no code page is guessed") {
    using namespace std::string_view_literals;
    const test::scratch folder;
    auto chosen = named(folder, "a");
    chosen.language = "tr";
    chosen.words = folder.write("legacy.txt", "su\n\xFDl\xFDk\n");
    CHECK_REFUSED("legacy.txt: line 2 is not plain text in UTF-8", spell::profile(chosen));
    CHECK(!exists(folder / "profiles"));
    chosen.words = folder.write("wide.txt", "\xFF\xFE\x31\x01l\0\x31\x01k\0"sv);
    CHECK(spell::profile(chosen).screen().suggestions() == std::vector<std::string>{"ılık"});
}

TEST_CASE("a program that is killed while it saves leaves a whole text, and no lock") {
    const test::scratch folder;
    const auto chosen = named(folder, "a");
    std::size_t known = 0;
    for (int attempt = 0; attempt < 8; ++attempt) {
        std::array<int, 2> saved{};
        REQUIRE(pipe(saved.data()) == 0);
        const auto child = fork();
        REQUIRE(child >= 0);
        if (child == 0) {
            try {
                spell::profile person(chosen);
                do {
                    person.screen().press(0);
                    person.save();
                } while (write(saved[1], "+", 1) == 1);
            } catch (const myelin::error&) {
                _exit(2);
            }
            _exit(1);
        }
        close(saved[1]);
        char sign = 0;
        known += read(saved[0], &sign, 1) == 1 ? 1U : 0U;
        std::this_thread::sleep_for(std::chrono::microseconds(370 * attempt));
        kill(child, SIGKILL);
        int status = 0;
        waitpid(child, &status, 0);
        CHECK(WIFSIGNALED(status));
        while (read(saved[0], &sign, 1) == 1) {
            ++known;
        }
        close(saved[0]);
        const auto word = spell::profile(chosen).screen().word();
        CHECK((word == std::string(known, 'a') || word == std::string(known + 1, 'a')));
        known = word.size();
    }
    CHECK(known >= 8);
}

} // namespace profile_test
