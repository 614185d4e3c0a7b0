#include <support/support.hpp>

#include <common/outcome.hpp>
#include <common/page.hpp>

namespace page_test {

using namespace myelin;

bool has(const app::page& report, std::string_view words) {
    return report.html().find(words) != std::string::npos;
}

// Every kind of content, with this text in each place and these four values.
app::page everything(const std::string& w, const std::vector<double>& v) {
    app::page report(w, w);
    report.heading(w);
    report.paragraph(w);
    report.warnings({w});
    report.facts({{w, w}});
    report.table({{w, w}, {w, "1" + w}, {w}}, {.heat = true});
    report.add(app::line_plot{w, w, w, {{w, {0, 1, 2, 3}, v}, {w, v, v}}, 0.5, w});
    report.add(app::bar_chart{w, {{w, v[0], v[1], v[2]}}, 0.5, w});
    report.add(app::confusion_chart{w, {w, w}, {{3, 1, 1}, {0, 0, 0}}, w});
    report.add(app::heat_map{w, w, w, w, {0}, {0, 1, 2, 3}, {v}, 0, 0, w});
    report.add(app::trace_plot{w, 2, 0, {{w, w, v}, {w, w, {}}}, {{0.5, 1, w}}, w, w});
    CHECK(report.add(app::scalp_map{w, w, {"C3", "Cz", "C4..", w}, v, w}));
    return report;
}

TEST_CASE("text stays text, and the page needs nothing from outside") {
    const auto report = everything("<x>\"'&", {1, 2, 3, 4});
    CHECK(has(report, "&lt;x&gt;&quot;&#39;&amp;"));
    for (const char* unwanted : {"<x", "\"'&", "<script", "src=", "href=", "url(", "SIMULATED"}) {
        CAPTURE(unwanted);
        CHECK_FALSE(has(report, unwanted));
    }
}

TEST_CASE("constant, huge and missing values give no NaN in a drawing") {
    const double none = std::nan("");
    const double endless = std::numeric_limits<double>::infinity();
    for (const auto& values : {std::vector{0., 0., 0., 0.},
                               {none, none, none, none},
                               {1., none, -endless, 2.},
                               {1e300, -1e300, 1e-300, 0.}}) {
        const auto report = everything("w", values);
        CHECK_FALSE(has(report, "nan"));
        CHECK_FALSE(has(report, "inf"));
    }
}

TEST_CASE("a long trace keeps its one peak, and stays small") {
    std::vector<double> samples(1'000'000);
    samples[654'321] = 1;
    app::page report("t");
    report.add(app::trace_plot{.traces = {{"a", "", samples}}});
    CHECK(report.html().size() < 30'000);
    CHECK(has(report, " 18 ")); // The top of the first row.
}

TEST_CASE("figures that cannot be drawn say so") {
    app::page report("t");
    CHECK_FALSE(report.add(app::scalp_map{.channels = {"flexor", "Cz"}, .values = {1, 2}}));
    CHECK_REFUSED("needs a value for each", report.add(app::heat_map{.x = {1}, .y = {1}}));
    CHECK_FALSE(has(report, "<svg"));
}

TEST_CASE("an outcome's interval counts trials, not windows") {
    evaluate::report scores{.classes = {"a", "b"}, .folds = {{.features = {"C3/mav"}}}};
    for (int window = 0; window < 1000; ++window) {
        const int trial = window / 100;
        scores.predictions.push_back({.truth = {trial % 2, 0, trial},
                                      .when = {window, window + 1},
                                      .label = trial < 8 ? trial % 2 : 1 - (trial % 2)});
    }
    scores.recount();
    app::page report("t");
    app::add_outcome(report, {.simulated = true, .people = {{"p", scores}}, .pooled = scores});
    CHECK(has(report, "49.0 % to 94.3 %, from 10 trials")); // Wilson's for 8 of 10.
    CHECK(has(report, "SIMULATED"));
    CHECK(has(report, "C3/mav"));

    const test::scratch folder;
    report.save((folder / "r.html").string());
    CHECK(test::contents(folder / "r.html") == report.html());
    CHECK_REFUSED("cannot write", report.save((folder / "none/r.html").string()));
}

} // namespace page_test
