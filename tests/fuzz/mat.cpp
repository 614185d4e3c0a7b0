// The variables of a MAT 5 file: the check that stands before matio, and the search for a
// recording. The header is fixed, since version 7.3 is parsed by HDF5 alone.
#include "../io_binary/files.hpp"
#include "fuzz.hpp"

#include <myelin/io/mat.hpp>

namespace mat_fuzz {
using namespace myelin;
namespace mat = binary::mat;

void run(std::string_view bytes) {
    const auto path = fuzz::file(mat::file(std::string(bytes)), "a.mat");
    fuzz::check(io::read_mat(path));
    fuzz::check(io::read_mat(path, {.label_column = "y", .time_column = "1"}));
}

std::vector<std::string> seeds() {
    const auto names = mat::strings("", {"C3", "C4"});
    const auto rate = mat::numbers("", {1, 1}, {250});
    return {
        mat::structure("s", {"data", "fs", "clab"}, mat::counting("", {4, 2, 2}) + rate + names) +
            mat::strings("y", {"a", "b"}),
        mat::structure("o", {"data", "sampFreq", "chnames", "marker"},
                       mat::counting("", {3, 2}) + rate + names + mat::counting("", {3, 1})),
        mat::counting("x", {2, 5}) + mat::counting("y", {1, 5}) +
            mat::structure("chanlocs", {"labels"}, mat::string("", "a") + mat::string("", "b"), 2)};
}

const fuzz::target target("mat", run, seeds);

} // namespace mat_fuzz
