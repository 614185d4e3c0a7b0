// Delimited text, with options taken from the first byte.
#include "fuzz.hpp"

#include <myelin/io/delimited.hpp>

namespace delimited_fuzz {
using namespace myelin;

io::read_options options_from(unsigned bits) {
    io::read_options options;
    options.delimiter = std::array{'\0', '\0', ',', ' '}[bits & 3U];
    options.decimal_mark = (bits & 4U) != 0 ? ',' : '\0';
    options.label_column = (bits & 8U) != 0 ? "last" : "";
    options.time_column = (bits & 16U) != 0 ? "1" : "";
    options.header = (bits & 32U) != 0 ? std::optional((bits & 64U) != 0) : std::nullopt;
    options.rate = {(bits & 128U) != 0 ? 100.0 : 0.0};
    return options;
}

io::recording parse(std::string bytes, const io::read_options& options) {
    return io::detail::parse_delimited(io::detail::decode_text("a.csv", std::move(bytes), {}),
                                       options);
}

void run(std::string_view bytes) {
    if (bytes.empty()) {
        return;
    }
    const auto table =
        parse(std::string(bytes.substr(1)), options_from(static_cast<unsigned char>(bytes[0])));
    fuzz::check(table);
    fuzz::expect(!table.samples.empty(), "a table has a row");
    for (const auto& event : table.events) {
        fuzz::expect(static_cast<std::size_t>(event.frame) < table.samples.length(),
                     "events lie within the samples");
    }
}

std::vector<std::string> seeds() {
    std::vector<std::string> all;
    for (const char* table : {
             "1,2,3\n-4,5,6\n7,8,9\n",
             ("time (ms),C3 [mV],label\r\n0,1.5,rest\r\n4,-2e-3,Rest\r\n8,NaN,\"open, "
              "\"\"hand\"\"\"\r\n20,1,'=1\r\n"),
             "\xEF\xBB\xBFsep=;\nSample rate: 1 kHz\n\na;b;\nuV;mV;\n1,5;2,25;\n3;4;\n;;\n",
             "# t a b\n 0.00  1.0\t2.0\n 0.01  3.0\t4.0\n 0.02 1.000000000000000001e+00 5",
             "stamp\tx\tg\xFCl\xFD\n2020-01-31 23:59:59.5\t1,234\ta\n2020-02-01 00:00:00\t2,5\tb\n",
             ",0,1,event,event frames\n0,1.5,2,go,3\n1,2.5,3,,\n",
             "12,5\n0,05\n",
         }) {
        all.push_back(std::string(1, '\0') + table);
    }
    all.emplace_back("\0\xFF\xFE"
                     "a\0\t\0b\0\n\0"
                     "1\0\t\0"
                     "2\0\n\0",
                     19);
    return all;
}

const fuzz::target target("delimited", run, seeds);

} // namespace delimited_fuzz
