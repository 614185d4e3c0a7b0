// Each fold fits a whole decoder, its calibration included, and streams the held-out recordings
// through it, so what is scored here is what runs live.
#include <speller/p300_letters.hpp>
#include <speller/p300_outcome.hpp>

#include <common/terminal.hpp>

#include <myelin/core/parallel.hpp>
#include <myelin/evaluate/metrics.hpp>

#include <set>

namespace spell {
namespace {

struct flash_fold {
    std::size_t person = 0;
    std::vector<bool> held; // For each of the person's selections.
    std::optional<p300_decoder> decoder;
    std::vector<std::vector<p300_score>> scores; // Of each one that is held out.
};

// Adds a person's folds, and says how they were made.
std::string add_flash_folds(const p300_person& who, std::size_t person,
                            std::vector<flash_fold>& folds) {
    const auto count = who.selections.size();
    const auto hold_out = [&](const auto& chosen) {
        auto& fold = folds.emplace_back(flash_fold{person});
        for (std::size_t i = 0; i < count; ++i) {
            fold.held.push_back(chosen(i));
        }
    };
    const auto group_of = [&](std::size_t i) { return who.groups[who.selections[i].recording]; };
    const std::set<std::string> groups(who.groups.begin(), who.groups.end());
    if (groups == std::set<std::string>{"train", "test"}) {
        hold_out([&](std::size_t i) { return group_of(i) == "test"; });
        return "train on \"train\", test on \"test\"";
    }
    if (groups.size() > 1) {
        for (const auto& group : groups) {
            hold_out([&](std::size_t i) { return group_of(i) == group; });
        }
        return "leave one run out";
    }
    const auto blocks = std::min<std::size_t>(5, count);
    for (std::size_t block = 0; block < blocks; ++block) {
        hold_out([&](std::size_t i) { return i * blocks / count == block; });
    }
    return "leave one stretch of selections out";
}

void run_flash_fold(const p300_person& who, const p300_settings& method, flash_fold& fold) {
    p300_training data{who.rate, who.channels, {who.recordings.begin(), who.recordings.end()}};
    for (std::size_t i = 0; i < who.selections.size(); ++i) {
        if (!fold.held[i]) {
            data.selections.push_back(who.selections[i]);
        }
    }
    try {
        fold.decoder = p300_decoder::fit(data, method);
    } catch (const myelin::error& problem) {
        myelin::fail(who.name, ", with ", who.selections.size() - data.selections.size(), " of ",
                     who.selections.size(), " selections held out: ", problem.what());
    }
    for (std::size_t r = 0; r < who.recordings.size(); ++r) {
        std::vector<p300_flash> flashes;
        std::vector<std::ptrdiff_t> sizes;
        for (std::size_t i = 0; i < who.selections.size(); ++i) {
            const auto& own = who.selections[i];
            if (fold.held[i] && own.recording == r) {
                flashes.insert(flashes.end(), own.flashes.begin(), own.flashes.end());
                sizes.push_back(std::ssize(own.flashes));
            }
        }
        if (flashes.empty()) {
            continue;
        }
        const auto scores = fold.decoder->score(who.recordings[r], flashes);
        for (auto next = scores.begin(); const auto size : sizes) {
            fold.scores.emplace_back(next, next + size);
            next += size;
        }
    }
}

// Adds the counts of `more`. Its seconds of a repetition are weighted by its selections.
void add_p300_counts(p300_counts& to, const p300_counts& more) {
    std::vector<std::size_t> correct(std::max(to.correct.size(), more.correct.size()));
    for (std::size_t k = 0; k < correct.size(); ++k) {
        correct[k] = to.correct_after(k + 1) + more.correct_after(k + 1);
    }
    to.correct = std::move(correct);
    to.total += more.total;
    to.round += more.total > 0 ? (more.round - to.round) * to.share(more.total) : 0;
    to.early_correct += more.early_correct;
    to.early_away += more.early_away;
    to.early_rounds += more.early_rounds;
    to.keys = std::max(to.keys, more.keys);
}

p300_counts counts_of_selection(const p300_decoder& decoder, std::span<const p300_score> scores,
                                const myelin::speller::stopping_rule& rule) {
    std::set<std::size_t> rows;
    std::set<std::size_t> columns;
    for (const auto& each : scores) {
        (each.flash.column ? columns : rows).insert(each.flash.line);
    }
    const auto span = static_cast<double>(scores.back().flash.frame - scores.front().flash.frame);
    const auto interval =
        span / static_cast<double>(scores.size() - 1) / decoder.input().rate.value;
    const auto stop = stop_early(scores, rule);
    p300_counts one{.total = 1,
                    .early_correct = stop.right ? 1U : 0U,
                    .early_away = stop.away ? 1U : 0U,
                    .early_rounds = stop.rounds,
                    .keys = std::max<std::size_t>(rows.size(), 1) *
                            std::max<std::size_t>(columns.size(), 1),
                    .round = interval * static_cast<double>(rows.size() + columns.size())};
    for (std::size_t k = 1, most = rounds_in(scores); k <= most; ++k) {
        one.correct.push_back(right_after(decoder, scores, k) ? 1 : 0);
    }
    return one;
}

void add_p300_person(const p300_corpus& all, std::size_t person,
                     const std::vector<flash_fold>& folds, p300_outcome& result) {
    p300_counts counts{all.people[person].name};
    double scored_folds = 0;
    std::size_t lost = 0;
    for (const auto& fold : folds) {
        if (fold.person != person || !fold.decoder) {
            continue;
        }
        std::vector<double> targets;
        std::vector<double> others;
        for (const auto& selection : fold.scores) {
            for (auto each : selection) {
                lost += each.valid ? 0 : 1;
                each.features.clear();
                if (each.valid) {
                    (each.flash.target ? targets : others).push_back(each.margin);
                    (each.flash.target ? result.flashes.targets : result.flashes.others)
                        .push_back(std::move(each));
                }
            }
            if (all.lines) {
                add_p300_counts(counts,
                                counts_of_selection(*fold.decoder, selection, result.stopping));
            }
        }
        if (!targets.empty() && !others.empty()) {
            counts.auc += (myelin::evaluate::auc(targets, others) - counts.auc) / ++scored_folds;
        }
    }
    myelin::require(scored_folds > 0, counts.name, " has no held-out flashes with unbroken EEG");
    if (lost > 0) {
        result.warnings.push_back(
            myelin::text(counts.name, ": the epochs of ", lost,
                         " flashes touch a gap or an end of the recording, and count for nothing"));
    }
    add_p300_counts(result.pooled, counts);
    result.pooled.auc += counts.auc / static_cast<double>(all.people.size());
    result.people.push_back(std::move(counts));
}

} // namespace

double p300_counts::itr(std::size_t right, double rounds) const {
    return myelin::evaluate::itr(keys, share(right), myelin::seconds{seconds(rounds)});
}

double p300_outcome::accuracy() const {
    double sum = 0;
    for (const auto& each : people) {
        sum += each.share(each.final_correct());
    }
    return sum / static_cast<double>(people.size());
}

p300_outcome cross_validate_flashes(const p300_corpus& all, const p300_request& asked) {
    asked.stopping.check();
    p300_outcome result{.data = all.name,
                        .method = asked.method,
                        .stopping = asked.stopping,
                        .simulated = all.simulated,
                        .pooled = {"all"},
                        .warnings = all.warnings};
    if (result.method.mains == 0) {
        result.method.mains = asked.input.dataset == "bci2-iib" ? 60 : p300_settings{}.mains;
    }
    std::vector<flash_fold> folds;
    std::set<std::string> splits;
    for (std::size_t p = 0; p < all.people.size(); ++p) {
        splits.insert(add_flash_folds(all.people[p], p, folds));
    }
    result.protocol = asked.input.dataset == "bnci2015-003"
                          ? "each word predicts the other"
                          : app::joined({splits.begin(), splits.end()}, ", or ");
    result.protocol += "; one decoder for each person, calibrated on its training selections alone";
    app::progress done("Folds", folds.size());
    myelin::parallel_for(folds.size(), asked.run.jobs, [&](std::size_t f) {
        run_flash_fold(all.people[folds[f].person], result.method, folds[f]);
        done.step();
    });
    for (std::size_t p = 0; p < all.people.size(); ++p) {
        add_p300_person(all, p, folds, result);
    }
    if (!all.lines) {
        result.warnings.emplace_back(
            "the events do not tell which line flashed, so only single flashes are scored");
    }
    return result;
}

void evaluate_p300(const p300_request& asked) {
    const auto all = load_flashes(asked.input);
    const auto result = cross_validate_flashes(all, asked);
    print_p300(result, asked.run.json);
    if (!asked.report.empty()) {
        write_p300_report(asked.report, result, all);
    }
}

p300_flash_pool held_out_flashes(const p300_request& asked) {
    return cross_validate_flashes(load_flashes(asked.input), asked).flashes;
}

} // namespace spell
