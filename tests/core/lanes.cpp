#include <support/support.hpp>

#include <myelin/core/vector_math.hpp>

#include <numeric>

namespace lanes_test {

using namespace myelin;

TEST_CASE_TEMPLATE("a block touches only its own channels", T, float, double) {
    for (const auto channels : test::channel_counts) {
        const auto in = test::noise<T>(1, channels);
        std::vector<T> out(channels + 32, 7);
        for (const auto block : simd::blocks<T>(channels)) {
            block.store(out.data(), block.load(in.data()));
        }
        CHECK(std::equal(in.data(), in.data() + channels, out.begin()));
        CHECK(std::count(out.begin(), out.end(), T{7}) == 32);
    }
}

TEST_CASE_TEMPLATE("vector kernels agree with plain loops", T, float, double) {
    for (std::size_t size = 1; size < 140; size += 3) {
        auto a = test::noise<T>(size, 1, 1);
        const auto b = test::noise<T>(size, 1, 2);
        const double expected = std::inner_product(a.data(), a.data() + size, b.data(), 0.0);
        CHECK(std::abs(simd::dot(a.data(), b.data(), size) - expected) < test::tolerance<T>);
        CHECK(simd::all_finite<T>(a.view()));
        a(size - 1, 0) = std::numeric_limits<T>::infinity();
        CHECK_FALSE(simd::all_finite<T>(a.view()));
    }
}

#if defined(__FMA__) || defined(__ARM_FEATURE_FMA)
TEST_CASE_TEMPLATE("a fused multiply-add rounds once, also where the product is used again", T,
                   float, double) {
    using V = simd::lanes<T>;
    const volatile T tiny = std::numeric_limits<T>::epsilon();
    const V x(1 + tiny);
    const V square = x * x;
    CHECK(simd::all<V>(simd::fma(x, x, -square) == V(tiny * tiny)));
    CHECK(simd::all<V>(simd::fnma(x, x, square) == V(-tiny * tiny)));
}
#endif

TEST_CASE("softmax does not overflow") {
    std::array<float, 3> scores{1000, 1000 + std::log(3.0F), -1000};
    simd::softmax<float>(scores);
    CHECK(test::error(scores, std::array{0.25, 0.75, 0.0}) < 1e-4);
}

} // namespace lanes_test
