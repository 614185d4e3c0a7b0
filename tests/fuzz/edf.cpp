// EDF and BDF, whole and in chunks.
#include "chunks.hpp"

namespace edf_fuzz {
using namespace myelin;

void run(std::string_view bytes) {
    const auto path = fuzz::file(bytes, "a.edf");
    fuzz::check_chunks(io::read_edf(path), path);
    fuzz::check(io::read_edf(path, {.label_column = "last"}));
}

std::vector<std::string> seeds() {
    using binary::edf_file;
    edf_file wide; // Enough signals and samples to be decoded eight at a time.
    wide.signals.assign(9, {"C3", 19});
    return {edf_file{}.bytes(), wide.bytes(),
            edf_file{.signals = {{"C3", 1, "mV"}, {"Status", 2}}, .bdf = true}.bytes(),
            edf_file{.signals = {{"C3"}},
                     .variant = "EDF+D",
                     .annotations = {"+0||$+0.5~2|a|b|", "+1||", "+7.5||$-1|c|"}}
                .bytes(),
            edf_file{.signals = {},
                     .records = 1,
                     .duration = "0",
                     .variant = "EDF+C",
                     .annotations = {"+0||$+3|a|"}}
                .bytes()};
}

const fuzz::target target("edf", run, seeds);

} // namespace edf_fuzz
