// GDF 1 and 2, whole and in chunks.
#include "chunks.hpp"

namespace gdf_fuzz {
using namespace myelin;

void run(std::string_view bytes) {
    const auto path = fuzz::file(bytes, "a.gdf");
    const auto whole = io::read_gdf(path);
    if (!io::edf_reader.recognises(bytes, path)) {
        fuzz::check_chunks(whole, path);
    }
}

std::vector<std::string> seeds() {
    return {binary::gdf_file("1.25"), binary::gdf_file("2.10"), binary::gdf_file("2.51")};
}

const fuzz::target target("gdf", run, seeds);

} // namespace gdf_fuzz
