// Prints what draw.py plots: a name and its numbers on each line.
#include <myelin/classify/lda.hpp>
#include <myelin/core/model.hpp>
#include <myelin/decide/majority.hpp>
#include <myelin/feature/amplitude.hpp>
#include <myelin/filter/response.hpp>
#include <myelin/filter/zero_phase.hpp>
#include <myelin/segment/sliding.hpp>
#include <myelin/simulate/emg.hpp>
#include <myelin/wavelet/dwt.hpp>

#include <iostream>

namespace {

using namespace myelin;
using namespace myelin::literals;

void print(std::string_view name, const auto& numbers) {
    std::cout << name;
    for (const auto& number : numbers) {
        std::cout << ' ' << number;
    }
    std::cout << '\n';
}

void filters() {
    using enum filter::iir_family;
    for (const auto& [name, family] : {std::pair{"butterworth", butterworth},
                                       {"chebyshev1", chebyshev1},
                                       {"chebyshev2", chebyshev2},
                                       {"bessel", bessel},
                                       {"elliptic", elliptic}}) {
        const auto sections = filter::lowpass<4>(100_Hz, {.family = family}).design(1_kHz);
        std::vector<double> gains;
        for (int f = 0; f <= 300; ++f) {
            gains.push_back(std::abs(filter::frequency_response(sections, 1_kHz, 1_Hz * f)));
        }
        print(name, gains);
    }

    std::vector<double> pulse(300);
    std::fill_n(pulse.begin() + 80, 80, 1);
    print("pulse", pulse);
    print("causal", filter::apply(pulse, 1_kHz, filter::lowpass<4>(20_Hz)).samples());
    print("zero_phase", filter::zero_phase(pulse, 1_kHz, filter::lowpass<4>(20_Hz)).samples());
}

// A sweep from 4 to 500 Hz at 1 kHz, and each band of it transformed back alone.
void bands() {
    std::vector<double> sweep(600);
    double phase = 0;
    for (std::size_t t = 0; t < sweep.size(); ++t) {
        sweep[t] = std::sin(phase);
        phase += 2 * std::numbers::pi * 0.004 * std::pow(125, static_cast<double>(t) / 600);
    }
    print("sweep", sweep);
    const auto parts = wavelet::dwt(sweep, {.wavelet = "db4", .levels = 4});
    auto none = parts;
    fill_frames(none.coefficients.view(), 0);
    for (std::size_t level = 1; level <= 4; ++level) {
        auto one = none;
        copy_frames(parts.detail(level), one.detail(level));
        print(text("cD", level), wavelet::idwt(one).samples());
    }
    copy_frames(parts.approximation(), none.approximation());
    print("cA4", wavelet::idwt(none).samples());
}

// Short windows and one feature, so that the classifier errs and the vote has work to do.
void decisions() {
    simulate::emg person({.channels = 4});
    const auto data = person.session<double>();
    const auto clean = filter::highpass<4>(20_Hz, {.start = filter::initial_state::steady});
    person.perform(0);
    person.record<double>(1_s); // The last gesture dies away.
    frame_buffer<double> signal(0, 4);
    for (const std::size_t gesture : {0U, 1U, 4U}) {
        person.perform(gesture);
        signal.append(person.record<double>(800_ms));
    }
    print("emg", filter::apply(signal, 1_kHz, clean).channel(0));
    print("classes", data.classes());
    for (const std::size_t count : {1U, 5U}) {
        const auto recipe = input(data) | clean | segment::sliding(100_ms, 25_ms) | feature::mav{} |
                            classify::lda{} | decide::vote{count};
        print(text("vote", count), fit(recipe, data).predict(signal));
    }
}

} // namespace

int main() {
    try {
        filters();
        bands();
        decisions();
    } catch (const std::exception& fault) {
        std::cerr << fault.what() << '\n';
        return 1;
    }
}
