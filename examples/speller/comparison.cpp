#include <speller/comparison.hpp>
#include <speller/comparison_typing.hpp>
#include <speller/languages.hpp>
#include <speller/p300_evaluate.hpp>
#include <speller/ssvep_data.hpp>
#include <speller/ssvep_trials.hpp>

#include <common/outcome.hpp>
#include <common/page.hpp>
#include <common/terminal.hpp>

#include <myelin/evaluate/metrics.hpp>
#include <myelin/io/file.hpp>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace spell {
namespace comparison {

using namespace myelin;

// Everyday sentences, written for this table by a language model without regard to the word list.
constexpr std::array<std::string_view, 20> passage{
    "please move my pillow a little to the left",
    "i would like some water and then the radio",
    "my shoulder hurts more than it did yesterday",
    "can you open the window for a few minutes",
    "when is the doctor coming to see me",
    "tell the children that i am proud of them",
    "the soup was too salty but the bread was good",
    "i slept badly because the corridor was noisy",
    "let us watch the football match this evening",
    "could you read the letter from my brother again",
    "it is cold in here so bring another blanket",
    "thank you for staying with me all afternoon",
    "i want to sit in the garden if it stops raining",
    "remember to pay the electricity bill on friday",
    "that story about your neighbour made me laugh",
    "the new chair is much better for my back",
    "ask the nurse whether i can have a shower today",
    "we should invite some friends for my birthday",
    "my glasses are on the shelf beside the lamp",
    "i am tired now and will write more tomorrow"};

constexpr std::array<std::string_view, 6> assumptions{
    "No hybrid was recorded. Each flash draws a cross-validated score from the target or other "
    "flashes of bci2-iib. Each step of flicker draws one cross-validated exoskeleton trial: its "
    "attended light's scores go to the target column, and the other six columns each draw the "
    "scores of an unattended light of the same person, at the same window lengths.",
    "Flashes are independent of each other and of the flicker, and neither response weakens the "
    "other. The P300 and the SSVEP come from different people.",
    "Seven neighbouring strips are taken to be as distinct as that set's three lights, and a 7 x 7 "
    "matrix to give the P300 of its 6 x 6 one.",
    "Each step of flicker loses its first second, as that set's windows do. Every step is followed "
    "by a pause of 2.5 s, which must be enough to read the list and find the next key.",
    "The typist never tires, takes a word as soon as it is listed, and deletes every mistake. "
    "Characters are those of the finished text, with a space after each word.",
    "Accuracy is over the selections made; steps that chose nothing cost their time. The ITR is "
    "Wolpaw's for 49 equally likely keys, which overstates it wherever the prior helps."};

// P300 in fixed rounds, with the word list, on the same scores as the rows that stop early.
constexpr std::size_t baseline_row = 2;

struct row {
    typing_way way;
    bool thesis = false; ///< Whether the flashes are scored by the thesis's method.
    typing_result result;
};

app::input_settings input_for(const comparison_request& asked, const std::string& name) {
    const auto folder = io::path_from(asked.folder) / name;
    require(is_directory(folder), asked.folder, " has no folder ", name,
            "; the comparison needs the sets bci2-iib and exoskeleton");
    return {.paths = {io::path_text(folder)}, .dataset = name};
}

// The thesis counts hits, and the margins settle ties.
flash_scores flashes_by(const std::string& method, const comparison_request& asked) {
    const auto pool = held_out_flashes(
        {.input = input_for(asked, "bci2-iib"), .run = asked.run, .method = {.method = method}});
    constexpr double rate = 240;
    flash_scores scores;
    for (const bool target : {true, false}) {
        for (const auto& each : target ? pool.targets : pool.others) {
            const double hit = (each.margin > 0 ? 1 : 0) + (1e-3 * std::tanh(each.margin));
            (target ? scores.targets : scores.others)
                .push_back(method == "best" ? each.evidence : hit);
            scores.latency =
                std::max(scores.latency, static_cast<double>(each.end - each.flash.frame) / rate);
        }
    }
    return scores;
}

flicker_scores flicker_of(const comparison_request& asked) {
    const auto data = load_ssvep({.input = input_for(asked, "exoskeleton")});
    ssvep_setup setup{.mains = data.mains};
    flicker_scores scores;
    for (int quarter = 2; quarter <= 16; ++quarter) {
        setup.times.push_back(quarter / 4.0);
        scores.times.push_back(1 + setup.times.back());
    }
    for (const auto& who : data.all.people) {
        auto& unattended = scores.unattended.emplace_back();
        const auto own = score_held_out(who, setup, asked.run.jobs);
        for (const auto& each : own.trials) {
            for (std::size_t k = 0; k < own.lights.size() && each.truth.label != no_label; ++k) {
                flicker_course course;
                for (const auto& look : each.looks) {
                    course.push_back(look.log_ratios[k]);
                }
                if (static_cast<int>(k) == each.truth.label) {
                    scores.trials.push_back({std::move(course), scores.unattended.size() - 1});
                } else {
                    unattended.push_back(std::move(course));
                }
            }
        }
    }
    return scores;
}

struct text_to_type {
    std::vector<std::string> sentences;
    std::size_t words = 0;
    std::size_t unlisted = 0;
};

text_to_type text_of(std::size_t words, const speller::lexicon& list) {
    text_to_type all;
    while (all.words < words) {
        auto rest = passage[all.sentences.size() % passage.size()];
        all.sentences.emplace_back(rest);
        for (; !rest.empty(); ++all.words) {
            const auto word = rest.substr(0, rest.find(' '));
            all.unlisted += list.weight(word) == 0 ? 1U : 0U;
            rest.remove_prefix(std::min(word.size() + 1, rest.size()));
        }
    }
    return all;
}

double itr_of(const typing_result& result) {
    return evaluate::itr(49, result.accuracy(), seconds{result.seconds_each()});
}

std::string name_of_row(const row& each) {
    return text(title_of(each.way.how.paradigm), each.thesis ? ", the thesis's" : "");
}

std::vector<std::vector<std::string>> table_of(const std::vector<row>& rows) {
    std::vector<std::vector<std::string>> table{{"paradigm", "stopping", "word list", "accuracy",
                                                 "s a selection", "bits a minute",
                                                 "characters a minute", "ratio"}};
    for (const auto& each : rows) {
        const auto& result = each.result;
        table.push_back(
            {name_of_row(each),
             each.way.how.fixed ? "fixed" : text("at ", 100 * each.way.how.confidence, " %"),
             each.way.word_list ? "yes" : "no", app::percent(result.accuracy()),
             fmt::format("{:.2f}", result.seconds_each()), fmt::format("{:.1f}", itr_of(result)),
             fmt::format("{:.2f}", result.characters_a_minute()),
             fmt::format("{:.2f}", result.characters_a_minute() /
                                       rows[baseline_row].result.characters_a_minute())});
    }
    return table;
}

nlohmann::ordered_json json_of(const std::vector<row>& rows, const text_to_type& typed) {
    nlohmann::ordered_json object{{"resampled", true},
                                  {"words", typed.words},
                                  {"unlisted_words", typed.unlisted},
                                  {"assumptions", assumptions}};
    for (const auto& [way, thesis, result] : rows) {
        object["rows"].push_back({{"paradigm", name_of(way.how.paradigm)},
                                  {"method", thesis ? "aygun" : "best"},
                                  {"stopping", way.how.fixed ? "fixed" : "early"},
                                  {"confidence", way.how.confidence},
                                  {"word_list", way.word_list},
                                  {"accuracy", result.accuracy()},
                                  {"correct", result.correct},
                                  {"total", result.selections},
                                  {"repeated", result.repeated},
                                  {"seconds_per_selection", result.seconds_each()},
                                  {"itr", itr_of(result)},
                                  {"characters_per_minute", result.characters_a_minute()}});
    }
    return object;
}

void write_report(const std::vector<row>& rows, const std::string& summary,
                  const std::string& path) {
    app::page report("Three spellers compared", "Resampled from bci2-iib and exoskeleton");
    report.warnings({summary});
    report.table(table_of(rows), {.left = 3});
    report.heading("What it assumes");
    for (const auto each : assumptions) {
        report.paragraph(each);
    }
    report.save(path);
}

} // namespace comparison

