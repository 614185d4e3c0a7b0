// liblsl's configuration files, by the rules of its version 1.17.7. liblsl discards a whole file
// for one fault and then searches the site, so each file is checked here before liblsl sees it.
#pragma once

#include <myelin/io/detail/numbers.hpp>
#include <myelin/io/encoding.hpp>

#include <map>

namespace myelin::inline MYELIN_TARGET::hardware::detail {

inline bool is_ipv4_address(std::string_view address) {
    const auto parts = io::detail::split(address, '.');
    return parts.size() == 4 && std::all_of(parts.begin(), parts.end(), [](std::string_view part) {
               const auto number = io::detail::parse_integer(part).value_or(-1);
               return number >= 0 && number < 256 && text(number) == part;
           });
}

inline bool is_ipv6_address(std::string_view address) {
    address = address.substr(0, address.find('%'));
    const auto gap = address.find("::");
    const bool shortened = gap != std::string_view::npos;
    std::size_t groups = 0;
    for (const auto half : {address.substr(0, gap), shortened ? address.substr(gap + 2) : ""}) {
        for (const auto part : io::detail::split(half, ':')) {
            const bool last = part.data() + part.size() == address.data() + address.size();
            if (last && is_ipv4_address(part)) {
                groups += 2;
            } else if (!part.empty() && part.size() <= 4 &&
                       part.find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos) {
                ++groups;
            } else if (!half.empty()) {
                return false;
            }
        }
    }
    return shortened ? groups < 8 : groups == 8;
}

class lsl_configuration {
public:
    lsl_configuration() = default;

    // Throws for whatever would make liblsl discard the file, or overlook its lines.
    explicit lsl_configuration(std::string_view content) {
        require(!content.starts_with("\xEF\xBB\xBF") && !content.starts_with("\xFF\xFE") &&
                    !content.starts_with("\xFE\xFF"),
                "it starts with a byte-order mark; save it as ASCII, or as UTF-8 without one");
        std::string section;
        std::size_t number = 0;
        for (const auto line : io::detail::split(content, '\n')) {
            add_line(line, ++number, section);
        }
        check_values();
    }

    // `key` is "section.Name".
    std::string value(const std::string& key, const std::string& usual = {}) const {
        const auto found = values_.find(key);
        return found == values_.end() ? usual : found->second;
    }

    // The same session, ports, tuning and log, with discovery kept to this machine.
    std::string on_loopback() const {
        std::map<std::string, std::string> all{{"ports.IPv6", "disable"},
                                               {"multicast.ResolveScope", "machine"},
                                               {"multicast.ListenAddress", "127.0.0.1"},
                                               {"multicast.MachineAddresses", "{127.0.0.1}"},
                                               {"lab.KnownPeers", "{127.0.0.1}"},
                                               {"log.level", value("log.level", "-3")}};
        std::string content;
        for (const std::string section : {"ports.", "multicast.", "lab.", "tuning.", "log."}) {
            for (const auto& each : values_) {
                if (section != "multicast." && each.first.starts_with(section) &&
                    is_name(std::string_view(each.first).substr(section.size()))) {
                    all.insert(each);
                }
            }
            content += text("[", section.substr(0, section.size() - 1), "]\n");
            for (const auto& [key, setting] : all) {
                if (key.starts_with(section)) {
                    content += text(key.substr(section.size()), " = ", setting, "\n");
                }
            }
        }
        return content;
    }

private:
    // All of liblsl's are. Any other could be read differently once it is written out again.
    static bool is_name(std::string_view name) {
        return !name.empty() && std::all_of(name.begin(), name.end(), [](char c) {
            return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
        });
    }

    // Unlike `io::detail::trim`, this takes only what liblsl does for a blank.
    static std::string_view bare(std::string_view words) {
        words.remove_prefix((std::min)(words.find_first_not_of(" \t\r"), words.size()));
        return words.substr(0, words.find_last_not_of(" \t\r") + 1);
    }

