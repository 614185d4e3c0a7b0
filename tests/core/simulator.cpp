#include <support/support.hpp>

#include <myelin/simulate/emg.hpp>

#include <complex>

namespace simulator_test {

using namespace myelin;
using namespace myelin::literals;

double spread(channel_view<const double> x) {
    double sum = 0;
    for (std::size_t t = 1; t < x.size(); ++t) {
        sum += std::abs(x[t] - x[t - 1]);
    }
    return sum / static_cast<double>(x.size());
}

TEST_CASE("simulated EMG repeats with its seed, however it is asked for") {
    simulate::emg pieces;
    auto joined = pieces.record<double>(7_frames);
    joined.append(pieces.record<double>(93_frames));
    CHECK(joined == simulate::emg().record<double>(100_ms));
    CHECK(joined != simulate::emg({.seed = 2}).record<double>(100_ms));
}

TEST_CASE("simulated EMG holds gestures, hum and offsets") {
    simulate::emg person({.mains = 60_Hz, .hum = 40});
    const auto rest = person.record<double>(2_s);
    std::complex<double> hum;
    double mean = 0;
    for (std::size_t t = 0; t < rest.length(); ++t) {
        hum += rest(t, 0) * std::polar(0.001, 2 * std::numbers::pi * 0.06 * static_cast<double>(t));
        mean += rest(t, 0) / 2000;
    }
    CHECK(std::abs(hum) == doctest::Approx(40).epsilon(0.05));
    CHECK(std::abs(mean) > 100);

    person.perform(1);
    const auto flexion = person.record<double>(2_s);
    CHECK(spread(flexion.channel(0)) > 4 * spread(rest.channel(0)));
    CHECK(spread(flexion.channel(0)) > 2 * spread(flexion.channel(4)));
    CHECK(person.session<float>(2).recordings().front().name.starts_with("simulated"));
    CHECK_REFUSED("no simulated gesture number 7", person.perform(7));
}

} // namespace simulator_test
