// What the text of one cell means: a number, a clock time, a unit, or a name with a role.
#pragma once

#include <myelin/io/detail/numbers.hpp>
#include <myelin/io/detail/voltage.hpp>

#include <chrono>
#include <cmath>

namespace myelin::inline MYELIN_TARGET::io::detail {

// The place of `word` in a list such as "a|b|c", counted from 0.
inline std::optional<std::size_t> place_in(std::string_view list, std::string_view word) {
    for (std::size_t place = 0;; ++place) {
        const auto end = list.find('|');
        if (list.substr(0, end) == word) {
            return place;
        }
        if (end == std::string_view::npos) {
            return std::nullopt;
        }
        list.remove_prefix(end + 1);
    }
}

// A number with either decimal mark.
inline std::optional<double> cell_number(std::string_view cell) {
    const auto comma = cell.find(',');
    if (comma == std::string_view::npos) {
        return parse_number(cell);
    }
    const bool digit_follows = comma + 1 < cell.size() && is_digit(cell[comma + 1]);
    return digit_follows ? parse_number(cell, ',') : std::nullopt;
}

// "12:00:53.329" as seconds since midnight; after "2019-05-15 " or "2019-05-15T", since 1970.
// A time zone is ignored, since only differences matter.
inline std::optional<double> clock_seconds(std::string_view cell) {
    const auto two_digits = [&](std::size_t at) { return parse_integer(cell.substr(at, 2)); };
    double days = 0;
    if (cell.size() > 11 && cell[4] == cell[7] && !is_digit(cell[4]) &&
        (cell[10] == ' ' || cell[10] == 'T')) {
        const auto year = parse_integer(cell.substr(0, 4));
        if (!year || !two_digits(5) || !two_digits(8)) {
            return std::nullopt;
        }
        const auto date = std::chrono::year(static_cast<int>(*year)) /
                          static_cast<int>(*two_digits(5)) / static_cast<int>(*two_digits(8));
        if (!date.ok()) {
            return std::nullopt;
        }
        days = static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count());
        cell.remove_prefix(11);
        cell = cell.substr(0, cell.find_first_of("Z+-"));
    }
    double total = 0;
    std::size_t colons = 0;
    for (auto colon = cell.find(':'); colon != std::string_view::npos; colon = cell.find(':')) {
        const auto part = parse_integer(cell.substr(0, colon));
        if (!part || !is_digit(cell[0]) || ++colons > 2) {
            return std::nullopt;
        }
        total = (total + static_cast<double>(*part)) * 60;
        cell.remove_prefix(colon + 1);
    }
    const auto last = colons > 0 ? cell_number(cell) : std::nullopt;
    if (!last || std::isnan(*last) || *last < 0 || *last >= 61) {
        return std::nullopt;
    }
    return (days * 86400) + total + *last;
}

// A number, or what was meant for one: "1,234.5", "(2.5)", "1e999". Dates and clock times are not.
inline bool resembles_number(std::string_view cell) {
    if (cell_number(cell)) {
        return true;
    }
    const auto count = [&](char c) { return std::count(cell.begin(), cell.end(), c); };
    const bool date = !cell.empty() && is_digit(cell[0]) && cell.size() <= 10 &&
                      (count('-') == 2 || count('.') == 2) && count(',') == 0;
    return !date && std::any_of(cell.begin(), cell.end(), is_digit) && lower(cell[0]) != 'e' &&
           cell[0] != '\'' &&
           cell.find_first_not_of("0123456789.,;+-eE()'% \t\xC2\xA0\xE2\x80\xAF") ==
               std::string_view::npos;
}

// How many seconds one of this unit is, if it is a time.
inline std::optional<double> seconds_in(std::string_view unit) {
    const auto name = lower(trim(unit));
    if (place_in("s|sec|secs|second|seconds|sn", name)) {
        return 1;
    }
    if (place_in("ms|msec|millis|millisecond|milliseconds", name)) {
        return 1e-3;
    }
    if (place_in("us|\xC2\xB5s|\xCE\xBCs|usec|micros|microsecond|microseconds", name)) {
        return 1e-6;
    }
    if (place_in("ns|nanosecond|nanoseconds", name)) {
        return 1e-9;
    }
    return place_in("min|minutes", name) ? std::optional(60.0) : std::nullopt;
}