    static std::string shown(std::string_view words) {
        return io::detail::excerpt(io::to_utf8(std::string(words)));
    }

    void add_line(std::string_view line, std::size_t number, std::string& section) {
        const auto words = bare(line);
        const auto expect = [&](bool holds, const char* fault) {
            if (!holds) {
                fail("line ", number, ", ", shown(words), ", ", fault);
            }
        };
        expect(words.find('\r') == std::string_view::npos, "ends in CR alone, and needs LF");
        expect(words.find('\0') == std::string_view::npos, "holds a NUL; save the file as ASCII");
        if (words.empty() || line.starts_with(';')) {
            return;
        }
        if (line.starts_with('[')) {
            const auto end = line.find(']');
            expect(end != std::string_view::npos, "has no closing ]");
            section = text(line.substr(1, end - 1), ".");
            return;
        }
        const auto equals = words.find('=');
        const bool comment = words.starts_with('#') || words.starts_with(';');
        const auto key = bare(words.substr(0, equals));
        const auto setting = equals == std::string_view::npos ? "" : bare(words.substr(equals + 1));
        const bool whole = !key.empty() && !setting.empty();
        const bool added = whole && values_.emplace(section + std::string(key), setting).second;
        expect(added || !comment, "is no comment to liblsl; a comment has ; in the first column");
        expect(whole, "is neither NAME = VALUE, nor [SECTION] from the first column");
        expect(added, "sets a name for the second time");
    }

    // The place of the value among `choices`.
    std::size_t choice(const std::string& key, const std::string& usual,
                       const std::vector<std::string>& choices) const {
        const auto chosen = value(key, usual);
        const auto found = std::find(choices.begin(), choices.end(), chosen);
        std::string all;
        for (const auto& each : choices) {
            all += ", " + each;
        }
        require(found != choices.end(), key, " is ", shown(chosen), ", but must be one of",
                all.substr(1));
        return static_cast<std::size_t>(found - choices.begin());
    }

    // How many addresses the set {A, B} holds. To liblsl, anything else is an empty set.
    std::size_t check_addresses(const std::string& key) const {
        const auto set = value(key);
        if (!set.starts_with('{') || !set.ends_with('}')) {
            return 0;
        }
        std::size_t count = 0;
        for (const auto each :
             io::detail::split(std::string_view(set).substr(1, set.size() - 2), ',')) {
            const auto address = bare(each);
            require(address.empty() || is_ipv4_address(address) || is_ipv6_address(address), key,
                    " holds ", shown(address), ", which is not an IP address");
            count += address.empty() ? 0U : 1U;
        }
        return count;
    }

    void check_values() const {
        const auto level = value("log.level", "0");
        const auto digits = level.substr(0, level.find_first_not_of("0123456789", 1));
        const auto number = io::detail::parse_integer(digits).value_or(digits.size() > 9 ? 10 : 0);
        require(number >= -3 && number <= 9, "log.level is ", shown(level),
                ", but must be from -3 to 9");
        choice("ports.IPv6", "allow",
               {"disable", "disabled", "allow", "allowed", "force", "forced"});
        const auto scope = choice("multicast.ResolveScope", "site",
                                  {"machine", "link", "site", "organization", "global"});
        check_addresses("multicast.Interfaces");
        if (check_addresses("multicast.AddressesOverride") > 0) {
            return;
        }
        constexpr std::array scopes{"Machine", "Link", "Site", "Organization", "Global"};
        for (std::size_t i = 0; i <= scope; ++i) {
            check_addresses(text("multicast.", scopes[i], "Addresses"));
        }
        const auto group = value("multicast.IPv6MulticastGroup", ":1");
        require(scope == 0 || is_ipv6_address("FF02:" + group), "multicast.IPv6MulticastGroup is ",
                shown(group), ", which does not end an IPv6 address");
    }

    std::map<std::string, std::string> values_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware::detail
