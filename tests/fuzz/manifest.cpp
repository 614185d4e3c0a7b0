// Manifests. The files that they name are looked for, and never opened.
#include "fuzz.hpp"

#include <myelin/io/manifest.hpp>

namespace manifest_fuzz {
using namespace myelin;

void run(std::string_view bytes) {
    static_cast<void>(io::is_manifest(fuzz::file(bytes, "manifest.csv")));
    const auto file = io::detail::decode_text("manifest.csv", std::string(bytes), {});
    for (const auto& entry : io::detail::parse_manifest(file, fuzz::folder(), 0)) {
        fuzz::expect(entry.line > 0 && !entry.file.empty(), "an entry has a line and a file");
        fuzz::expect(io::is_utf8(entry.label + entry.group + entry.subject), "its texts are UTF-8");
    }
}

std::vector<std::string> seeds() {
    return {"file,label,group,subject\na.csv,rest,1,S01\n\"b, c.edf\",Rest,2.0,S01\n",
            "Study\r\n\r\nLABEL;File Name;\r\n# note\r\na\xE7\xFDk;x\\a.csv;\r\n",
            "a.csv\tfist\nb.csv\te\xCC\x81\n"};
}

const fuzz::target target("manifest", run, seeds);

} // namespace manifest_fuzz
