// The quick reading of a number must give the bits that the plain one gives.
#include "fuzz.hpp"

#include <myelin/io/detail/scan_number.hpp>

namespace number_fuzz {
using namespace myelin::io::detail;

void run(std::string_view bytes) {
    const std::string text(bytes);
    for (const char mark : {'.', ','}) {
        double value = 0;
        if (const char* end = scan_number(text.c_str(), text.c_str() + text.size(), mark, value)) {
            const auto exact = parse_number({text.c_str(), end}, mark);
            fuzz::expect(exact && std::bit_cast<std::uint64_t>(*exact) ==
                                      std::bit_cast<std::uint64_t>(value),
                         "both ways give the same number");
        }
    }
}

std::vector<std::string> seeds() {
    return {"-12.5", "+9007199254740993", "1,25e-22",
            "0.000000000000000000001234567890123456789E+30"};
}

const fuzz::target target("number", run, seeds);

} // namespace number_fuzz
