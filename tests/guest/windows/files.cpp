// Files on Windows, under names that no single code page can spell.
#include <myelin/io.hpp>

#include <support/support.hpp>

namespace windows_files_test {
using namespace myelin;
using namespace myelin::literals;

const std::string name = "Çağrı 脳波";

std::ptrdiff_t files_in(const std::filesystem::path& folder) {
    return std::distance(std::filesystem::directory_iterator(folder), {});
}

TEST_CASE("a file is replaced whole, byte for byte, or not at all") {
    const test::scratch folder;
    const auto path = folder.path() / io::path_from(name);
    CHECK(path.filename().native() == L"\u00C7a\u011Fr\u0131 \u8133\u6CE2");
    CHECK(io::path_text(path.filename()) == name);
    io::write_atomically(path, "old");
    io::write_atomically(path, "a\nb\r\n\x1A!");
    io::atomic_file(path).write("never committed");
    CHECK(io::read_file(path) == "a\nb\r\n\x1A!");
    CHECK(files_in(folder.path()) == 1);
    CHECK(io::detail::open_to_write(path, io::detail::if_present::fail) == nullptr);
    {
        const io::detail::output_file first(folder.path() / "growing");
        CHECK_REFUSED("another recorder", io::detail::output_file(folder.path() / "growing"));
    }

    CHECK_REFUSED(name.c_str(), io::read_file(path / "absent"));
    CHECK_REFUSED("cannot write", io::write_atomically(path / "absent", ""));
    CHECK_REFUSED("it is a folder", io::read_file(folder.path()));
    CHECK_REFUSED("not in UTF-8", io::path_from("caf\xE9"));
}

TEST_CASE("each format is written, found through a manifest, and read back") {
    const test::scratch folder;
    const auto inner = folder.path() / io::path_from(name);
    std::filesystem::create_directory(inner);
    io::recording made;
    made.rate = 100_Hz;
    made.channels = {{"C3", "µV"}, {"C4", "µV"}};
    made.samples = test::noise(200, 2);
    made.events = {{50, 20, "yumruk ğ"}};

    std::string manifest = "file,label\r\n";
    for (const std::string extension : {".csv", ".edf", ".vhdr", ".npy"}) {
        io::write(inner / io::path_from(name + extension), made);
        manifest += text(name, "\\", name, extension, ",rest\r\n");
    }
    const auto entries = io::read_manifest(folder.write("manifest.csv", manifest));
    REQUIRE(entries.size() == 4);
    for (const auto& entry : entries) {
        CAPTURE(io::path_text(entry.file));
        const auto back = io::read(entry.file, {.rate = 100_Hz});
        CHECK(test::error(back.samples, made.samples) < 1e-4); // EDF has 16 bits.
        CHECK((entry.file.extension() == ".npy" || back.events == made.events));
    }
}

} // namespace windows_files_test
