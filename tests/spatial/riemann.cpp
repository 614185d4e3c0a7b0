#include "inputs.hpp"

#include <myelin/classify/mdm.hpp>
#include <myelin/core/linalg.hpp>

namespace riemann_test {
using namespace spatial_test;
using namespace myelin::spatial;

std::vector<linalg::matrix> matrices() {
    return spatial::detail::covariances(epochs<double>(3), 0, {});
}

linalg::matrix diagonal(const std::vector<double>& values) {
    linalg::matrix result(values.size(), values.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
        result(i, i) = values[i];
    }
    return result;
}

// wᵀ a w.
linalg::matrix mixed(const linalg::matrix& a, const linalg::matrix& w) {
    return linalg::multiply(w.transposed(), linalg::multiply(a, w));
}

linalg::matrix rotation(std::size_t size, std::uint64_t seed) {
    return linalg::symmetric_eigen(covariance_matrix(test::noise(size + 1, size, seed))).vectors;
}

TEST_CASE("means and distances match pyRiemann") {
    const auto all = matrices();
    const auto mean = [&](metric geometry) { return mean_covariance(all, {geometry}).values; };
    CHECK(test::error(mean(metric::riemannian), expected("mean.riemannian")) < 1e-9);
    CHECK(test::error(mean(metric::log_euclidean), expected("mean.log_euclidean")) < 1e-9);
    CHECK(test::error(mean(metric::euclidean), expected("mean.euclidean")) < 1e-9);
    const std::vector distances{distance(all[0], all[1]),
                                distance(all[0], all[1], metric::log_euclidean),
                                distance(all[0], all[1], metric::euclidean)};
    CHECK(test::error(distances, expected("distances")) < 1e-9);
}

TEST_CASE("the logarithm is right at any size and scale, with equal eigenvalues too") {
    for (const auto size : test::channel_counts) {
        for (const double scale : {1e-26, 1.0, 1e14}) {
            for (const std::size_t distinct : {1U, 3U, 64U}) {
                std::vector<double> values;
                std::vector<double> logarithms;
                for (std::size_t i = 0; i < size; ++i) {
                    values.push_back(2 * scale * std::pow(1.2, i % distinct));
                    logarithms.push_back(std::log(values.back()));
                }
                const auto turn = rotation(size, 7);
                const auto a = mixed(diagonal(values), turn);
                const auto got = spatial::detail::matrix_functions(size).mean_logarithm({&a, 1});
                CHECK(test::error(got.values, mixed(diagonal(logarithms), turn).values) < 1e-10);
            }
        }
    }
}

TEST_CASE("the rational logarithm has a float's precision, or refuses and changes nothing") {
    for (const std::size_t size : {1U, 2U, 3U, 10U, 17U, 32U}) {
        heap_arena memory;
        const spatial::detail::rational_logarithm rational(memory, size);
        const auto work = spatial::detail::square::take(memory, size);
        const auto turn = rotation(size, 7);
        const auto check = [&](double scale, double least, bool accepted) {
            std::vector<double> values(size);
            for (std::size_t i = 0; i < size; ++i) {
                values[i] = scale * (i == 1 ? least : 2.0 + static_cast<double>(i % 3));
            }
            auto wanted = mixed(diagonal(values), turn);
            work.assign(wanted.values.data());
            REQUIRE(rational.replace(work) == accepted);
            if (!accepted) {
                CHECK(work.to_matrix().values == wanted.values);
                return;
            }
            for (double& value : values) {
                value = std::log(value);
            }
            wanted = mixed(diagonal(values), turn);
            CHECK(test::error(work.to_matrix().values, wanted.values) < test::tolerance<float>);
        };
        for (const double scale : {1e-26, 1.0, 1e40}) {
            const double share = 3 * static_cast<double>(size);
            check(scale, 2, true);
            check(scale, share / 1e4, true);
            for (const double least : {share / 1e5, 0.0, -1e-6, -1.0}) {
                check(scale, least, size == 1);
            }
        }
        check(0, 1, false);
    }
}

TEST_CASE("a tangent vector has the distance as its length, and leads back") {
    const auto all = matrices();
    const auto vector = tangent_vector(all[1], all[0]);
    CHECK(std::sqrt(simd::dot(vector.data(), vector.data(), vector.size())) ==
          doctest::Approx(distance(all[1], all[0])).epsilon(1e-12));
    CHECK(test::error(from_tangent(vector, all[0]).values, all[1].values) < 1e-12);
    linalg::matrix w(6, 6);
    w.values = test::noise_values(36, 1);
    CHECK(distance(mixed(all[0], w), mixed(all[1], w)) ==
          doctest::Approx(distance(all[0], all[1])).epsilon(1e-9));
}

TEST_CASE("the mean of matrices that lie far apart balances their tangent vectors") {
    std::vector<linalg::matrix> all;
    all.reserve(5);
    for (std::uint64_t seed = 0; seed < 5; ++seed) {
        all.push_back(mixed(diagonal({1e3, 30, 1, 1e-3}), rotation(4, seed)));
    }
    const auto mean = mean_covariance(all);
    std::vector<double> total(10);
    for (const auto& each : all) {
        simd::add_scaled(total.data(), 0.2, tangent_vector(each, mean).data(), total.size());
    }
    CHECK(std::sqrt(simd::dot(total.data(), total.data(), total.size())) < 1e-8);
}

TEST_CASE("what is no covariance is refused") {
    auto lopsided = diagonal({1, 1});
    lopsided(0, 1) = 0.5;
    CHECK_REFUSED("not symmetric", distance(lopsided, diagonal({1, 1})));
    CHECK_REFUSED("negative variance", distance(diagonal({1, -1}), diagonal({1, 1})));
    CHECK_REFUSED("3 x 3", distance(diagonal({1, 1}), diagonal({1, 1, 1})));
    CHECK_REFUSED("at least one", mean_covariance({}));
    CHECK_REFUSED("has 3 values, not 2", from_tangent(std::vector{1.0, 2.0}, diagonal({1, 1})));
}

TEST_CASE_TEMPLATE("the tangent space and MDM match pyRiemann", T, float, double) {
    const auto data = epochs<T>(3);
    const tangent for_emg{{{.centred = false, .amount = 0.001}, metric::log_euclidean}};
    CHECK(test::error(rows(tangent{}, data), expected("tangent.riemannian")) < test::tolerance<T>);
    CHECK(test::error(rows(for_emg, data), expected("tangent.log_euclidean")) < test::tolerance<T>);
    CHECK(test::error(rows(classify::mdm{}, data), expected("mdm")) < test::tolerance<T>);
}

TEST_CASE("float and double give the same tangent vectors, however unequal the channels") {
    const tangent stage{{{.centred = false, .amount = 1e-6}, metric::log_euclidean}};
    for (const float gain : {1.0F, 20.0F, 300.0F}) {
        auto x = epoch_samples(2, 11);
        for (std::size_t t = 0; t < x.length(); t += 80) {
            for (float& value : x.view().slice(t, 40).channel(2)) {
                value *= gain;
            }
        }
        CHECK(test::error(rows(stage, labelled<float>(x, 2)), rows(stage, labelled<double>(x, 2))) <
              test::tolerance<float>);
    }
}

TEST_CASE_TEMPLATE("sliding windows share sums, but none depends on those before", T, float,
                   double) {
    auto x = frame_buffer<T>::copy_of(epoch_samples(2, 7));
    fill_frames(x.view().slice(320, 96), T{0});
    const auto narrow = frame_buffer<T>::copy_of(x.view().columns(0, 6));
    const auto slid = [](frames<const T> signal, const std::vector<std::int64_t>& hops) {
        layout form{hertz{100}, numbered("ch", 6), 80};
        form.bands = 2;
        form.hop = 16;
        examples<T> data(form, {"a"});
        for (const auto hop : hops) {
            const auto window = signal.slice(16 * static_cast<std::size_t>(hop), 80);
            data.add({window, {16 * hop, (16 * hop) + 80}, {}}, {.label = 0});
        }
        return data;
    };
    std::vector<std::int64_t> hops(40);
    std::iota(hops.begin(), hops.end(), 0);
    const auto data = slid(narrow, hops);
    auto still = data.form();
    still.hop = 0;
    const auto whole = recut(data, still, [](frames<const T> w, std::size_t) { return w; });
    for (const auto rule : {shrinkage::fixed, shrinkage::oas, shrinkage::ledoit_wolf}) {
        const tangent stage{{{.centred = false, .shrink = rule}, metric::log_euclidean}};
        const auto step = stage.fit(data);
        CHECK(step.slide.hops == (rule == shrinkage::ledoit_wolf ? 0 : 5));
        const auto got = rows(stage, data);
        CHECK(test::error(got, rows(stage, whole)) < test::tolerance<T> / 100);
        CHECK(test::flat(got) == test::flat(rows(stage, slid(x.view().columns(0, 6), hops))));
        heap_arena memory;
        auto state = step.start(memory);
        std::vector<T> out(got.channels());
        for (std::size_t last = 40;
             const std::size_t i : {7U, 7U, 8U, 9U, 20U, 39U, 6U, 22U, 23U}) {
            steps::moved(step, i > last ? 16 * (i - last) : 0, state);
            last = i;
            step.apply(data.window(i), out, state);
            CHECK(test::flat(out) == test::flat(got.frame(i)));
        }
    }
}

TEST_CASE("each band has its own tangent space, and MDM multiplies the bands' odds") {
    const auto data = epochs<double>(2);
    const auto low = columns_of(data, 0, 3);
    const auto high = columns_of(data, 3, 3);
    const auto both = rows(tangent{}, in_bands(data, 2));
    REQUIRE(both.channels() == 12);
    CHECK(test::flat(both.view().columns(0, 6)) == test::flat(rows(tangent{}, low)));
    CHECK(test::flat(both.view().columns(6, 6)) == test::flat(rows(tangent{}, high)));
    const auto odds = [](const examples<double>& part) {
        const auto scores = rows(classify::mdm{}, part);
        return scores(0, 0) / scores(0, 1);
    };
    CHECK(odds(in_bands(data, 2)) == doctest::Approx(odds(low) * odds(high)));
}

} // namespace riemann_test
