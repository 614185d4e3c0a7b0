#include "inputs.hpp"

#include <myelin/spatial/laplacian.hpp>

namespace positions_test {
using namespace spatial_test;
using namespace myelin::spatial;
using names = std::vector<std::string>;

names ten_ten() {
    names all{"Fp1",  "Fpz", "Fp2", "AF7", "AFz", "AF8", "PO7", "POz", "PO8", "PO9",
              "PO10", "O1",  "Oz",  "O2",  "I1",  "Iz",  "I2",  "TP7", "TP8"};
    for (const auto* row : {"F", "FC", "C", "CP", "P"}) {
        all.push_back(text(row, "z"));
        for (int number = 1; number <= 6; ++number) {
            all.push_back(text(row, number));
        }
    }
    for (const auto* row : {"F", "FT", "T", "P"}) {
        for (int number = 7; number <= 10; ++number) {
            all.push_back(text(row, number));
        }
    }
    return all;
}

names ten_twenty() {
    return {"Fp1", "Fp2", "F7", "F3", "Fz", "F4", "F8", "T3", "C3", "Cz",
            "C4",  "T4",  "T5", "P3", "Pz", "P4", "T6", "O1", "O2", "EMG"};
}

TEST_CASE("names match whatever their case, padding or age") {
    const names recorded{"Fc3.", " CZ ", "EEG T3-REF", std::string("P8\0\0", 4), "C3-C4", "C4-LE"};
    CHECK(find_channel(recorded, "FC3") == 0);
    CHECK(find_channel(recorded, "Cz") == 1);
    CHECK(find_channel(recorded, "t7") == 2);
    CHECK(find_channel(recorded, "T6") == 3);
    CHECK(find_channel(recorded, "C4") == 5);
    CHECK_FALSE(find_channel(recorded, "C3").has_value());
    CHECK_FALSE(find_channel(recorded, "").has_value());
    CHECK_REFUSED("no channel \"Oz\"; the channels are Fc3.,", channel_index(recorded, "Oz"));
}

TEST_CASE("an exact spelling wins, and a name with two meanings is refused") {
    CHECK(find_channel(names{"T3", "T7"}, "T7") == 1);
    CHECK_REFUSED("could mean channel 1", find_channel(names{"T3", "T7"}, "t7"));
    CHECK_REFUSED("could mean", find_channel(names{"EMG", "EMG"}, "EMG"));
}

TEST_CASE("positions match MNE's spherical 10-10 montage") {
    for (const auto& name : ten_ten()) {
        CAPTURE(name);
        const auto place = position_of(name);
        REQUIRE(place.has_value());
        // MNE's table has four decimals.
        CHECK(test::error(std::array{place->x, place->y, place->z}, expected("position." + name)) <
              3e-4);
    }
    for (const auto* name : {"", "z", "EMG1", "C7", "T1", "Tz", "C11", "Fp3", "C0", "F110"}) {
        CHECK_FALSE(position_of(name).has_value());
    }
}

TEST_CASE("the map has Cz in the middle, the nose up and the ears on the unit circle") {
    const auto check = [](const char* name, double x, double y) {
        const auto point = position_of(name)->projected();
        CHECK(std::hypot(point.x - x, point.y - y) < 1e-12);
    };
    check("Cz", 0, 0);
    check("Nz", 0, 1);
    check("c3..", -0.4, 0);
    check("T4", 0.8, 0);
    check("A1", -1, 0);
    check("Oz", 0, -0.8);
}

TEST_CASE("neighbours are McFarland's") {
    CHECK(neighbours_of("C3", ten_ten(), spacing::nearest) == names{"FC3", "CP3", "C5", "C1"});
    CHECK(neighbours_of("C3", ten_ten(), spacing::next_nearest) == names{"F3", "P3", "T7", "Cz"});
    CHECK(neighbours_of("Cz", ten_twenty(), spacing::next_nearest) ==
          names{"Fz", "Pz", "C3", "C4"});
    CHECK(neighbours_of("C4", ten_twenty(), spacing::next_nearest) ==
          names{"F4", "P4", "Cz", "T4"});
    CHECK(neighbours_of("C3", ten_twenty(), spacing::nearest).empty());
}

TEST_CASE_TEMPLATE("Laplacians subtract the neighbours' mean", T, float, double) {
    const auto x = test::noise<T>(5, 20);
    const auto got = spatial::apply(x, ten_twenty(), laplacian{{{"C3", {"F3", "P3", "Cz", "T7"}}}});
    CHECK(got(2, 0) == doctest::Approx(x(2, 8) - ((x(2, 3) + x(2, 13) + x(2, 9) + x(2, 7)) / 4)));
    CHECK(test::error(spatial::apply(x, ten_twenty(), large_laplacian({"C3"}, weighting::equal)),
                      got) < test::tolerance<T>);
    // T7 is twice as far from Cz as C4 is.
    const laplacian weighted{{{"Cz", {"C4", "T7"}}}, weighting::inverse_distance};
    CHECK(spatial::apply(x, ten_twenty(), weighted)(0, 0) ==
          doctest::Approx(x(0, 9) - (((2 * x(0, 10)) + x(0, 7)) / 3)));
}

TEST_CASE("a whole cap's Laplacian removes what all channels share") {
    frame_buffer<double> x(1, 20);
    fill_frames(x.view(), 5);
    x(0, 19) = std::nan("");
    const auto got = spatial::apply(x, ten_twenty(), large_laplacian());
    CHECK(got.channels() == 19);
    for (const double value : got.samples()) {
        CHECK(std::abs(value) < 1e-14);
    }
    CHECK_REFUSED("only the large Laplacian",
                  spatial::apply(x, ten_twenty(), small_laplacian({"C3"})));
    CHECK_REFUSED("no channel with a 10-10 name", spatial::apply(x, large_laplacian()));
    CHECK_REFUSED("\"EMG\" is no electrode",
                  spatial::apply(x, ten_twenty(), large_laplacian({"EMG"})));
    CHECK_REFUSED("twice", spatial::apply(x, ten_twenty(), laplacian{{{"C3", {"c3"}}}}));
    CHECK_REFUSED("no neighbours", spatial::apply(x, ten_twenty(), laplacian{{{"C3", {}}}}));
}

} // namespace positions_test
