// Recipes, models and streams, made of a user's own stages.
#include <myelin/core.hpp>

#include "check.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace compat::core_pipeline_program {

using namespace myelin;
using namespace myelin::literals;

using values = std::vector<double>;

// A window of two frames at each mark.
struct at_marks {
    static constexpr std::string_view name = "at_marks";
    static constexpr kind takes = kind::signal;
    static constexpr kind gives = kind::window;

    static layout describe(layout in) {
        in.length = 2;
        return in;
    }
    static std::size_t history() { return 1; }
    static cut start(arena& /*memory*/) { return {}; }
    static bool mark(cut event, cut& open) {
        open = {.begin = event.begin, .end = event.begin + 2, .tag = event.tag};
        return true;
    }
    static void scan(frames<const double> block, std::int64_t first, cut& open, cut_sink emit) {
        if (open.end <= first + static_cast<std::int64_t>(block.length())) {
            finish(open, emit);
        }
    }
    static void finish(cut& open, cut_sink emit) {
        if (open.tag >= 0) {
            emit(std::exchange(open, {}));
        }
    }
};

struct total {
    static constexpr std::string_view name = "total";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    static layout describe(const layout& in) { return in.renamed({"total"}); }
    static void apply(frames<const double> in, std::span<double> out) {
        out[0] = in(0, 0) + in(1, 0);
    }
};

// The second class is above the mean of the training rows.
struct above_mean {
    static constexpr std::string_view name = "above_mean";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    struct step {
        double mean = 0;
        void apply(std::span<const double> x, std::span<double> scores) const {
            scores[0] = mean - x[0];
            scores[1] = x[0] - mean;
        }
        void fields(auto&& visit) { visit("mean", mean); }
    };

    static step fit(const examples<double>& data) {
        return {(data.row(0)[0] + data.row(1)[0]) / 2};
    }
};

struct full_strength {
    static constexpr std::string_view name = "full_strength";
    static constexpr kind takes = kind::decision;
    static constexpr kind gives = kind::decision;

    static void apply(decision<double>& made) { made.strength = 1; }
};

static_assert(Segmenter<at_marks> && Feature<total> && Classifier<above_mean>);
static_assert(DecisionRule<full_strength> && !Transform<total> && !SignalStage<total>);
static_assert(Learning<above_mean, double> && Causal<total> && !Framewise<total>);
static_assert(StreamMemory<std::span<std::byte>>);
static_assert(std::same_as<result_of<double, kind::window>, window<double>>);

void whole() {
    dataset<double> data(10_Hz, 1);
    data.add(frame_buffer<double>({1, 1, 0}, 1), "low");
    data.add(frame_buffer<double>({5, 5, 0}, 1), "high");
    const sequence<total, above_mean> middle = total{} | above_mean{};
    const auto plan = input(data) | at_marks{} | middle | full_strength{};
    using R = std::remove_const_t<decltype(plan)>;
    static_assert(Recipe<R> && R::learns && R::has_decision_rules && R::fixed_stages == 2);
    static_assert(R::input_shape.data == kind::signal && R::output_shape.data == kind::decision);
    const auto front = plan.first<1>();
    check(plan.input.rate == 10_Hz && !plan.output, "an output is unknown until it is learned");
    check(plan.after<1>(data.form()).input == data.form() && front.input == plan.input, "parts");

    const model_of<R> fitted = fit(plan, data);
    static_assert(Model<model_of<R>>);
    check(fitted.step<2>().mean == 6 && fitted.classes() == data.classes(), "what was learned");
    check(fitted.input() == data.form() && fitted.output() == fitted.layouts()[4], "layouts");
    check(fitted.predict(values{9, 9}) == std::vector{1}, "a label");
    check(fitted.apply(values{9, 9})(0, 1) == 12, "the scores");
    check(fitted.transform(data, coverage::trials).at(1).choice.label == 1, "labelled decisions");
    check(fitted.transform(data, coverage::everything).size() == 2, "all decisions");

    std::vector<std::byte> memory(fitted.stream_bytes());
    auto live = fitted.stream(memory);
    std::vector<verdict<double>> made;
    std::vector<stamp> stamps;
    const auto keep = [&](const decision<double>& each) {
        made.push_back(each);
        stamps.push_back(each.when);
        check(each.scores.size() == 2, "a score for each class");
    };
    check(live.mark(1, 7), "a mark is taken");
    live.push(values{0, 4, 4}, keep);
    check(live.mark(cut{3, 3, 8}), "so is a stretch");
    live.push(values{1}.data(), 1, keep);
    live.gap(1, keep);
    check(stamps == std::vector<stamp>{{1, 3, 7, true}, {3, 5, 8, false}}, "the stamps");
    check(made.at(0).label == 1 && made[0].confidence == 2 && made[0].strength == 1, "a verdict");
    check(made.at(1).label == no_label, "a gap gives no decision");
    check(live.position() == 5 && live.bytes_needed() <= memory.size(), "a stream's counts");
    live.reset();
    check(live.position() == 0, "it starts again");
}

void inputs() {
    check(input<float, 2>(1_kHz).input == input<float>(1_kHz, 2).input, "counted channels");
    check(input<float>(1_kHz, {"C3", "C4"}).input.names[1] == "C4", "named channels");
    check(window_input<float, 2, 100>(1_kHz).input == window_input<float>(1_kHz, 2, 0.1_s).input,
          "windows");
    check(feature_input<float>(3).input == feature_input<float>({{}, numbered("f", 3)}).input,
          "features");

    auto live = prepare(window_input<double>({10_Hz, {"a"}, 2}) | total{}).stream();
    double got = 0;
    live.push(std::vector<std::int16_t>{3, 4},
              [&](const feature_vector<double>& each) { got = each.values[0]; });
    check(got == 7, "integers are converted");
    const window<double> none;
    check(none.samples.empty() && none.when.valid, "a window has samples and a stamp");

    const auto rows = examples<double>::of_rows(frame_buffer<double>({1, 3}, 1), {{0, 1}});
    check(recipe_for(above_mean{}, rows).input == rows.form(), "a stage's own recipe");
    check(fit(above_mean{}, rows).step<0>().mean == 2, "a stage is fitted alone");
}

void run() {
    whole();
    inputs();
}

const compat::program registered("core_pipeline", &run);

} // namespace compat::core_pipeline_program
