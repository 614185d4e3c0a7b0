#include "inputs.hpp"

#include <myelin/core/linalg.hpp>
#include <myelin/spatial/mix.hpp>
#include <myelin/spatial/reference.hpp>

namespace reference_test {
using namespace spatial_test;
using namespace myelin::spatial;
using names = std::vector<std::string>;
using values = std::vector<double>;

// One frame through a stage: the names, and the values.
template <Framewise S>
std::pair<names, values> through(const S& stage, const values& frame = {1, 2, 4, 9},
                                 std::size_t bands = 1) {
    const layout in{hertz{1}, {"C3..", "Cz", "A1", "A2"}, 1, true, bands};
    const auto built = steps::build<double>(stage, in);
    values out(built.output.width());
    rebuilt(built.step).apply(frames<const double>(frame, 4), frames<double>(out, out.size()));
    return {built.output.names, out};
}

TEST_CASE("channels are picked and dropped by name") {
    CHECK(through(pick{{"a2", "C3"}}) == std::pair{names{"A2", "C3.."}, values{9, 1}});
    CHECK(through(drop{{"A1", "c3"}}, {1, 2, std::nan(""), 9}) ==
          std::pair{names{"Cz", "A2"}, values{2, 9}});
    CHECK_REFUSED("no channel \"Oz\"", through(pick{{"Oz"}}));
    CHECK_REFUSED("twice", through(pick{{"C3", "c3"}}));
    CHECK_REFUSED("at least one", through(pick{}));
    CHECK_REFUSED("none of the 4", through(drop{{"C3", "Cz", "A1", "A2"}}));
}

TEST_CASE("the average of all channels, of each band or of some is subtracted") {
    CHECK(through(common_average{}).second == values{-3, -2, 0, 5});
    CHECK(through(common_average{}, {1, 2, 4, 9}, 2).second == values{-0.5, 0.5, -2.5, 2.5});
    CHECK(through(common_average{{"A1", "A2"}}).second == values{-5.5, -4.5, -2.5, 2.5});
    CHECK_REFUSED("at least 2 channels", spatial::apply(values{1, 2}, common_average{}));
}

TEST_CASE("bipolar channels are named differences") {
    CHECK(through(bipolar{{{"A2", "Cz"}}}) == std::pair{names{"A2-Cz"}, values{7}});
    CHECK(through(bipolar{}).second == values{-1, -2, -5});
    CHECK(through(bipolar{}, {1, 2, 4, 9}, 2) ==
          std::pair{names{"C3..-Cz", "A1-A2"}, values{-1, -5}});
}

TEST_CASE("a mix checks its matrix") {
    linalg::matrix weights(1, 4);
    weights.values = {1, 1, 0, -1};
    CHECK(through(mix{weights, {"x"}, {10}}) == std::pair{names{"x"}, values{4}});
    CHECK(through(mix{linalg::matrix::identity(4)}).first[1] == "Cz");
    CHECK_REFUSED("weights for 3 channels, but is given 4", through(mix{linalg::matrix(2, 3)}));
    CHECK_REFUSED("2 names for 1 rows", through(mix{weights, {"x", "y"}}));
    CHECK_REFUSED("NaN", through(mix{weights, {}, {std::nan("")}}));
}

template <Framewise S, Sample T>
void check_chunks(const S& stage, frames<const T> x, const linalg::matrix& weights) {
    const auto whole = spatial::apply(x, stage);
    linalg::matrix samples(x.length(), x.channels());
    samples.values = test::flat(x);
    CHECK(test::error(whole, linalg::multiply(samples, weights.transposed()).values) <
          test::tolerance<T>);
    for (std::size_t first = 0; const auto size : test::chunks(x.length(), 7, x.channels())) {
        CHECK(test::flat(spatial::apply(x.slice(first, size), stage)) ==
              test::flat(whole.slice(first, size)));
        first += size;
    }
}

TEST_CASE_TEMPLATE("any width and chunking give the matrix product's numbers", T, float, double) {
    const auto wide = test::noise<T>(41, 66);
    for (const auto count : test::channel_counts) {
        linalg::matrix weights(65 - count, count);
        weights.values = test::noise_values(weights.values.size(), count);
        check_chunks(mix{weights}, wide.view().columns(1, count), weights);
        auto average = linalg::matrix::identity(count + 1);
        for (double& weight : average.values) {
            weight -= 1 / static_cast<double>(count + 1);
        }
        check_chunks(common_average{}, wide.view().columns(1, count + 1), average);
    }
}

} // namespace reference_test
