#include <common/flags.hpp>
#include <common/outputs.hpp>

#include <myelin/io/file.hpp>

namespace app {
namespace {

// A flag whose words stand for values.
template <class Value>
void add_named(command verb, const char* name, Value& target,
               const std::vector<std::pair<std::string, Value>>& choices, const char* help) {
    std::vector<std::string> words;
    words.reserve(choices.size());
    for (const auto& choice : choices) {
        words.push_back(choice.first);
    }
    const auto take = [&target, choices](const std::string& given) {
        for (const auto& [word, value] : choices) {
            target = word == given ? value : target;
        }
    };
    verb.add_value(name, "", help, take).one_of(words);
}

} // namespace

void add_read_flags(command verb, myelin::io::read_options& options) {
    const auto reading = verb.section("Reading");
    reading.add_number("--rate", options.rate.value, "HZ", positive,
                       "The sample rate, for files that do not store one");
    reading.add_text("--label-column", options.label_column, "COLUMN",
                     "A name, a number from 1, \"last\" or \"none\"");
    reading.add_text("--time-column", options.time_column, "COLUMN",
                     "Likewise; it gives the rate and the gaps");
    reading.add_text("--time-unit", options.time_unit, "s|ms|us|ns", "Of the time column");
    reading.add_text("--unit", options.unit, "UNIT",
                     "Of channels for which the file names none, such as mV");
    add_named<char>(reading, "--delimiter", options.delimiter,
                    {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"space", ' '}},
                    "Between the cells of a text file");
    add_named<char>(reading, "--decimal-mark", options.decimal_mark,
                    {{"point", '.'}, {"comma", ','}}, "In the numbers of a text file");
    reading.add_value("--encoding", "utf-8|utf-16le|utf-16be|windows-1252|windows-1254",
                      "Of a text file", [&options](const std::string& name) {
                          try {
                              options.encoding = myelin::io::encoding_named(name);
                          } catch (const myelin::error& unknown) {
                              throw usage_error(unknown.what());
                          }
                      });
    add_named<std::optional<bool>>(reading, "--header", options.header,
                                   {{"yes", true}, {"no", false}},
                                   "Whether a row of names stands above the numbers");
    reading.add_text("--variable", options.variable, "PATH",
                     "The array in a MAT file, such as session.emg");
    reading.add_text("--mat-layout", options.layout, "NAME",
                     "A known arrangement of a MAT file: kaya2018");
    reading.add_count("--channel-axis", options.channel_axis, not_negative,
                      "Of a MAT or NPY array, counted from 0");
    reading.add_count("--time-axis", options.time_axis, not_negative, "Likewise");
}

void add_input_flags(command verb, input_settings& settings,
                     const std::vector<std::string>& datasets) {
    verb.add_repeated("paths", settings.paths, "PATH",
                      "Labelled recordings, or a manifest (file,label,group,subject); with "
                      "--dataset, that set's folder");
    verb.add_choice("--dataset", settings.dataset, datasets,
                    "A public set, with its own split and windows");
    verb.add_list("--channels", settings.channels, "A,B", "Use only these channels");
    verb.add_list("--classes", settings.classes, "A,B", "Use only these labels");
    verb.add_list("--subjects", settings.subjects, "A,B", "Use only these people");
    verb.add_number("--skip", settings.skip, "SECONDS", not_negative,
                    "Drop this much from the start of each trial");
    verb.add_number("--trial-length", settings.trial_length, "SECONDS", positive,
                    "Trials last this long from each event, whatever the event's own length");
    add_read_flags(verb, settings.read);
}

void add_json_flag(command verb, bool& json) {
    verb.add_switch("--json", json, "Print one JSON object, and nothing else");
}

void add_run_flags(command verb, run_settings& settings) {
    verb.add_count("--seed", settings.seed, not_negative, "Of everything random");
    verb.add_count("--jobs", settings.jobs, {1, 4096},
                   "Threads; the result is the same for any number");
    add_json_flag(verb, settings.json);
}

void add_report_flag(command verb, std::string& path) {
    verb.add_text("--report", path, "FILE.html", "Write one self-contained page with plots")
        .ending_in({".html", ".htm"});
    verb.checks([&path] {
        if (!path.empty()) {
            claim_output(myelin::io::path_from(path));
        }
    });
}

void add_protocol_flag(command verb, std::string& protocol, const char* help) {
    verb.add_choice("--protocol", protocol, {"default", "published"}, help);
}

void add_permute_flag(command verb, bool& permute) {
    verb.add_switch("--permute-labels", permute,
                    "Shuffle the trials' labels: a sound method then scores chance");
}

void add_model_flag(command verb, std::string& path) {
    verb.add_text("--model", path, "FILE.json", "From train or calibrate").required();
}

void add_model_output_flag(command verb, std::string& path) {
    const auto output =
        verb.add_text("-o,--output", path, "FILE.json", "The model to write").ending_in({".json"});
    if (path.empty()) {
        output.required();
    }
    verb.checks([&path] { claim_output(myelin::io::path_from(path)); });
}

void add_study_flags(command verb, study_settings& settings) {
    const auto name_folder = [&settings](const std::string& name) {
        if (name.empty()) {
            throw usage_error("the folder has no name");
        }
        settings.parts = name;
    };
    const auto choose_shard = [&settings](const std::string& word) {
        const auto slash = word.find('/');
        if (slash == std::string::npos) {
            throw usage_error("\"" + word + "\" is not I/N with I from 1 to N");
        }
        settings.shards = static_cast<std::size_t>(count_in(word.substr(slash + 1), positive));
        settings.shard = static_cast<std::size_t>(
            count_in(word.substr(0, slash), {0, static_cast<double>(settings.shards)}));
    };
    const auto spread = verb.section("Spreading over machines");
    const auto parts = spread.add_value(
        "--parts", "FOLDER", "Keep finished cells here, and resume from them", name_folder);
    const auto shard =
        spread
            .add_value("--shard", "I/N", "Compute only the Ith of N shares, into --parts",
                       choose_shard)
            .needs(parts);
    spread.add_switch("--merge", settings.merge, "Join the parts into the whole result")
        .needs(parts)
        .excludes(shard);
    // The report may be meant for this folder. If it cannot be made, the study says so.
    verb.checks([&settings, report = verb.find("--report")] {
        if (std::error_code ignored; report.given() && !settings.parts.empty() && !settings.merge) {
            create_directories(myelin::io::path_from(settings.parts), ignored);
        }
    });
}

} // namespace app
