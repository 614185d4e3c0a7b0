#include <common/command.hpp>
#include <common/outputs.hpp>

#include <common/terminal.hpp>

#include <myelin/core/error.hpp>
#include <myelin/core/read_number.hpp>

#include <CLI/CLI.hpp>

#include <algorithm>
#include <cstdio>
#include <iostream>
#include <sstream>

namespace app {
namespace {

template <class Number>
Number parsed(const std::string& word, range allowed, const char* kind) {
    using myelin::text;
    Number value{};
    const auto* last = word.data() + word.size();
    const auto [end, problem] =
        myelin::read_number(std::string_view(word).substr(word.starts_with('+') ? 1 : 0), value);
    if (problem != std::errc{} || end != last) {
        throw usage_error(text("\"", word, "\" is not ", kind));
    }
    if (!allowed.holds(static_cast<double>(value))) {
        throw usage_error(
            text(word, " is not ",
                 std::isfinite(allowed.most)
                     ? text("from ", allowed.least, " to ", allowed.most)
                     : text("a finite number ", allowed.above ? "above " : "of at least ",
                            allowed.least)));
    }
    return value;
}

// Puts the flag's name before what `take` objects to.
template <class Value>
std::function<void(const Value&)> naming(const char* names,
                                         const std::function<void(const Value&)>& take) {
    return [take, name = std::string(names)](const Value& value) {
        try {
            take(value);
        } catch (const usage_error& objection) {
            throw usage_error(name + ": " + objection.what());
        }
    };
}

} // namespace

double number_in(const std::string& word, range allowed) {
    return parsed<double>(word, allowed, "a number");
}

std::uint64_t count_in(const std::string& word, range allowed) {
    return parsed<std::uint64_t>(word, allowed, "a whole number of 0 or more");
}

flag flag::required() const { return flag(option_->required()); }
flag flag::needs(flag other) const { return flag(option_->needs(other.option_)); }
flag flag::excludes(flag other) const { return flag(option_->excludes(other.option_)); }
flag flag::by_default(const std::string& value) const { return flag(option_->default_str(value)); }
bool flag::given() const { return option_->count() > 0; }

flag flag::one_of(const std::vector<std::string>& words) const {
    const auto objection = [words](const std::string& word) {
        return std::find(words.begin(), words.end(), word) != words.end()
                   ? std::string()
                   : "\"" + word + "\" is not one of " + joined(words);
    };
    return flag(option_->check(objection)->type_name(joined(words, "|")));
}

flag flag::ending_in(const std::vector<std::string>& endings) const {
    const auto objection = [endings](const std::string& path) {
        const auto fits = [&](const auto& ending) { return lowered(path).ends_with(ending); };
        return std::any_of(endings.begin(), endings.end(), fits)
                   ? std::string()
                   : "\"" + path + "\" must end in " + joined(endings, " or ");
    };
    return flag(option_->check(objection));
}

command command::add_verb(const char* name, const char* help) const {
    parser_->require_subcommand(1);
    return {*parser_->add_subcommand(name, help), *checks_};
}

void command::without_verb(std::function<void()> action) const {
    parser_->require_subcommand(0, 1);
    parser_->callback([parser = parser_, action = std::move(action)] {
        if (parser->get_subcommands().empty()) {
            action();
        }
    });
}

void command::does(std::function<void()> action) const {
    parser_->callback([first = &(*checks_)[parser_], action = std::move(action)] {
        std::for_each(first->rbegin(), first->rend(), [](const auto& check) { check(); });
        action();
    });
}

flag command::find(const char* name) const { return flag(parser_->get_option(name)); }

flag command::add_value(const char* names, const std::string& type, const char* help,
                        const std::function<void(const std::string&)>& take) const {
    return flag(parser_->add_option_function<std::string>(names, naming(names, take), help)
                    ->type_name(type)
                    ->group(section_));
}

flag command::add_values(const char* names, const std::string& type, const char* help,
                         const std::function<void(const words&)>& take) const {
    return flag(parser_->add_option_function<words>(names, naming(names, take), help)
                    ->delimiter(',')
                    ->allow_extra_args(false)
                    ->type_name(type)
                    ->group(section_));
}

flag command::add_repeated(const char* names, words& target, const char* type,
                           const char* help) const {
    const auto take = [&target](const words& given) { target = given; };
    return flag(parser_->add_option_function<words>(names, take, help)
                    ->allow_extra_args(names[0] != '-')
                    ->type_name(type)
                    ->group(section_));
}

flag command::add_switch(const char* names, const char* help, std::function<void()> take) const {
    return flag(parser_->add_flag_callback(names, std::move(take), help)->group(section_));
}

flag command::add_switch(const char* names, bool& target, const char* help) const {
    return add_switch(names, help, [&target] { target = true; });
}

flag command::add_text(const char* names, std::string& target, const char* type,
                       const char* help) const {
    return add_value(names, type, help, [&target](const std::string& word) { target = word; })
        .by_default(target);
}

flag command::add_choice(const char* names, std::string& target, const words& choices,
                         const char* help) const {
    return add_text(names, target, "", help).one_of(choices);
}

flag command::add_list(const char* names, words& target, const char* type, const char* help) const {
    return add_values(names, type, help, [&target](const words& given) { target = given; })
        .by_default(joined(target, ","));
}

flag command::add_numbers(const char* names, std::vector<double>& target, const char* type,
                          range allowed, const char* help) const {
    const auto take = [&target, allowed](const words& given) {
        target.clear();
        for (const auto& word : given) {
            target.push_back(number_in(word, allowed));
        }
    };
    std::string usual;
    for (const double value : target) {
        usual += myelin::text(usual.empty() ? "" : ",", value);
    }
    return add_values(names, type, help, take).by_default(usual);
}

flag command::add_number(const char* names, double& target, const char* type, range allowed,
                         const char* help) const {
    const auto take = [&target, allowed](const auto& word) { target = number_in(word, allowed); };
    return add_value(names, type, help, take)
        .by_default(target != 0 && allowed.holds(target) ? myelin::text(target) : "");
}

flag command::add_number(const char* names, std::optional<double>& target, const char* type,
                         range allowed, const char* help) const {
    const auto take = [&target, allowed](const auto& word) { target = number_in(word, allowed); };
    return add_value(names, type, help, take);
}

flag command::add_count(const char* names, std::optional<std::size_t>& target, range allowed,
                        const char* help) const {
    return add_value(names, "N", help, [&target, allowed](const std::string& word) {
        target = static_cast<std::size_t>(count_in(word, allowed));
    });
}

int run(const char* name, const char* about, const std::function<void(command)>& declare, int argc,
        const char* const* argv) {
    using myelin::text;
    hold_standard_streams();
    watch_files();
    CLI::App program(about, name);
    try {
        program.set_version_flag(
            "--version", text(name, " ", myelin::version, " (", myelin::instruction_set, ")"));
        command::checklists checks;
        declare(command(program, checks));
        program.parse(argc, argv);
        myelin::require(std::fflush(stdout) == 0 && std::ferror(stdout) == 0,
                        "cannot write to standard output");
        return 0;
    } catch (const CLI::ParseError& usage) {
        std::stringstream objection; // It quotes the user's words, which may be a file's name.
        const int status = program.exit(usage, std::cout, objection);
        for (std::string line; std::getline(objection, line);) {
            tell(line);
        }
        return status == 0 ? 0 : 2;
    } catch (const usage_error& usage) {
        tell(usage.what());
        tell("Run with --help for more information.");
        return 2;
    } catch (const std::bad_alloc&) {
        tell(text(name, ": there is not enough memory for this input"));
    } catch (const std::exception& failure) {
        tell(text(name, ": ", failure.what()));
    }
    return 1;
}

} // namespace app