void compare_spellers(const comparison_request& asked) {
    using namespace myelin;
    require(asked.words >= 1 && asked.words <= 1'000'000, "the comparison was asked for ",
            asked.words, " words; it types from 1 to 1000000");
    const auto english = shipped_language("en");
    const auto keys = speller::key_layout::parse(english.layout);
    const speller::easy_screen screen(keys, speller::lexicon::parse(english.words, keys));
    const auto typed = comparison::text_of(asked.words, screen.words());
    const auto flicker = comparison::flicker_of(asked);
    const auto best = comparison::flashes_by("best", asked);
    const auto thesis = comparison::flashes_by("aygun", asked);

    std::vector<comparison::row> rows{{{{.paradigm = paradigm::p300, .fixed = true}}, true}};
    for (const auto which : {paradigm::p300, paradigm::ssvep, paradigm::hybrid}) {
        for (const bool fixed : {true, false}) {
            for (const bool word_list : {false, true}) {
                rows.push_back({{{.paradigm = which, .fixed = fixed}, word_list}});
            }
        }
    }
    rows.push_back({{{.paradigm = paradigm::p300, .confidence = 0.9999}}});
    const random_source seeds(asked.run.seed);
    for (std::size_t r = 0; r < rows.size(); ++r) {
        rows[r].result =
            type_resampled(typed.sentences, screen, rows[r].way, rows[r].thesis ? thesis : best,
                           flicker, seeds.fork(r).bits());
    }

    const auto summary = fmt::format(
        "RESAMPLED, not measured on people typing. Each row types {} words, of which {} are not on "
        "the list. The ratio is to the characters a minute of P300 with fixed rounds and the word "
        "list.",
        typed.words, typed.unlisted);
    if (asked.run.json) {
        app::print_json(comparison::json_of(rows, typed));
    } else {
        app::say(summary);
        app::say();
        app::print_table(comparison::table_of(rows), 3);
        app::say();
        for (const auto each : comparison::assumptions) {
            app::say(text("- ", each));
        }
    }
    if (!asked.report.empty()) {
        comparison::write_report(rows, summary, asked.report);
    }
}

} // namespace spell
