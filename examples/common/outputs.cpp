#include <common/outputs.hpp>

#include <common/terminal.hpp>

#include <myelin/io/read.hpp>

#include <mutex>

namespace app {
namespace {

using namespace myelin;
using io::path_text;

struct input_part {
    std::filesystem::path file;
    std::filesystem::path named; // What the user gave.
};

struct ledger {
    bool watching = false;
    std::mutex guard;
    std::vector<input_part> inputs;
    std::vector<std::filesystem::path> outputs;
};

ledger& files_in_use() {
    static ledger all;
    return all;
}

void require_apart(const std::filesystem::path& output, const input_part& input) {
    if (std::error_code missing; equivalent(output, input.file, missing)) {
        fail("writing ", path_text(output), " would overwrite ",
             input.file == input.named
                 ? "the input, "
                 : path_text(input.file.filename()) + ", which may be part of the input, ",
             path_text(input.named), "; choose another name");
    }
}

void require_writable(const std::filesystem::path& path) {
    for (const auto& input : files_in_use().inputs) {
        require_apart(path, input);
    }
    // Opening a pipe would wait for its reader, and closing it again would send that one away.
    if (std::error_code ignored; !is_other(status(path, ignored))) {
        const io::atomic_file trial(path);
    }
}

} // namespace

void watch_files() { files_in_use().watching = true; }

void note_input(const std::filesystem::path& path) {
    auto& [watching, guard, inputs, outputs] = files_in_use();
    if (std::error_code ignored; !watching || !is_regular_file(path, ignored)) {
        return; // Whatever reads it says why it cannot.
    }
    const std::scoped_lock lock(guard);
    for (const auto& file : io::files_of(path)) {
        inputs.push_back({file, path});
        for (const auto& output : outputs) {
            require_apart(output, inputs.back());
        }
    }
}

void claim_output(const std::filesystem::path& path) {
    const std::scoped_lock lock(files_in_use().guard);
    require_writable(path);
    files_in_use().outputs.push_back(path);
}

std::filesystem::path claim_recording(std::filesystem::path header) {
    require(header.has_filename(), "cannot write ", path_text(header), ": it names no file");
    if (lowered(path_text(header.extension())) != ".vhdr") {
        header += ".vhdr";
    }
    const std::scoped_lock lock(files_in_use().guard);
    require_writable(header);
    for (const char* ending : {".eeg", ".vmrk"}) {
        require_writable(std::filesystem::path(header).replace_extension(ending));
    }
    return header;
}

std::string content_to_replace(const std::filesystem::path& path) {
    std::error_code ignored;
    return is_regular_file(path, ignored) ? io::read_file(path) : "";
}

} // namespace app
