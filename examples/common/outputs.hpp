// Keeps a program from writing over what it reads, by any name or link. Each input is noted as it
// is opened and each output claimed before the work starts; whichever comes second is refused.
#pragma once

#include <filesystem>
#include <string>

namespace app {

/// Starts keeping the inputs, for the rest of the process, which is one command.
void watch_files();

/// Notes a file that is read, with the other files of its recording. It need not exist.
void note_input(const std::filesystem::path& path);

/// Refuses a file that is an input or cannot be written. It changes nothing.
void claim_output(const std::filesystem::path& path);

/// The same for the three files of a BrainVision recording, whose inputs must have been noted. The
/// program may read it afterwards. Gives the header's path, which ends in ".vhdr".
std::filesystem::path claim_recording(std::filesystem::path header);

/// The content of a file that an output would replace, or nothing.
std::string content_to_replace(const std::filesystem::path& path);

} // namespace app
