#include <myelin/wavelet/dwt.hpp>

#include <support/support.hpp>

namespace dwt_test {

using namespace myelin;
using wavelet::padding;

constexpr int modes = 9;

TEST_CASE("every wavelet's filters equal PyWavelets'") {
    CHECK(wavelet::names().size() == 52);
    for (const auto& name : wavelet::names()) {
        CAPTURE(name);
        const auto w = wavelet::basis(name);
        std::vector<double> all;
        for (const auto& taps :
             {w.analysis_low(), w.analysis_high(), w.synthesis_low(), w.synthesis_high()}) {
            all.insert(all.end(), taps.begin(), taps.end());
        }
        // PyWavelets' symlets have about twelve digits.
        CHECK(test::error(all, test::reference("wavelets", name)) < 1e-11);
    }
    CHECK(wavelet::basis("Haar").analysis_low() == wavelet::basis("db1").analysis_low());
    CHECK(wavelet::basis("sym1").analysis_low() == wavelet::basis("db1").analysis_low());
    CHECK_REFUSED("\"db11\"; there are haar, db1 to db10", wavelet::basis("db11"));
    CHECK_REFUSED("the same even number", wavelet::basis("mine", {1, 1, 1}, {1, 1, 1}));
}

TEST_CASE_TEMPLATE("every mode equals PyWavelets', both ways", T, float, double) {
    const std::vector<std::pair<std::string, std::size_t>> cases{
        {"db3", 41}, {"bior2.2", 24}, {"db5", 3}};
    for (int mode = 0; mode < modes; ++mode) {
        for (const auto& [name, length] : cases) {
            const auto key = text("dwt.", mode, ".", name);
            CAPTURE(key);
            auto parts = wavelet::dwt(test::noise<T>(length, 1), {name, 2, padding(mode), true});
            CHECK(test::error(parts.coefficients, test::reference("wavelets", key)) <
                  test::tolerance<T>);
            fill_frames(parts.detail(1), 0);
            CHECK(test::error(wavelet::idwt(parts), test::reference("wavelets", "i" + key)) <
                  test::tolerance<T>);
        }
    }
}

TEST_CASE("151 frames come back, for every wavelet, mode and channel count") {
    std::size_t turn = 0;
    for (const auto& name : wavelet::names()) {
        for (int mode = 0; mode < modes; ++mode) {
            CAPTURE(name);
            CAPTURE(mode);
            const auto x = test::noise(151, test::channel_counts[turn++ % 7]);
            const wavelet::options how{name, wavelet::basis(name).deepest_level(151),
                                       padding(mode)};
            CHECK(test::error(wavelet::idwt(wavelet::dwt(x, how)), x) < 1e-11);
        }
    }
}

TEST_CASE("signals shorter than the filter come back from any depth") {
    for (std::size_t length = 1; length < 20; ++length) {
        for (int mode = 0; mode < modes; ++mode) {
            const auto x = test::noise(length, 3);
            CHECK(test::error(wavelet::idwt(wavelet::dwt(x, {"db6", 5, padding(mode), true})), x) <
                  1e-9);
        }
    }
}

TEST_CASE("an orthogonal wavelet keeps the energy of a periodic signal") {
    const auto energy = [](const frame_buffer<double>& x) {
        double sum = 0;
        for (const double value : x.samples()) {
            sum += value * value;
        }
        return sum;
    };
    for (const auto* name : {"haar", "db10", "sym7", "coif5"}) {
        const auto x = test::noise(248, 7);
        const auto parts = wavelet::dwt(x, {name, 3, padding::periodization});
        CHECK(energy(parts.coefficients) == doctest::Approx(energy(x)).epsilon(1e-13));
    }
}

TEST_CASE("a plan takes strided views, allocates nothing, and treats each channel alike") {
    const auto wide = test::noise<float>(250, 20);
    const auto in = wide.view().columns(2, 17);
    const wavelet::dwt_plan<float> plan{wavelet::options{}};
    heap_arena memory;
    const auto scratch = plan.start(memory, 300, 17);
    frame_buffer<float> out(plan.output_length(250), 17);
    frame_buffer<float> back(250, 17);
    CHECK(test::allocations([&] {
              plan.forward(in, out, scratch);
              plan.inverse(out, back, scratch);
          }) == 0);
    CHECK(test::error(back, in) < 1e-5);
    CHECK(test::flat(out.view().columns(5, 1)) ==
          test::flat(wavelet::dwt(in.columns(5, 1)).coefficients));
    CHECK_REFUSED("276 wavelet coefficients, not 250", plan.forward(in, back, scratch));
    CHECK_REFUSED("scratch", plan.forward(in, out, scratch.slice(0, 100)));
}

TEST_CASE("too deep a level names the deepest useful one") {
    CHECK_REFUSED("4 levels of db4 need 112 frames; on 13 the deepest useful level is 0",
                  wavelet::dwt(test::noise(13, 1)));
    CHECK_REFUSED("deepest useful level is 3", wavelet::dwt(test::noise(111, 1)));
    CHECK(wavelet::dwt(test::noise(112, 1)).approximation().length() == 13);
    CHECK_REFUSED("from 1 to 30", wavelet::dwt(test::noise(112, 1), {.levels = 0}));
    CHECK_REFUSED("at least 1 frame", wavelet::dwt(std::vector<float>{}));
    CHECK_REFUSED("levels 1 to 4", wavelet::dwt(test::noise(112, 1)).detail(5));
}

} // namespace dwt_test
