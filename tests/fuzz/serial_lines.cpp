// The lines of a serial amplifier.
#include "fuzz.hpp"

#include <myelin/hardware/detail/line_parser.hpp>

namespace serial_lines_fuzz {
using namespace myelin;

void run(std::string_view bytes) {
    hardware::detail::line_parser parser;
    for (std::size_t at = 0; at < bytes.size(); at += 13) {
        parser.feed(bytes.substr(at, 13));
        for (hardware::detail::number_line line; parser.next(line);) {
            fuzz::expect(line.values.empty() || line.values.size() == line.labels.size(),
                         "each value has a label");
            for (const auto& label : line.labels) {
                fuzz::expect(io::is_utf8(label), "labels are UTF-8");
            }
        }
    }
}

std::vector<std::string> seeds() { return {"a,\"b\"\r\n1,2\n# c\nx: 1 y:ovf\r1,5;2\t3\n"}; }

const fuzz::target target("serial_lines", run, seeds);

} // namespace serial_lines_fuzz
