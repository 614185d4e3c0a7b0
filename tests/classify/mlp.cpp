#include "trained.hpp"

#include <myelin/classify/mlp.hpp>

namespace mlp_test {

using namespace classify_test;
namespace inner = myelin::classify::detail;

// The largest difference between the gradient and central differences, over the largest slope.
double gradient_error(activation units, output_code outputs) {
    const auto data = blobs(70, 3, 4).data();
    auto codes = inner::codes_for(outputs, 4);
    const std::vector<std::size_t> sizes{3, 5, 4, codes.rows > 0 ? codes.columns : 4};
    inner::backpropagation<double> net(data, {sizes, units, codes, {1, 2, 0.5, 3}, 0.7});
    const auto x = net.take_parameters();
    const auto gradient = net.take_parameters();
    const auto unused = net.take_parameters();
    random_source random(3);
    const auto rows = random.permutation(70);
    std::vector<std::size_t> used;
    for (std::size_t l = 0; l < 3; ++l) {
        for (std::size_t i = 0; i < (sizes[l] + 1) * sizes[l + 1]; ++i) {
            double& weight = net.layer(x, l)(i / sizes[l + 1], i % sizes[l + 1]);
            weight = random.uniform(-1, 1);
            used.push_back(static_cast<std::size_t>(&weight - x.data()));
        }
    }
    net.objective(x, rows, gradient);
    std::vector<double> measured(x.size());
    for (const auto i : used) {
        const double before = std::exchange(x[i], x[i] + 1e-6);
        const double above = net.objective(x, rows, unused);
        x[i] = before - 1e-6;
        measured[i] = (above - net.objective(x, rows, unused)) / 2e-6;
        x[i] = before;
    }
    return test::error(gradient, measured);
}

TEST_CASE("a network's gradient is the slope of its loss") {
    for (const auto units : {activation::relu, activation::tanh, activation::sigmoid,
                             activation::gaussian, activation::linear}) {
        for (const auto outputs :
             {output_code::softmax, output_code::one_hot, output_code::binary}) {
            CHECK(gradient_error(units, outputs) < 1e-7);
        }
    }
}

TEST_CASE("each activation is its formula") {
    const auto at = [](activation units, double z) {
        const inner::network_scores<double> step{units, std::vector<std::uint32_t>{1},
                                                 std::vector<double>{1, 1, 0},
                                                 std::vector<double>(3)};
        std::array<double, 2> scores{};
        std::array<double, 3> sums{};
        step.apply({&z, 1}, scores, sums);
        return doctest::Approx(std::log(scores[0] / scores[1])).epsilon(1e-12);
    };
    for (const double z : {-40.0, -0.7, 0.0, 1.3}) {
        CHECK(at(activation::relu, z) == (z > 0 ? z : 0));
        CHECK(at(activation::tanh, z) == std::tanh(z));
        CHECK(at(activation::sigmoid, z) == 1 / (1 + std::exp(-z)));
        CHECK(at(activation::gaussian, z) == std::exp(-z * z));
        CHECK(at(activation::linear, z) == z);
        CHECK(at(activation::step, z) == (z >= 0 ? 1 : 0));
        CHECK(at(activation::sign, z) == (z >= 0 ? 1 : -1));
    }
}

table<float> quadrants(std::uint64_t seed) {
    table<float> data{test::noise<float>(400, 2, seed), {}};
    for (std::size_t i = 0; i < 400; ++i) {
        data.truth.labels.push_back(data.rows(i, 0) * data.rows(i, 1) > 0 ? 1 : 0);
    }
    return data;
}

double accuracy_of(const mlp_options& options) {
    return trained<float>(mlp{options}, quadrants(1)).accuracy(quadrants(2));
}

TEST_CASE("every optimiser, output code and bent activation learns exclusive or") {
    for (const auto method : {optimizer::adam, optimizer::momentum, optimizer::lbfgs}) {
        for (const auto outputs :
             {output_code::softmax, output_code::one_hot, output_code::binary}) {
            CHECK(accuracy_of({.hidden = {16},
                               .outputs = outputs,
                               .method = method,
                               .rate = 0.02,
                               .batch = 20}) > 0.9);
        }
    }
    for (const auto units : {activation::tanh, activation::sigmoid, activation::gaussian,
                             activation::step, activation::sign}) {
        CHECK(accuracy_of({.hidden = {64}, .units = units, .rate = 0.02, .batch = 20}) > 0.8);
    }
    CHECK(accuracy_of({.units = activation::linear}) < 0.7);
}

TEST_CASE("early stopping keeps a network from learning noise") {
    auto noise = blobs<float>(200, 20, 2, 1, 0);
    mlp stage{{.hidden = {30}, .method = optimizer::lbfgs}};
    CHECK(trained<float>(stage, noise).accuracy(noise) > 0.99);
    stage.options.validation_share = 0.25;
    CHECK(trained<float>(stage, noise).accuracy(noise) < 0.8);
}

TEST_CASE("more starts find a better network") {
    mlp_options options{.hidden = {3}, .method = optimizer::lbfgs};
    double gain = 0;
    for (options.seed = 1; options.seed <= 4; ++options.seed) {
        options.starts = 1;
        gain -= accuracy_of(options);
        options.starts = 8;
        gain += accuracy_of(options);
    }
    CHECK(gain > 0.1);
}

TEST_CASE("the binary code counts the classes from one") {
    CHECK(inner::codes_for(output_code::binary, 3).values == std::vector<double>{1, 0, 0, 1, 1, 1});
    CHECK(inner::codes_for(output_code::binary, 7).columns == 3);
    CHECK(inner::codes_for(output_code::binary, 8).columns == 4);
}

TEST_CASE("a network refuses bad options, and says when it diverges") {
    CHECK_REFUSED("a hidden layer is 0", mlp{{.hidden = {4, 0}}}.check());
    CHECK_REFUSED("the momentum is 1", mlp{{.momentum = 1}}.check());
    auto stage = guvenc_network();
    stage.options.rate = 100;
    CHECK_REFUSED("diverged in epoch", stage.fit(quadrants(1).data()));
}

} // namespace mlp_test
