// NPY files, as recordings and as arrays.
#include "fuzz.hpp"

#include <myelin/io/npy.hpp>

namespace npy_fuzz {
using namespace myelin;

void run(std::string_view bytes) {
    const auto path = fuzz::file(bytes, "a.npy");
    fuzz::check(io::read_npy(path));
    const auto array = io::read_npy_array(path);
    fuzz::expect(array.at({0}).size() * array.shape[0] == array.values.size(),
                 "the values fill the shape");
    fuzz::check(io::read_npy(path, {.channel_axis = 0}));
}

std::vector<std::string> seeds() {
    const auto path = fuzz::folder() / "seed.npy";
    std::vector<std::string> all;
    for (const std::vector<std::size_t>& shape :
         {std::vector<std::size_t>{12}, {4, 3}, {2, 2, 3}}) {
        io::write_npy_array(path, {shape, std::vector(12, 1.5)});
        auto bytes = all.emplace_back(io::read_file(path));
        bytes.replace(bytes.find("<f8"), 3, ">f2");
        all.push_back(bytes.replace(bytes.find("False"), 5, "True "));
    }
    return all;
}

const fuzz::target target("npy", run, seeds);

} // namespace npy_fuzz
