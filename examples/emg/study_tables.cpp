// The study's tables as text, as JSON and as a page.
#include <emg/choices.hpp>
#include <emg/grid.hpp>

#include <common/format.hpp>
#include <common/outcome.hpp>
#include <common/page.hpp>
#include <common/terminal.hpp>

namespace emg {
namespace {

using namespace myelin;
using json = nlohmann::ordered_json;

bool of_errors(const result_table& table) { return table.kind == "wavelets"; }

double value_at(const result_table& table, std::size_t row, std::size_t column) {
    return table.cells[(row * table.columns.size()) + column]
        .at(of_errors(table) ? "error" : "accuracy")
        .get<double>();
}

double chance_in(const result_table& table) {
    return table.cells.front().at("chance").get<double>();
}

// Wavelets are ranked by their least error.
std::vector<std::vector<std::string>> rows_of(const result_table& table) {
    std::multimap<double, std::vector<std::string>> ranked;
    for (std::size_t r = 0; r < table.rows.size(); ++r) {
        std::vector<std::string> row{table.rows[r]};
        double least = HUGE_VAL;
        for (std::size_t c = 0; c < table.columns.size(); ++c) {
            const double value = value_at(table, r, c);
            least = std::min(least, value);
            row.push_back(of_errors(table) ? app::formatted("{:.3f}", value)
                                           : app::percent(value, 1));
        }
        ranked.emplace(of_errors(table) ? least : 0, std::move(row));
    }
    std::vector<std::vector<std::string>> rows{table.columns};
    rows.front().insert(rows.front().begin(), table.corner);
    for (auto& [rank, row] : ranked) {
        rows.push_back(std::move(row));
    }
    return rows;
}

std::string note_on(const result_table& table, const request& asked) {
    if (of_errors(table)) {
        return app::formatted("Mean squared error over the signal's power, the best first. Without "
                              "denoising it is {:.3f}.",
                              std::pow(10, -asked.grid.snr / 10));
    }
    return text("Chance is ", app::percent(chance_in(table), 1),
                ". The highest cell is optimistic, since it is picked on the test windows.");
}

json to_json(const study_result& result, const app::corpus& all) {
    auto tables = json::array();
    for (const auto& table : result.tables) {
        auto cells = json::array();
        for (std::size_t i = 0; i < table.cells.size(); ++i) {
            json cell{{"row", table.rows[i / table.columns.size()]},
                      {"column", table.columns[i % table.columns.size()]}};
            cell.update(table.cells[i]);
            cells.push_back(std::move(cell));
        }
        tables.push_back({{"kind", table.kind},
                          {"title", table.title},
                          {"classes", table.classes},
                          {"cells", cells}});
    }
    return {{"data", all.name},        {"simulated", all.simulated},
            {"method", result.method}, {"protocol", result.protocol},
            {"tables", tables},        {"warnings", result.warnings}};
}

// A line for each column of a sweep, or for each feature group over the window's length.
app::line_plot plot_of(const result_table& table, const request& asked) {
    const bool sweep = !table.axis.empty();
    app::line_plot plot{.title = table.title,
                        .x_label = sweep ? table.corner : "window (ms)",
                        .y_label = "accuracy (%)",
                        .chance = 100 * chance_in(table)};
    const auto& names = sweep ? table.columns : table.rows;
    const auto& axis = sweep ? table.axis : asked.grid.windows;
    for (std::size_t n = 0; n < names.size(); ++n) {
        app::series line{names[n]};
        for (std::size_t i = 0; i < axis.size(); ++i) {
            line.x.push_back(sweep ? axis[i] : 1000 * axis[i]);
            line.y.push_back(100 * (sweep ? value_at(table, i, n) : value_at(table, n, i)));
        }
        plot.lines.push_back(std::move(line));
    }
    return plot;
}

void write_page(const study_result& result, const app::corpus& all, const request& asked) {
    app::page report("Gestures from EMG",
                     text("The comparisons of G\xC3\xBCven\xC3\xA7 2014, on ", all.name));
    if (all.simulated) {
        report.simulated();
    }
    report.warnings(result.warnings);
    report.facts({{"Data", all.name},
                  {"Method", result.method},
                  {"Protocol", result.protocol},
                  {"TD", "MAV, MAV slope, zero crossings and Willison amplitude"}});
    for (const auto& table : result.tables) {
        report.heading(table.title);
        report.paragraph(note_on(table, asked));
        report.table(rows_of(table), {.heat = !of_errors(table)});
        if (!of_errors(table) && (table.axis.size() > 1 || table.columns.size() > 1)) {
            report.add(plot_of(table, asked));
        }
    }
    add_emg_spectra(report, all);
    report.save(asked.report);
}

} // namespace

void present(const study_result& result, const app::corpus& all, const request& asked) {
    if (asked.run.json) {
        app::print_json(to_json(result, all));
    } else {
        app::warn(result.warnings);
        app::say(
            text("Data:      ", all.name, all.simulated ? " (SIMULATED: not from a person)" : ""));
        app::say("Method:    " + result.method);
        app::say("Protocol:  " + result.protocol);
        for (const auto& table : result.tables) {
            app::say();
            app::say(table.title);
            app::print_table(rows_of(table));
            app::say(note_on(table, asked));
        }
    }
    if (!asked.report.empty()) {
        write_page(result, all, asked);
    }
}

} // namespace emg
