// `fmt::format`, with the formatting itself compiled once for all the programs.
#pragma once

#include <fmt/format.h>

#include <string>

namespace app {

std::string format_arguments(fmt::string_view pattern, fmt::format_args arguments);

template <class... Values>
std::string formatted(fmt::format_string<const Values&...> pattern, const Values&... values) {
#if FMT_VERSION >= 100000
    return format_arguments(pattern.get(), fmt::make_format_args(values...));
#else
    return format_arguments(fmt::string_view(pattern), fmt::make_format_args(values...));
#endif
}

} // namespace app
