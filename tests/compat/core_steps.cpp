// The optional members of a stage, and calling steps as a stage that holds others does.
#include <myelin/core.hpp>
#include <myelin/filter/stage.hpp>

#include "check.hpp"

#include <limits>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace compat::core_steps_program {

using namespace myelin;
using namespace myelin::literals;

using values = std::vector<double>;

// Adds `gain` times the frame before.
struct echo {
    static constexpr std::string_view name = "echo";
    static constexpr kind takes = kind::signal;
    static constexpr kind gives = kind::signal;
    static constexpr shape output(shape in) { return in; }
    static constexpr std::string_view objection(shape in) { return in.width == 2 ? "is mono" : ""; }

    double gain = 1;

    void check() const { require(gain > 0, name, " has the gain ", gain); }
    static double start(arena& /*memory*/) { return 0; }
    static void restart(double& last) { last = 0; }
    void apply(frames<const double> in, frames<double> out, double& last) const {
        for (std::size_t t = 0; t < in.length(); ++t) {
            out(t, 0) = in(t, 0) + (gain * std::exchange(last, in(t, 0)));
        }
    }
};

struct framewise_echo : echo {
    static constexpr bool framewise = true;
    static constexpr bool causal = false;
};

// Gives a window's shift and its first sample, and rejects it if that is negative.
struct probe {
    static constexpr std::string_view name = "probe";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    struct step {
        static std::size_t start(arena& /*memory*/) { return 0; }
        static void moved(std::size_t shift, std::size_t& last) { last = shift; }
        static bool apply(frames<const double> in, std::span<double> out, std::size_t& last) {
            out[0] = static_cast<double>(last);
            out[1] = in(0, 0);
            return in(0, 0) >= 0;
        }
    };

    template <Sample T>
    described<step> prepare(const layout& in) const {
        return described{step{}, in.renamed({"shift", "first"})};
    }
};

static_assert(DeclaredStage<echo> && Stage<echo> && !Stage<int>);
static_assert(std::same_as<stage_of<echo>, stage_for<echo>::type>);
static_assert(StageBetween<probe, kind::window, kind::features>);
static_assert(Framewise<framewise_echo> && !Causal<framewise_echo>);
static_assert(takes_kind<framewise_echo>(kind::window) && !takes_kind<echo>(kind::window));
static_assert(objection_of<echo>({.data = kind::signal, .width = 2}) == "is mono");
static_assert(Follows<echo, shape{kind::signal, 1}> && !Follows<echo, shape{kind::signal, 2}>);
static_assert(output_of<echo>({.width = 1}) == shape{.width = 1, .length = dynamic});
static_assert(steps::Stateful<echo> && std::same_as<steps::state_of<probe>, steps::no_state>);
static_assert(std::same_as<steps::step_of<probe, double>, probe::step>);

void run() {
    check(throws<error>([] { check_options(echo{-1}); }), "options are checked");
    const auto y =
        filter::apply(values{1, 2, std::numeric_limits<double>::quiet_NaN(), 4}, 1_Hz, echo{});
    check(y(1, 0) == 3 && std::isnan(y(2, 0)) && y(3, 0) == 4, "a step restarts after a gap");

    const auto built = steps::build<double>(probe{}, layout{1_Hz, {"a"}});
    check(built.output.width() == 2, "a step comes with its layout");
    heap_arena memory;
    auto state = steps::start(built.step, memory);
    values scores(2);
    const std::span out(scores);
    steps::moved(built.step, 3, state);
    check(steps::apply(built.step, view(values{5}), out, state) && scores == values{3, 5}, "apply");
    check(steps::best_of<double>(scores).label == 1, "the highest score");
    check(!steps::compute(built.step, view(values{-1}), out, state), "a step may reject");
    check(steps::choose(built.step, view(values{1}), out, state).confidence == 3, "or choose");
}

const compat::program registered("core_steps", &run);

} // namespace compat::core_steps_program
