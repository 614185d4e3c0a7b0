// Covariances, their geometry, and learned spatial filters, on simulated data.
#include <myelin/core.hpp>
#include <myelin/feature/per_channel.hpp>
#include <myelin/spatial.hpp>

#include "check.hpp"

#include <numbers>
#include <vector>

namespace compat::spatial_learned_program {

using namespace myelin;
using namespace myelin::literals;

using buffer = frame_buffer<double>;
using spatial::metric;

linalg::matrix scaled(double k) { return linalg::matrix::identity(2) *= k; }

// The output of a stage for the first example, once fitted to all.
template <class Stage>
buffer first_of(const Stage& stage, const examples<double>& data) {
    const auto built = steps::build<double>(stage, data);
    heap_arena memory;
    auto state = steps::start(built.step, memory);
    buffer out(built.output.length, built.output.width());
    if constexpr (Feature<Stage>) {
        steps::apply(built.step, data.window(0), out.samples(), state);
    } else {
        steps::apply(built.step, data.window(0), out.view(), state);
    }
    return out;
}

void geometry() {
    const buffer x({1, 0, 3, 0}, 2);
    check(close_to(spatial::covariance_matrix(x)(0, 0), 1, 1e-12), "a covariance is over N");
    const spatial::covariance_options half{
        .centred = false, .shrink = spatial::shrinkage::fixed, .amount = 0.5};
    check(close_to(spatial::covariance_matrix(x, half)(1, 1), 1.25, 1e-12), "fixed shrinkage");
    for (const auto rule : {spatial::shrinkage::ledoit_wolf, spatial::shrinkage::oas}) {
        const auto shrunk = spatial::covariance_matrix(x, {.centred = false, .shrink = rule});
        check(shrunk(1, 1) > 0 && close_to(shrunk.trace(), 5, 1e-12), "chosen shrinkage");
    }
    check(close_to(feature::apply(x, 1_Hz, spatial::covariance{.options = half})[2], 1.25, 1e-12),
          "as features");

    const std::vector both{scaled(1), scaled(4)};
    const spatial::mean_options exact{
        .geometry = metric::riemannian, .tolerance = 1e-12, .iterations = 50};
    check(close_to(spatial::mean_covariance(both, exact)(0, 0), 2, 1e-9), "the Riemannian mean");
    check(close_to(spatial::mean_covariance(both, {metric::log_euclidean})(0, 0), 2, 1e-9), "log");
    check(close_to(spatial::mean_covariance(both, {metric::euclidean})(0, 0), 2.5, 1e-9), "plain");
    check(close_to(spatial::distance(both[0], both[1]), std::numbers::sqrt2 * std::log(4), 1e-9),
          "a distance");
    check(close_to(spatial::distance(both[0], both[1], metric::euclidean), std::sqrt(18), 1e-9),
          "a Euclidean one");
    const auto vector = spatial::tangent_vector(both[1], both[0]);
    check(close_to(vector[0], std::log(4), 1e-9), "a tangent vector");
    check(close_to(spatial::from_tangent(vector, both[0])(1, 1), 4, 1e-9), "and back");
}

// Channel 1 holds a strong wave in the first class, and channel 2 in the second.
examples<double> simulated() {
    random_source random(1);
    buffer x(8 * 50, 2);
    for (std::size_t t = 0; t < x.length(); ++t) {
        x(t, 0) = random.normal();
        x(t, 1) = random.normal();
        x(t, t / 50 % 2) += 6 * std::sin(0.5 * static_cast<double>(t % 50));
    }
    return examples<double>::of_windows(std::move(x), 50, 100_Hz,
                                        {{0, 1, 0, 1, 0, 1, 0, 1}, {}, {"a", "b"}, {}});
}

void supervised() {
    const auto data = simulated();
    const spatial::tangent_options space{.covariance = {.amount = 0.01},
                                         .mean = metric::log_euclidean};
    const auto tangent = first_of(spatial::tangent{.options = space}, data);
    check(tangent.channels() == 3 && tangent(0, 0) > 1 && tangent(0, 2) < -1, "the tangent space");

    const spatial::csp_options pair{
        .pairs = 1, .covariance = {}, .unit_trace = false, .relative = true};
    const spatial::filter_set csp = spatial::csp_filters(data, pair, 0);
    check(csp.ratios[0] > 0.9 && csp.ratios[1] < 0.1 && csp.names[0] == "csp1", "CSP's filters");
    check(csp.patterns(0, 0) > 3 * std::abs(csp.patterns(0, 1)), "and patterns");
    check(spatial::apply(buffer({1, 0}, 2), csp.sources())(0, 0) == csp.filters(0, 0), "sources");
    const auto shares = first_of(spatial::csp{.options = pair}, data);
    check(shares(0, 0) > -0.2 && shares(0, 0) < 0 && shares(0, 1) < -2, "log shares of variance");

    const spatial::xdawn_options one{
        .filters = 1, .classes = {"a"}, .amount = 0.1, .allow_fewer = true};
    const spatial::xdawn_set xdawn = spatial::xdawn_filters(data, one);
    check(xdawn.filters(0, 0) > 0.95 && close_to(xdawn.prototypes(3, 0), 6, 2), "xDAWN's filter");
    check(close_to(first_of(spatial::xdawn{.options = one}, data)(3, 0), 6, 3), "a filtered epoch");
    check(first_of(spatial::xdawn_tangent{.options = one, .space = space}, data)(0, 1) > 0,
          "an epoch follows its prototype");
}

void unsupervised() {
    random_source random(2);
    buffer x(600, 2);
    for (std::size_t t = 0; t < x.length(); ++t) {
        const double strong = random.uniform(-5, 5);
        x(t, 0) = 7 + strong + random.uniform(-1, 1);
        x(t, 1) = strong;
    }
    for (const auto measure :
         {spatial::contrast::log_cosh, spatial::contrast::exponential, spatial::contrast::cube}) {
        const spatial::ica_options options{
            .components = 2, .measure = measure, .tolerance = 1e-8, .iterations = 100, .seed = 3};
        const spatial::ica_set found = spatial::ica_filters(x, options);
        check(found.converged && found.iterations < 100 && close_to(found.mean[0], 7, 0.5), "ICA");
        check(found.ratios[0] > 0.9 && close_to(found.ratios[0] + found.ratios[1], 1, 1e-6) &&
                  found.names[1] == "ic2",
              "the strongest source is first");
        check(
            close_to(spatial::covariance_matrix(spatial::apply(x, found.sources()))(1, 1), 1, 1e-6),
            "sources have unit variance");
        check(spatial::covariance_matrix(spatial::apply(x, found.without({0})))(1, 1) < 0.1,
              "a source is taken out");
    }
    const auto windows = examples<double>::of_windows(x.view(), 600, 100_Hz, {{0}});
    check(close_to(spatial::covariance_matrix(
                       first_of(spatial::ica{.options = {.components = 1}}, windows))
                       .trace(),
                   1, 1e-6),
          "as a stage");
}

void run() {
    geometry();
    supervised();
    unsupervised();
}

const compat::program registered("spatial_learned", &run);

} // namespace compat::spatial_learned_program
