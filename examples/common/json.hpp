// Printing JSON, compiled once for all the programs. Bytes that are not UTF-8 become U+FFFD.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <string>

namespace app {

/// The value on one line.
std::string json_line(const nlohmann::ordered_json& value);

/// One object on standard output.
void print_json(const nlohmann::ordered_json& object, int indent = 2);

} // namespace app
