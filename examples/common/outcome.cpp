#include <common/outcome.hpp>
#include <common/terminal.hpp>

#include <myelin/evaluate/splits.hpp>
#include <myelin/evaluate/summary.hpp>

#include <nlohmann/json.hpp>

#include <cstdio>
#include <thread>

namespace app {

using namespace myelin;

double outcome::accuracy() const {
    double sum = 0;
    for (const auto& each : people) {
        sum += each.report.accuracy();
    }
    return sum / static_cast<double>(people.size());
}

evaluate::any_splitter default_split(const person& who) {
    require(who.groups.size() > 1, "all trials are in one group, so none can be held out to test "
                                   "on; give the repetitions different groups, or no group");
    const auto trials = who.data.trials();
    if (who.has_test_set()) {
        auto folds = evaluate::hold_out_groups{{1}}.split(trials);
        folds.front().name = "the test set";
        return {std::move(folds), "train on \"train\", test on \"test\""};
    }
    constexpr std::size_t most_folds = 10;
    if (who.groups.size() > most_folds) {
        return evaluate::group_k_fold{most_folds};
    }
    auto folds = evaluate::leave_one_group_out::split(trials);
    for (auto& each : folds) {
        each.name = text("group ", who.groups[static_cast<std::size_t>(each.test.front().group)]);
    }
    return {std::move(folds), evaluate::leave_one_group_out::describe()};
}

outcome
evaluate_people(const corpus& all, const std::string& method, const run_settings& settings,
                const std::function<evaluate::report(const person&, evaluate::options)>& score) {
    const auto count = all.people.size();
    const std::size_t jobs =
        settings.jobs > 0 ? settings.jobs : std::thread::hardware_concurrency();
    std::vector<evaluate::report> reports(count);
    progress done("Evaluating people", count);
    parallel_for(count, jobs, [&](std::size_t p) {
        try {
            reports[p] = score(all.people[p], {.jobs = std::max(jobs / count, std::size_t{1})});
        } catch (const error& problem) {
            fail(count > 1 ? all.people[p].name + ": " : "", problem.what());
        }
        done.step();
    });
    outcome result{.data = all.name,
                   .method = method,
                   .simulated = all.simulated,
                   .pooled = evaluate::pool(reports),
                   .warnings = all.warnings};
    result.protocol = (count > 1 ? "one model for each person; " : "") + result.pooled.protocol;
    for (std::size_t p = 0; p < count; ++p) {
        for (const auto& warning : reports[p].warnings) {
            result.warnings.push_back(count > 1 ? text(all.people[p].name, ": ", warning)
                                                : warning);
        }
        result.people.push_back({all.people[p].name, std::move(reports[p])});
    }
    return result;
}

std::vector<std::vector<std::size_t>> confusion_rows(const evaluate::report& report) {
    std::vector<std::vector<std::size_t>> rows(report.confusion.size());
    for (std::size_t truth = 0; truth < rows.size(); ++truth) {
        for (std::size_t decided = 0; decided < rows.size(); ++decided) {
            rows[truth].push_back(report.confusion(truth, decided));
        }
    }
    return rows;
}

nlohmann::ordered_json to_json(const outcome& result) {
    using json = nlohmann::ordered_json;
    const auto& counts = result.pooled.confusion;
    auto subjects = json::array();
    for (const auto& [name, report] : result.people) {
        subjects.push_back({{"name", name},
                            {"accuracy", report.accuracy()},
                            {"correct", report.correct()},
                            {"total", report.total()}});
    }
    return {{"data", result.data},
            {"simulated", result.simulated},
            {"method", result.method},
            {"description", result.description},
            {"protocol", result.protocol},
            {"accuracy", result.accuracy()},
            {"correct", counts.correct()},
            {"total", counts.total()},
            {"undecided", counts.undecided()},
            {"balanced_accuracy", counts.balanced_accuracy()},
            {"kappa", counts.kappa()},
            {"chance", counts.chance()},
            {"subjects", subjects},
            {"classes", result.pooled.classes},
            {"confusion", confusion_rows(result.pooled)},
            {"warnings", result.warnings}};
}

namespace {

void print_confusion(const evaluate::report& report) {
    const auto& counts = report.confusion;
    const auto headings = evaluate::column_headings(report.classes);
    std::vector<std::vector<std::string>> rows{{"true \\ decided"}};
    for (std::size_t truth = 0; truth < counts.size(); ++truth) {
        rows.front().push_back(headings[truth]);
        const auto number =
            headings == report.classes ? "" : fmt::format("{:>2} ", headings[truth]);
        auto& row = rows.emplace_back(1, number + report.classes[truth]);
        for (std::size_t decided = 0; decided < counts.size(); ++decided) {
            row.push_back(counts(truth, decided) > 0 ? text(counts(truth, decided)) : ".");
        }
        if (counts.undecided() > 0) {
            row.push_back(text(counts.undecided(truth)));
        }
        row.push_back(percent(counts.recall(truth), 1));
    }
    if (counts.undecided() > 0) {
        rows.front().emplace_back("none");
    }
    rows.front().emplace_back("recall");
    print_table(rows);
}

// Whether the commonest class is over a tenth larger than the rarest of those that occur.
bool is_uneven(const evaluate::confusion_matrix& counts) {
    std::size_t least = counts.total();
    std::size_t most = 0;
    for (std::size_t k = 0; k < counts.size(); ++k) {
        least = counts.support(k) > 0 ? std::min(least, counts.support(k)) : least;
        most = std::max(most, counts.support(k));
    }
    return 10 * most > 11 * least;
}

} // namespace

void print(const outcome& result) {
    warn(result.warnings);
    say(text("Data:      ", result.data,
             result.simulated ? " (SIMULATED: not from a person)" : ""));
    say(text("Method:    ", result.method, result.description.empty() ? "" : ": ",
             result.description));
    say("Protocol:  " + result.protocol);
    say();
    if (result.people.size() > 1) {
        std::vector<std::vector<std::string>> rows{{"subject", "accuracy", "correct", result.unit}};
        for (const auto& [name, report] : result.people) {
            rows.push_back(
                {name, percent(report.accuracy()), text(report.correct()), text(report.total())});
        }
        print_table(rows);
        say();
    }
    print_confusion(result.pooled);
    say();
    say(text("Accuracy:  ", percent(result.accuracy()),
             result.people.size() > 1 ? ", the mean over people (" : " (", result.pooled.correct(),
             " of ", result.pooled.total(), " ", result.unit, "; chance is ",
             percent(result.pooled.confusion.chance(), 1), ")"));
    if (is_uneven(result.pooled.confusion)) {
        say(text("Balanced:  ", percent(result.pooled.confusion.balanced_accuracy()),
                 ", the mean of the recalls, since the classes differ in size"));
    }
}

void show(const outcome& result, const run_settings& settings) {
    if (settings.json) {
        print_json(to_json(result));
    } else {
        print(result);
    }
}

} // namespace app
