// XDF, with its clock offsets.
#include "../io_binary/files.hpp"
#include "fuzz.hpp"

#include <myelin/io/xdf.hpp>

namespace xdf_fuzz {
using namespace myelin;

void run(std::string_view bytes) { fuzz::check(io::read_xdf(fuzz::file(bytes, "a.xdf"))); }

std::vector<std::string> seeds() {
    std::vector<std::string> all;
    for (const double rate : {0.0, 10.0}) {
        binary::xdf_file file;
        file.stream(
            1, "int16", 2, rate,
            "<channels><channel><label>C3</label><unit>mV</unit></channel><channel/></channels>");
        file.stream(2, "string", 1, 0);
        file.stream(3, "int8", 1, 10 - rate);
        for (const double time : {100.0, 101.0, 2.0, 3.0}) {
            file.samples(
                1, {binary::xdf_file::sample(time, "abcd"), binary::xdf_file::sample({}, "efgh")});
            file.samples(3, {binary::xdf_file::sample(time, "a")});
            file.offset(1, time, time > 50 ? 0 : 110);
            file.marker(2, time, "go");
            file.boundary();
        }
        all.push_back(file.bytes);
    }
    return all;
}

const fuzz::target target("xdf", run, seeds);

} // namespace xdf_fuzz
