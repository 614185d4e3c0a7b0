#include <myelin/classify/lda.hpp>
#include <myelin/spatial/xdawn.hpp>
#include <myelin/speller/log_odds.hpp>
#include <myelin/speller/wiener_lda.hpp>

#include <support/support.hpp>

namespace p300_stages_test {

using namespace myelin;

// As in tests/reference/p300.py, with a fourth channel that is flat.
template <Sample T>
frame_buffer<T> epochs() {
    frame_buffer<T> x(std::size_t{90} * 12, 4);
    copy_frames(test::noise<T>(x.length(), 3, 2).view(), x.view().columns(0, 3));
    for (std::size_t t = 0; t < x.length(); ++t) {
        x(t, 0) += (t / 12) % 3 == 0 && t % 12 >= 4 && t % 12 < 7 ? T{0.5} : 0;
        x(t, 1) += x(t, 0);
    }
    return x;
}

template <Sample T>
examples<T> first_80(frames<const T> x) {
    annotations truth;
    for (int i = 0; i < 80; ++i) {
        truth.labels.push_back(i % 3 == 0 ? 1 : 0);
    }
    return examples<T>::of_windows(x.slice(0, truth.labels.size() * 12), 12, hertz{40}, truth);
}

TEST_CASE_TEMPLATE("wiener_lda gives the log-odds of its formula", T, float, double) {
    const auto all = epochs<T>();
    for (const std::size_t channels : {3U, 4U}) {
        const auto x = all.view().columns(0, channels);
        const auto step =
            steps::build<T>(speller::log_odds{speller::wiener_lda{}}, first_80<T>(x)).step;
        heap_arena memory;
        auto state = steps::start(step, memory);
        std::vector<T> margins;
        for (std::size_t i = 80; i < 90; ++i) {
            std::array<T, 2> scores{};
            CHECK(step.apply(x.slice(i * 12, 12), scores, state));
            CHECK(scores[0] == -scores[1]);
            margins.push_back(scores[1]);
        }
        CHECK(test::error(margins, test::reference("p300", "wiener")) < test::tolerance<T>);
    }
    CHECK_REFUSED("above 0", speller::wiener_lda{{.amount = 0}}.check());
}

TEST_CASE("the log-odds of a linear classifier outlast its probabilities") {
    const auto rows =
        examples<float>::of_rows(frame_buffer<float>({-3, -1, 1, 3}, 1), {.labels = {0, 0, 1, 1}});
    const auto step = steps::build<float>(speller::log_odds{classify::lda{}}, rows).step;
    heap_arena memory;
    auto state = steps::start(step, memory);
    std::array<float, 2> scores{};
    step.apply(std::array{1000.F}, scores, state);
    CHECK(scores[1] == doctest::Approx(4000));
}

TEST_CASE("fully shrunk, xDAWN's background is diagonal, so its pattern is a rescaled filter") {
    const auto all = epochs<float>();
    const auto data = first_80<float>(all.view().columns(0, 3));
    const auto ratio = [&](double shrink) {
        const auto found = spatial::xdawn_filters(data, {1, {"1"}, shrink});
        return found.patterns(0, 1) / found.filters(0, 1) * found.filters(0, 0) /
               found.patterns(0, 0);
    };
    const auto spread = spatial::covariance_matrix(all.slice(0, std::size_t{80} * 12));
    CHECK(ratio(1) == doctest::Approx(spread(1, 1) / spread(0, 0)));
    CHECK(ratio(0) != doctest::Approx(ratio(1)).epsilon(0.1));
    CHECK_REFUSED("from 0 to 1", spatial::xdawn_filters(data, {.filters = 1, .amount = 2}));
}

} // namespace p300_stages_test
