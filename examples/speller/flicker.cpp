#include <speller/flicker.hpp>

#include <myelin/hardware/led_stimulator.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace spell {
namespace {

constexpr double slowest_flicker = 5;
constexpr double fastest_chosen_flicker = 20;
constexpr double least_flicker_spacing = 0.4;

void check_strip_frequencies(std::size_t strips, std::vector<double> frequencies) {
    myelin::require(frequencies.size() == strips, "there are ", strips, " strips but ",
                    frequencies.size(), " frequencies; give one for each");
    std::sort(frequencies.begin(), frequencies.end());
    if (const auto twin = std::adjacent_find(frequencies.begin(), frequencies.end());
        twin != frequencies.end()) {
        myelin::fail("two strips at ", myelin::hertz{*twin}, " could not be told apart");
    }
}

double carried_frequency(double wanted, double refresh) {
    myelin::require(wanted >= slowest_flicker && wanted <= refresh / 2, "a screen at ",
                    myelin::hertz{refresh}, " cannot flicker at ", myelin::hertz{wanted},
                    "; it takes 5 Hz to ", myelin::hertz{refresh / 2});
    const double cycle = refresh / wanted;
    const double exact = refresh / std::round(cycle);
    myelin::require(std::abs(exact / wanted - 1) <= 0.005,
                    fmt::format("a screen at {:g} Hz cannot flicker at {:g} Hz, since a cycle must "
                                "last whole refreshes; the nearest are {:.4g} and {:.4g} Hz",
                                refresh, wanted, refresh / std::ceil(cycle),
                                refresh / std::floor(cycle)));
    return exact;
}

// Fastest first.
std::vector<double> distinct_frequencies(std::size_t strips, double refresh) {
    std::vector<double> found;
    const auto shortest = std::lround(std::ceil(refresh / fastest_chosen_flicker));
    const auto longest = std::lround(std::floor(refresh / slowest_flicker));
    for (const bool octaves : {false, true}) {
        for (auto cycle = shortest; cycle <= longest && found.size() < strips; ++cycle) {
            const double next = refresh / static_cast<double>(cycle);
            if (std::none_of(found.begin(), found.end(), [&](double other) {
                    return std::abs(other - next) < least_flicker_spacing ||
                           (!octaves && std::abs(other - (2 * next)) < least_flicker_spacing);
                })) {
                found.push_back(next);
            }
        }
    }
    std::sort(found.rbegin(), found.rend());
    return found;
}

} // namespace

std::vector<double> led_frequencies(std::size_t strips, const std::vector<double>& wanted) {
    const auto& usual = myelin::hardware::aygun_flicker;
    myelin::require(strips <= usual.size(), "the LED stimulator has ", usual.size(),
                    " strips, but the layout has ", strips, " columns");
    auto frequencies = wanted;
    for (std::size_t strip = 0; wanted.empty() && strip < strips; ++strip) {
        frequencies.push_back(usual[strip].frequency.value);
    }
    for (const double each : frequencies) {
        myelin::require(each >= slowest_flicker && each <= 500, "an LED strip cannot flicker at ",
                        myelin::hertz{each}, "; it takes 5 Hz to 500 Hz");
    }
    check_strip_frequencies(strips, frequencies);
    return frequencies;
}

std::vector<double> screen_frequencies(std::size_t strips, double refresh,
                                       const std::vector<double>& wanted) {
    std::vector<double> frequencies;
    frequencies.reserve(strips);
    for (const double each : wanted) {
        frequencies.push_back(carried_frequency(each, refresh));
    }
    if (wanted.empty()) {
        const auto sorted = distinct_frequencies(strips, refresh);
        myelin::require(sorted.size() == strips, "a screen at ", myelin::hertz{refresh},
                        " can carry only ", sorted.size(), " of the ", strips,
                        " frequencies; use a faster one, the LED stimulator, or P300 alone");
        for (std::size_t strip = 0; strip < strips; ++strip) {
            frequencies.push_back(sorted[(strip / 2) + (strip % 2 == 0 ? 0 : (strips + 1) / 2)]);
        }
    }
    check_strip_frequencies(strips, frequencies);
    return frequencies;
}

bool strip_lit(double frequency, double refresh, std::uint64_t refreshes) {
    const auto cycle = static_cast<std::uint64_t>(std::llround(refresh / frequency));
    return 2 * (refreshes % cycle) < cycle;
}

} // namespace spell
