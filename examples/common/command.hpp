// Declaring a program's verbs and flags. CLI11 does the parsing, and only command.cpp includes it,
// since it is slow to compile.
#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace CLI {
class App;
class Option;
}

namespace app {

/// Wrong usage, which ends a program with the status 2.
class usage_error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The numbers that a flag takes.
struct range {
    double least = 0;
    double most = HUGE_VAL;
    bool above = false; ///< Whether `least` itself is refused.

    bool holds(double value) const {
        return std::isfinite(value) && (above ? value > least : value >= least) && value <= most;
    }
};

inline constexpr range positive{.above = true};
inline constexpr range not_negative{};

/// The number that a word spells, or else a `usage_error`.
double number_in(const std::string& word, range allowed);
std::uint64_t count_in(const std::string& word, range allowed);

/// A flag that has been declared. Each call gives it back, so that they can be chained.
class flag {
public:
    explicit flag(CLI::Option* option) : option_(option) {}

    flag required() const;
    flag needs(flag other) const;
    flag excludes(flag other) const;
    flag one_of(const std::vector<std::string>& words) const;
    /// The value is a file's name with one of these endings, in any letter case.
    flag ending_in(const std::vector<std::string>& endings) const;
    /// The default that the help shows.
    flag by_default(const std::string& value) const;

    /// Whether the user gave it.
    bool given() const;

private:
    CLI::Option* option_;
};

/// A program or one of its verbs. `names` are as in "-o,--output"; a name without a dash is a
/// positional. `type` stands for the value in the help, which also shows what the target holds as
/// the default, unless that is empty or zero. Targets must outlive the parsing.
class command {
public:
    using words = std::vector<std::string>;

    /// What each command of a program checks before it acts.
    using checklists = std::map<const CLI::App*, std::vector<std::function<void()>>>;

    command(CLI::App& parser, checklists& checks, const char* section = "Options")
        : parser_(&parser), checks_(&checks), section_(section) {}

    /// A program that has verbs needs one, unless `without_verb` says otherwise.
    command add_verb(const char* name, const char* help) const;
    void without_verb(std::function<void()> action) const;
    /// What the command does, once its flags are set.
    void does(std::function<void()> action) const;
    /// What is checked just before that, and so only if the usage is right. The last added runs
    /// first.
    void checks(std::function<void()> check) const {
        (*checks_)[parser_].push_back(std::move(check));
    }

    /// The same command, with the flags that are added through it under this heading of the help.
    command section(const char* heading) const { return {*parser_, *checks_, heading}; }
    flag find(const char* name) const;

    /// These three pass the user's words to `take`, which may throw a `usage_error`.
    flag add_value(const char* names, const std::string& type, const char* help,
                   const std::function<void(const std::string&)>& take) const;
    flag add_values(const char* names, const std::string& type, const char* help,
                    const std::function<void(const words&)>& take) const;
    flag add_switch(const char* names, const char* help, std::function<void()> take) const;

    flag add_switch(const char* names, bool& target, const char* help) const;
    flag add_text(const char* names, std::string& target, const char* type, const char* help) const;
    flag add_choice(const char* names, std::string& target, const words& choices,
                    const char* help) const;
    /// Values that are parted by commas.
    flag add_list(const char* names, words& target, const char* type, const char* help) const;
    flag add_numbers(const char* names, std::vector<double>& target, const char* type,
                     range allowed, const char* help) const;
    /// A value each time that it is given; for a positional, all that are left.
    flag add_repeated(const char* names, words& target, const char* type, const char* help) const;

    flag add_number(const char* names, double& target, const char* type, range allowed,
                    const char* help) const;
    flag add_number(const char* names, std::optional<double>& target, const char* type,
                    range allowed, const char* help) const;
    flag add_count(const char* names, std::optional<std::size_t>& target, range allowed,
                   const char* help) const;

    template <std::unsigned_integral Count>
    flag add_count(const char* names, Count& target, range allowed, const char* help) const {
        const auto take = [&target, allowed](const std::string& word) {
            target = static_cast<Count>(count_in(word, allowed));
        };
        return add_value(names, "N", help, take)
            .by_default(target > 0 ? std::to_string(target) : "");
    }

private:
    CLI::App* parser_;
    checklists* checks_;
    const char* section_;
};

/// Runs the program that `declare` describes, which also has `--help` and `--version`. Gives 0 when
/// done, 1 for bad input or a failed device, and 2 for wrong usage.
int run(const char* name, const char* about, const std::function<void(command)>& declare, int argc,
        const char* const* argv);

/// The same, with a place for what the flags set.
template <std::default_initializable Requests>
int run(const char* name, const char* about, void (*declare)(command, Requests&), int argc,
        const char* const* argv) {
    Requests asked;
    return run(name, about, [&](command program) { declare(program, asked); }, argc, argv);
}

} // namespace app
