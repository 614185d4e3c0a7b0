// myelin-channels: which channel of some epochs tells the classes apart, and how well all do.
#include <channels/verbs.hpp>

#include <common/flags.hpp>

namespace channels {
namespace {

void add_shared_flags(app::command verb, request& asked) {
    app::add_input_flags(verb, asked.input, {"bci2-ia"});
    verb.find("paths").required();
    app::add_protocol_flag(verb, asked.protocol,
                           "published chooses on the test trials, which flatters the result");
    verb.add_text("--wavelet", asked.settings.wavelet, "NAME", "Of ozerdem's bands");
    verb.add_count("--level", asked.settings.level, {1, 30},
                   "The deepest of ozerdem's four levels");
    app::add_permute_flag(verb, asked.permute_labels);
    app::add_report_flag(verb, asked.report);
    app::add_run_flags(verb, asked.run);
}

void declare(app::command program, request& asked) {
    const auto ranks = program.add_verb("rank", "Rank each channel, band, statistic and k");
    add_shared_flags(ranks, asked);
    ranks.add_count("--top", asked.top, app::positive, "Rows of the printed ranking");
    ranks.does([&] { rank_cells(asked); });

    const auto scores = program.add_verb("evaluate", "Score one method");
    add_shared_flags(scores, asked);
    scores.add_choice("--method", asked.method, {"ozerdem", "best"}, "The pipeline");
    scores.add_number("--highest", asked.settings.highest.value, "HZ", app::positive,
                      "Of best's bands; 45 leaves out most of the muscles' power");
    scores.does([&] {
        if (asked.published() && asked.method == "best") {
            throw app::usage_error("--protocol: only --method ozerdem has a published one");
        }
        evaluate_method(asked);
    });
}

} // namespace
} // namespace channels

int main(int argc, char** argv) {
    return app::run("myelin-channels",
                    "Ranks the channels of labelled EEG epochs, and decodes them from slow "
                    "potentials and band power.",
                    channels::declare, argc, argv);
}