inline bool is_unit(std::string_view unit) {
    return microvolts_in(unit) || seconds_in(unit) ||
           place_in("g|mg|kg|n|nm|m|cm|mm|m/s|m/s^2|m/s2|deg|deg/s|rad|rad/s|\xC2\xB0|\xC2\xB0"
                    "c|%|hz|pa|kpa|ohm|kohm|ma|a.u.|au|adc|lsb|count|counts|-",
                    lower(unit));
}

struct column_title {
    std::string name;
    std::string unit;
    bool literal = false; // It began with an apostrophe, so it names a channel whatever it says.
};

// "C3 [any unit]" and "C3 (mV)" hold a unit; "Biceps (left)" does not.
inline column_title parse_title(std::string_view cell) {
    column_title title;
    if (cell.starts_with('\'')) {
        title.literal = cell.size() == 1 || !cell.ends_with('\'');
        cell = cell.substr(1, cell.size() - (title.literal ? 1 : 2));
    }
    if (cell.ends_with(']') || cell.ends_with(')')) {
        const auto open = cell.rfind(cell.back() == ']' ? '[' : '(');
        const auto inside = trim(cell.substr(open + 1, cell.size() - open - 2));
        const bool bracketed = cell.back() == ']' && !parse_integer(inside);
        if (open != std::string_view::npos && open > 0 && (bracketed || is_unit(inside))) {
            title.unit = inside;
            cell = trim(cell.substr(0, open));
        }
    }
    title.name = cell;
    return title;
}

// A name in lower case, without the characters that separate its words. The Turkish forms of the
// letter i count as that letter, since "TIME" and "time" differ by them on a Turkish system.
inline std::string name_key(std::string_view name) {
    std::string key;
    for (std::size_t i = 0; i < name.size(); ++i) {
        if (name.substr(i, 2) == "\xC4\xB0" || name.substr(i, 2) == "\xC4\xB1") {
            key.push_back('i');
            ++i;
        } else if (name.substr(i, 2) == "\xC2\xA0") {
            ++i;
        } else if (std::string_view(" _-.:/#").find(name[i]) == std::string_view::npos) {
            key.push_back(lower(name[i]));
        }
    }
    return key;
}

// Lower is likelier, where several columns have such a name.
inline std::optional<std::size_t> label_rank(std::string_view name) {
    return place_in("label|labels|class|classes|classlabel|gesture|movement|etiket|restimulus|"
                    "stimulus|condition|target|marker|markers|event|events|annotation|trigger",
                    name_key(name));
}

// The unit in a time column's name ("time_ms"), empty if it holds none; nothing for other names.
inline std::optional<std::string> time_name_unit(std::string_view name) {
    auto key = name_key(name);
    if (key == "min" || equal_ignoring_case(name, "TMS")) { // A minimum, and a stimulator.
        return std::nullopt;
    }
    if (place_in("t|ts|times|timestamps|xvalue", key)) {
        return "";
    }
    if (key.size() > 2 ? seconds_in(key).has_value() : key == "ms") {
        return key;
    }
    for (const std::string_view stem : {"timestamp", "elapsedtime", "unixtime", "datetime", "time",
                                        "elapsed", "zaman", "zeit", "temps", "tiempo", "t"}) {
        if (key.starts_with(stem) && (key == stem || seconds_in(key.substr(stem.size())))) {
            return key.substr(stem.size());
        }
    }
    return std::nullopt;
}

inline bool is_counter_name(std::string_view name) {
    return place_in("|index|idx|n|no|row|frame|sample|samples|sampleindex|samplenumber|counter|"
                    "unnamed0",
                    name_key(name))
        .has_value();
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
