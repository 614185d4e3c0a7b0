#include <support/support.hpp>

#include <myelin/core/xtensor.hpp>

namespace views_test {

using namespace myelin;

TEST_CASE("xtensor arrays, spans and pointers are viewed without a copy") {
    xt::xtensor<float, 2> array{{1, 2, 3}, {4, 5, 6}};
    CHECK(view(array).data() == array.data());
    CHECK(view(array).length() == 2);
    CHECK(view(array)(1, 2) == 6);

    const auto two_columns = xt::view(array, xt::all(), xt::range(1, 3));
    CHECK(&view(two_columns)(1, 0) == &array(1, 1));
    CHECK(view(two_columns).channels() == 2);

    const std::span<const float> span(array.data(), 6);
    CHECK(view(span).data() == array.data());
    CHECK(view(span).channels() == 1);
    CHECK(&frames<const float, 3>(array.data(), 2)(1, 1) == &array(1, 1));
}

TEST_CASE("an array whose channels are not side by side is refused") {
    const xt::xtensor<double, 2, xt::layout_type::column_major> array{{1, 2}, {3, 4}};
    CHECK_REFUSED("row-major", view(array));
}

TEST_CASE("results are xtensor arrays over the same memory") {
    auto buffer = test::noise(5, 3);
    auto array = as_xtensor(buffer);
    CHECK(&array(4, 2) == &buffer(4, 2));
}

TEST_CASE("views check their bounds and extents") {
    auto buffer = test::noise(5, 3);
    CHECK(&buffer.view().columns(1, 2).slice(2, 3)(1, 1) == &buffer(3, 2));
    CHECK_REFUSED("3 frames from frame 3 on were asked of 5", buffer.slice(3, 3));
    CHECK_REFUSED("a view of 4 channels was given 3", frames<double, 4>(buffer.view()));
    CHECK_REFUSED("15 samples are not a whole number of frames of 4",
                  frames<double>(buffer.samples(), 4));
}

} // namespace views_test
