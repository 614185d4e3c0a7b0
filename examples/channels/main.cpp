// myelin-channels: which channel of some epochs tells the classes apart, and how well all do.
#include <channels/verbs.hpp>

#include <common/command_line.hpp>
#include <common/page.hpp>

namespace {

CLI::App& add_verb(CLI::App& program, const char* name, const char* help,
                   channels::request& asked) {
    auto& verb = *program.add_subcommand(name, help);
    app::add_input_flags(verb, asked.input, {"bci2-ia"});
    verb.get_option("paths")->required();
    verb.add_option("--protocol", asked.protocol,
                    "published chooses on the test trials, which flatters the result")
        ->check(CLI::IsMember({"default", "published"}));
    verb.add_option("--wavelet", asked.settings.wavelet, "Of ozerdem's bands")
        ->type_name("NAME")
        ->capture_default_str();
    verb.add_option("--level", asked.settings.level, "The deepest of ozerdem's four levels")
        ->check(CLI::Range(1, 30).description(""))
        ->capture_default_str();
    verb.add_flag("--permute", asked.permute, "Shuffle the labels: a control that scores chance");
    app::add_report_flag(verb, asked.report);
    app::add_run_flags(verb, asked.run);
    return verb;
}

} // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): only a wrongly declared flag throws.
int main(int argc, char** argv) {
    CLI::App program("Ranks the channels of labelled EEG epochs, and decodes them from slow "
                     "potentials and band power.",
                     "myelin-channels");
    app::describe(program);
    program.require_subcommand(1);
    channels::request asked;

    auto& rank = add_verb(program, "rank", "Rank each channel, band, statistic and k", asked);
    rank.add_option("--top", asked.top, "Rows of the printed ranking")
        ->check(CLI::PositiveNumber.description(""))
        ->capture_default_str();
    rank.callback([&] { channels::rank_cells(asked); });

    auto& evaluate = add_verb(program, "evaluate", "Score one method", asked);
    evaluate.add_option("--method", asked.method, "The pipeline")
        ->check(CLI::IsMember({"ozerdem", "best"}))
        ->capture_default_str();
    evaluate
        .add_option("--highest", asked.settings.highest.value,
                    "Of best's bands; 45 leaves out most of the muscles' power")
        ->type_name("HZ")
        ->check(CLI::PositiveNumber.description(""));
    evaluate.callback([&] {
        if (asked.published() && asked.method == "best") {
            throw CLI::ValidationError("--protocol", "only --method ozerdem has a published one");
        }
        channels::evaluate_method(asked);
    });
    return app::run(program, argc, argv);
}
