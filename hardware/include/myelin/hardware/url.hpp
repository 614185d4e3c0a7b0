// The names of devices: `scheme:target?key=value&key=value`, with or without "//".
//
// The target is taken as it is written, so any path can stand there. A value may hold %XX escapes.
#pragma once

#include <myelin/io/detail/numbers.hpp>

#include <cmath>
#include <utility>

namespace myelin::inline MYELIN_TARGET::hardware {

/// A device's name, taken apart. It remembers which options were asked for, to refuse the others.
class url {
public:
    /// Refuses an option that is malformed or given twice.
    explicit url(std::string_view whole) : whole_(io::detail::trim(whole)) {
        std::string_view rest = whole_;
        const auto end = (std::min)(rest.find_first_of(":?"), rest.size());
        scheme_ = io::detail::lower(rest.substr(0, end));
        rest.remove_prefix(end);
        rest.remove_prefix(rest.starts_with("://") ? 3 : rest.starts_with(':') ? 1 : 0);
        const auto mark = rest.rfind('?');
        if (mark != std::string_view::npos && rest.find('=', mark) != std::string_view::npos) {
            add_options(rest.substr(mark + 1));
            rest = rest.substr(0, mark);
        }
        if ((scheme_ == "lsl" || scheme_ == "simulator") &&
            rest.find('=') != std::string_view::npos) {
            add_options(std::exchange(rest, {}));
        }
        target_ = rest;
    }

    /// A text as an option's value.
    static std::string escaped(std::string_view value) {
        std::string out;
        for (const char each : value) {
            out += each == '%'   ? "%25"
                   : each == '&' ? "%26"
                   : each == '?' ? "%3F"
                   : each == ' ' ? "%20"
                                 : std::string(1, each);
        }
        return out;
    }

    /// The text that it was made from.
    const std::string& whole() const { return whole_; }
    const std::string& scheme() const { return scheme_; } ///< In lower case.
    /// What stands between the scheme and the options.
    const std::string& target() const { return target_; }

    /// An option's text.
    std::string word(const std::string& key, const std::string& otherwise = {}) {
        if (std::find(asked_.begin(), asked_.end(), key) == asked_.end()) {
            asked_.push_back(key);
        }
        const auto* found = find(key);
        return found != nullptr ? *found : otherwise;
    }

    /// An option's comma-separated words.
    std::vector<std::string> list(const std::string& key) {
        std::vector<std::string> words;
        if (const auto all = word(key); !all.empty()) {
            for (const auto each : io::detail::split(all, ',')) {
                words.emplace_back(io::detail::trim(each));
            }
        }
        return words;
    }

    /// An option's number, which must lie from `least` to `most`.
    double number(const std::string& key, double otherwise, double least, double most) {
        const auto given = word(key);
        const auto value = io::detail::parse_number(given).value_or(std::nan(""));
        require(find(key) == nullptr || (value >= least && value <= most), whole_, ": ", key,
                " is \"", given, "\"; it must be a number from ", least, " to ", most);
        return find(key) == nullptr ? otherwise : value;
    }

    /// Likewise for a whole number.
    std::size_t count(const std::string& key, std::size_t otherwise, std::size_t least,
                      std::size_t most) {
        const double value = number(key, static_cast<double>(otherwise), static_cast<double>(least),
                                    static_cast<double>(most));
        require(value == std::floor(value), whole_, ": ", key, " must be a whole number");
        return static_cast<std::size_t>(value);
    }

    /// An option that is yes or no.
    bool flag(const std::string& key) {
        const auto given = io::detail::lower(word(key, "no"));
        const bool yes = given == "yes" || given == "true" || given == "1";
        require(yes || given == "no" || given == "false" || given == "0", whole_, ": ", key,
                " must be yes or no");
        return yes;
    }

    /// The target as HOST:PORT. Either may be left out; the host is then this machine.
    std::pair<std::string, std::uint16_t> endpoint(std::uint16_t usual_port) const {
        std::string_view host = target_;
        host.remove_suffix(host.ends_with('/') ? 1 : 0);
        std::int64_t port = usual_port;
        if (const auto colon = host.rfind(':');
            colon != std::string_view::npos && !host.ends_with(']')) {
            port = io::detail::parse_integer(host.substr(colon + 1)).value_or(0);
            host = host.substr(0, colon);
        }
        require(port >= 1 && port <= 65535, whole_, ": the port must be a number from 1 to 65535");
        if (host.starts_with('[') && host.ends_with(']')) {
            host = host.substr(1, host.size() - 2);
        }
        return {std::string(host.empty() ? "127.0.0.1" : host), static_cast<std::uint16_t>(port)};
    }

    /// Refuses any option that has not been asked for.
    void refuse_others() const {
        std::string known;
        for (const auto& key : asked_) {
            known += (known.empty() ? "" : ", ") + key;
        }
        for (const auto& option : options_) {
            require(std::find(asked_.begin(), asked_.end(), option.first) != asked_.end(), whole_,
                    ": there is no option \"", option.first, "\"; ", scheme_, " takes ",
                    known.empty() ? "none" : known);
        }
    }

private:
    const std::string* find(const std::string& key) const {
        const auto found = std::find_if(options_.begin(), options_.end(),
                                        [&](const auto& option) { return option.first == key; });
        return found == options_.end() ? nullptr : &found->second;
    }

    static std::string unescaped(std::string_view value) {
        std::string out;
        for (std::size_t i = 0; i < value.size(); ++i) {
            unsigned code = 0;
            const bool escape = value[i] == '%' && i + 2 < value.size() &&
                                std::from_chars(&value[i + 1], &value[i + 2] + 1, code, 16).ptr ==
                                    &value[i + 2] + 1;
            out += escape ? static_cast<char>(code) : value[i];
            i += escape ? 2 : 0;
        }
        return out;
    }

    void add_options(std::string_view query) {
        for (const auto option : io::detail::split(query, '&')) {
            const auto equals = option.find('=');
            require(equals != std::string_view::npos, whole_, ": \"", option,
                    "\" is not KEY=VALUE");
            auto key = io::detail::lower(option.substr(0, equals));
            std::replace(key.begin(), key.end(), '-', '_'); // As the programs' flags spell it.
            require(find(key) == nullptr, whole_, ": ", key, " is given twice");
            options_.emplace_back(std::move(key), unescaped(option.substr(equals + 1)));
        }
    }

    std::string whole_;
    std::string scheme_;
    std::string target_;
    std::vector<std::pair<std::string, std::string>> options_;
    std::vector<std::string> asked_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware
