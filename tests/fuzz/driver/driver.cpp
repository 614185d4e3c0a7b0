// One libFuzzer program for all the targets. MYELIN_FUZZ_TARGET picks one, MYELIN_FUZZ_SCRATCH
// names a folder that it may write in, and the target's own seeds go into that folder's "seeds".
#include "../fuzz.hpp"

#include <myelin/io/file.hpp>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <map>

namespace fuzz {
namespace {

struct functions {
    void (*run)(std::string_view) = nullptr;
    std::vector<std::string> (*seeds)() = nullptr;
};

std::map<std::string, functions>& targets() {
    static std::map<std::string, functions> known;
    return known;
}

std::string setting(const char* name) {
    const char* value = std::getenv(name);
    expect(value != nullptr, "start the fuzzer with tests/fuzz/run.sh");
    return value;
}

const functions& chosen() {
    static const auto found = targets().find(setting("MYELIN_FUZZ_TARGET"));
    expect(found != targets().end(), "a target must have the name of its file");
    return found->second;
}

void check_group(const myelin::io::signal_group& group) {
    using myelin::io::is_utf8;
    expect(group.channels.size() == group.samples.channels(), "each column has a channel");
    expect(group.rate.value >= 0 && std::isfinite(group.rate.value), "the rate is finite");
    for (const auto& channel : group.channels) {
        expect(is_utf8(channel.name) && is_utf8(channel.unit), "names and units are UTF-8");
    }
    for (const auto& event : group.events) {
        expect(is_utf8(event.label) && event.length >= 0, "events have a label and a length");
    }
    std::int64_t previous = 0;
    for (const auto& gap : group.gaps) {
        expect(gap.frame >= previous &&
                   static_cast<std::size_t>(gap.frame) <= group.samples.length(),
               "gaps lie in order within the samples");
        previous = gap.frame;
    }
}

} // namespace

target::target(const char* name, void (*run)(std::string_view),
               std::vector<std::string> (*seeds)()) {
    targets()[name] = {run, seeds};
}

const std::filesystem::path& folder() {
    static const std::filesystem::path path = setting("MYELIN_FUZZ_SCRATCH");
    return path;
}

std::filesystem::path file(std::string_view bytes, const std::string& name) {
    auto path = folder() / name;
    try {
        std::filesystem::remove(path); // Emptying a file makes some file systems wait for the disk.
        myelin::io::detail::output_file out(path);
        out.write(bytes);
        out.flush();
    } catch (const myelin::error& problem) {
        expect(false, problem.what());
    }
    return path;
}

void expect(bool condition, const char* what) {
    if (!condition) {
        std::fprintf(stderr, "expected: %s\n", what);
        std::abort();
    }
}

void check(const myelin::io::recording& recording) {
    check_group(recording);
    for (const auto& group : recording.other_groups) {
        check_group(group);
    }
    for (const auto& warning : recording.warnings) {
        expect(myelin::io::is_utf8(warning), "warnings are UTF-8");
    }
}

} // namespace fuzz

extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** /*arguments*/) {
    if (const auto seeds = fuzz::chosen().seeds) {
        std::size_t count = 0;
        for (const auto& seed : seeds()) {
            fuzz::file(seed, myelin::text("seeds/", ++count));
        }
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        fuzz::chosen().run({reinterpret_cast<const char*>(data), size});
    } catch (const myelin::error& refusal) {
        fuzz::expect(*refusal.what() != '\0', "a refusal has a message");
    }
    return 0;
}
