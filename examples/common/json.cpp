#include <common/json.hpp>

#include <common/terminal.hpp>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cstdio>

namespace app {

std::string json_line(const nlohmann::ordered_json& value) {
    return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

void print_json(const nlohmann::ordered_json& object, int indent) {
    // JSON leaves some control characters as they are, and it may be shown in a terminal too.
    const auto escape = [](char32_t code) {
        return code == '\n' ? std::string("\n") : fmt::format("\\u{:04x}", std::uint32_t{code});
    };
    const auto dumped = object.dump(indent, ' ', false, nlohmann::json::error_handler_t::replace);
    std::puts(without_controls(dumped, escape).c_str());
}

} // namespace app
