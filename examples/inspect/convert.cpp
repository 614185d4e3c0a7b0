#include <inspect/inspect.hpp>

#include <common/files.hpp>
#include <common/terminal.hpp>

#include <myelin/io/write.hpp>

namespace inspect {

using namespace myelin;

void protect_input(const survey& found, const std::string& output) {
    const auto input = io::path_from(found.file);
    const auto same = [](const auto& a, const auto& b) {
        std::error_code missing;
        return std::filesystem::equivalent(a, b, missing);
    };
    std::vector targets{io::path_from(output)};
    const auto ending = app::lowered(io::path_text(targets.front().extension()));
    if (ending == ".vhdr") {
        targets.push_back(io::path_from(output).replace_extension(".eeg"));
        targets.push_back(io::path_from(output).replace_extension(".vmrk"));
    }
    for (const auto& target : targets) {
        require(!same(target, input), "writing ", output, " would overwrite the input, ",
                found.file, "; choose another name");
    }
    if (ending != ".vhdr" || found.format != "BrainVision") {
        return;
    }
    // A header may name any file beside it as its data or its markers.
    for (const auto& neighbour : app::entries_of(absolute(input).parent_path())) {
        for (const auto& target : targets) {
            require(!same(target, neighbour), "writing ", output, " would overwrite ",
                    io::path_text(neighbour.filename()),
                    ", which may be part of the input; choose another name");
        }
    }
}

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
