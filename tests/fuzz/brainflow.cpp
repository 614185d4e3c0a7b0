// The text files of BrainFlow.
#include "fuzz.hpp"

#include <myelin/io/brainflow.hpp>

namespace brainflow_fuzz {
using namespace myelin;

void run(std::string_view bytes) {
    static_cast<void>(io::brainflow_reader.recognises(bytes, {}));
    fuzz::check(
        io::detail::parse_brainflow(io::detail::decode_text("a.csv", std::string(bytes), {}), {}));
}

std::vector<std::string> seeds() {
    std::vector<std::string> all;
    for (const int sensors : {2, 12, 29}) {
        auto& file = all.emplace_back();
        for (const int counter : {0, 1, 2, 3, 7}) {
            file += text(counter, ".000000\t");
            for (int i = 0; i < sensors; ++i) {
                file += text(i, ".500000\t");
            }
            file += text("1700000000.0", counter, "0000\t", counter % 2, ".000000\n");
        }
    }
    return all;
}

const fuzz::target target("brainflow", run, seeds);

} // namespace brainflow_fuzz
