#include <common/command_line.hpp>
#include <common/terminal.hpp>

#include <cstdio>

namespace app {
namespace {

// A flag whose value is one of a few words.
template <class Value>
void add_choice(CLI::App& verb, const std::string& flag, Value& target,
                const std::vector<std::pair<std::string, Value>>& choices,
                const std::string& help) {
    std::string words;
    for (const auto& choice : choices) {
        words += (words.empty() ? "" : "|") + choice.first;
    }
    const auto choose = [&target, choices, flag, words](const std::string& word) {
        for (const auto& [name, value] : choices) {
            if (name == word) {
                target = value;
                return;
            }
        }
        throw CLI::ValidationError(flag, "\"" + word + "\" is not one of " + words);
    };
    verb.add_option_function<std::string>(flag, choose, help)->type_name(words)->group("Reading");
}

} // namespace

void describe(CLI::App& program) {
    program.set_version_flag("--version", myelin::text(program.get_name(), " ", myelin::version,
                                                       " (", myelin::instruction_set, ")"));
}

void add_read_flags(CLI::App& verb, myelin::io::read_options& options) {
    using myelin::io::encoding;
    const auto add = [&](const char* flag, auto& target, const char* type, const char* help) {
        return verb.add_option(flag, target, help)->type_name(type)->group("Reading");
    };
    add("--rate", options.rate.value, "HZ", "The sample rate, for files that do not store one")
        ->check(CLI::PositiveNumber.description(""));
    add("--label-column", options.label_column, "COLUMN",
        "A name, a number from 1, \"last\" or \"none\"");
    add("--time-column", options.time_column, "COLUMN", "Likewise; it gives the rate and the gaps");
    add("--time-unit", options.time_unit, "s|ms|us|ns", "Of the time column");
    add("--unit", options.unit, "UNIT", "Of channels for which the file names none, such as mV");
    add_choice<char>(verb, "--delimiter", options.delimiter,
                     {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"space", ' '}},
                     "Between the cells of a text file");
    add_choice<char>(verb, "--decimal-mark", options.decimal_mark, {{"point", '.'}, {"comma", ','}},
                     "In the numbers of a text file");
    add_choice<encoding>(verb, "--encoding", options.encoding,
                         {{"utf-8", encoding::utf8},
                          {"utf-16le", encoding::utf16_le},
                          {"utf-16be", encoding::utf16_be},
                          {"windows-1252", encoding::windows_1252},
                          {"windows-1254", encoding::windows_1254}},
                         "Of a text file");
    add_choice<std::optional<bool>>(verb, "--header", options.header,
                                    {{"yes", true}, {"no", false}},
                                    "Whether a row of names stands above the numbers");
    add("--variable", options.variable, "PATH", "The array in a MAT file, such as session.emg");
    add("--layout", options.layout, "NAME", "A known arrangement of a MAT file: kaya2018");
    add("--channel-axis", options.channel_axis, "N", "Of a MAT or NPY array, counted from 0");
    add("--time-axis", options.time_axis, "N", "Likewise");
}

void add_input_flags(CLI::App& verb, input_settings& settings,
                     const std::vector<std::string>& datasets) {
    verb.add_option("paths", settings.paths,
                    "Labelled recordings, or a manifest (file,label,group,subject); with "
                    "--dataset, that set's folder")
        ->type_name("PATH");
    verb.add_option("--dataset", settings.dataset, "A public set, with its own split and windows")
        ->check(CLI::IsMember(datasets));
    const auto add_list = [&](const char* flag, std::vector<std::string>& target,
                              const char* help) {
        verb.add_option(flag, target, help)
            ->delimiter(',')
            ->allow_extra_args(false)
            ->type_name("A,B");
    };
    add_list("--channels", settings.channels, "Use only these channels");
    add_list("--classes", settings.classes, "Use only these labels");
    add_list("--subjects", settings.subjects, "Use only these people");
    verb.add_option("--skip", settings.skip, "Drop this much from the start of each trial")
        ->type_name("SECONDS")
        ->check(CLI::NonNegativeNumber.description(""));
    verb.add_option("--trial-length", settings.trial_length,
                    "Trials last this long from each event, whatever the event's own length")
        ->type_name("SECONDS")
        ->check(CLI::PositiveNumber.description(""));
    add_read_flags(verb, settings.read);
}

void add_run_flags(CLI::App& verb, run_settings& settings) {
    verb.add_option("--seed", settings.seed, "Of everything random")->capture_default_str();
    verb.add_option("--jobs", settings.jobs, "Threads; the result is the same for any number")
        ->check(CLI::Range(1, 4096).description(""));
    verb.add_flag("--json", settings.json, "Print one JSON object, and nothing else");
}

int run(CLI::App& program, int argc, const char* const* argv) {
    try {
        program.parse(argc, argv);
        myelin::require(std::fflush(stdout) == 0 && std::ferror(stdout) == 0,
                        "cannot write to standard output");
        return 0;
    } catch (const CLI::ParseError& usage) {
        return program.exit(usage) == 0 ? 0 : 2;
    } catch (const std::bad_alloc&) {
        tell(program.get_name() + ": there is not enough memory for this input");
    } catch (const std::exception& failure) {
        tell(program.get_name() + ": " + failure.what());
    }
    return 1;
}

} // namespace app
