#include <inspect/inspect.hpp>

#include <myelin/io/write.hpp>

namespace inspect {

using namespace myelin;

void convert(survey& found, const std::string& output) {
    for (auto& warning : io::write(io::path_from(output), found.main().signals)) {
        found.warnings.push_back(std::move(warning));
    }
    if (found.groups.size() > 1) {
        found.warnings.push_back(text("only group ", found.chosen + 1, " of ", found.groups.size(),
                                      " is in ", output, "; convert the others with --group"));
    }
}

} // namespace inspect
