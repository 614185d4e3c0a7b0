#include <support/support.hpp>

#include <myelin/core/parallel.hpp>
#include <myelin/core/random.hpp>

namespace random_test {

using namespace myelin;

TEST_CASE("the generator is SplitMix64, so a seed means the same everywhere") {
    random_source random(0);
    CHECK(random.bits() == 0xE220A8397B1DCDAFU);
    CHECK(random.bits() == 0x6E789E6AA1B965F4U);
    CHECK(random_source(1).permutation(8) == std::vector<std::size_t>{4, 3, 2, 7, 5, 6, 0, 1});
}

TEST_CASE("draws have the right distribution") {
    random_source random(3);
    constexpr int count = 60000;
    double sum = 0;
    double squares = 0;
    std::array<int, 6> faces{};
    for (int i = 0; i < count; ++i) {
        const double x = random.normal();
        sum += x;
        squares += x * x;
        ++faces[random.below(6)];
    }
    CHECK(std::abs(sum / count) < 0.015);
    CHECK(std::abs((squares / count) - 1) < 0.02);
    for (const int face : faces) {
        CHECK(std::abs(face - 10000) < 350);
    }
}

TEST_CASE("parallel tasks give the same draws and the same error on any number of threads") {
    const auto draws = [](std::size_t jobs) {
        std::vector<std::uint64_t> result(50);
        parallel_for(50, jobs, [&](std::size_t i) { result[i] = random_source(9).fork(i).bits(); });
        return result;
    };
    CHECK(draws(1) == draws(4));
    CHECK(draws(1)[0] != draws(1)[1]);
    CHECK_REFUSED("task 7", parallel_for(50, 4, [](std::size_t i) { require(i < 7, "task ", i); }));
}

} // namespace random_test
