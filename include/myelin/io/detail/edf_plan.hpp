// What an EDF writer has to choose: each channel's 16-bit scale, and the length of a record. Both
// must be spelled in header fields of eight characters.
#pragma once

#include <myelin/io/detail/stored.hpp>

#include <numeric>

namespace myelin::inline MYELIN_TARGET::io::detail {

inline constexpr std::size_t edf_field_width = 8;

// Without trailing zeros.
inline std::string decimal_text(double value, int decimals) {
    std::array<char, 400> digits{};
    std::string out(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(),
                                                 value, std::chars_format::fixed, decimals)
                                       .ptr);
    if (decimals > 0) {
        out.erase(out.find_last_not_of('0') + 1);
        out.erase(out.find_last_not_of('.') + 1);
    }
    return out == "-0" ? "0" : out;
}

// The closest number that fits a field and is not beyond `value` on the side of `direction`, which
// is -1 for a lower bound and 1 for an upper one.
inline std::string edf_bound(double value, double direction) {
    const auto outward = [&](double step) {
        return direction * std::ceil((direction * value / step) - 1e-7);
    };
    for (int decimals = 6; decimals >= 0 && (value == 0 || std::abs(value) >= 1e-3); --decimals) {
        const double step = std::pow(10.0, -decimals);
        if (auto out = decimal_text(outward(step) * step, decimals);
            out.size() <= edf_field_width) {
            return out;
        }
    }
    for (auto power = static_cast<int>(std::log10(std::abs(value))) - 7;; ++power) {
        const double digits = outward(std::pow(10.0, power));
        if (auto out = text(std::llround(digits), "e", power); out.size() <= edf_field_width) {
            return out;
        }
    }
}

struct edf_scale {
    std::string physical_min;
    std::string physical_max;
    std::int32_t digital_max = 32767;
    double low = 0;
    double step = 1;

    static constexpr std::int32_t digital_min = -32768;

    edf_scale(double least, double most, std::int32_t steps)
        : physical_min(edf_bound(least, -1)), physical_max(edf_bound(most, 1)),
          digital_max(digital_min + steps), low(parse_number(physical_min).value_or(0)),
          step((parse_number(physical_max).value_or(0) - low) / steps) {}

    std::int16_t digital(double value) const {
        const double count =
            std::clamp(((value - low) / step) + 0.5, 0.0, 1.0 * (digital_max - digital_min));
        return static_cast<std::int16_t>(static_cast<std::int32_t>(count) + digital_min);
    }
};

// Values that are multiples of a usual step, such as ADC counts, are kept exactly if they fit.
inline edf_scale choose_edf_scale(channel_view<const double> values, std::string_view name) {
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    for (std::size_t t = 0; t < values.size(); ++t) {
        const double value = values[t];
        if (!(std::abs(value) < 1e30)) {
            fail("channel ", excerpt(name), " holds ", value, " at frame ", t,
                 ", which EDF cannot store; BrainVision, NPY and CSV can");
        }
        least = (std::min)(least, value);
        most = (std::max)(most, value);
    }
    const double rounding = 1e-13 * (std::max)(-least, most);
    for (const double step : {1.0, 0.5, 0.25, 0.1, 0.05, 0.01, 0.001}) {
        const double steps = (std::max)(1.0, std::round((most - least) / step));
        std::size_t t = 0;
        while (t < values.size() && std::abs(std::remainder(values[t], step)) <= rounding) {
            ++t;
        }
        if (t == values.size() && steps <= 65535 && std::abs(least) < 1e15) {
            edf_scale exact(least, least + (steps * step), static_cast<std::int32_t>(steps));
            if (std::abs(exact.step - step) < 1e-9 * step) {
                return exact;
            }
        }
    }
    const double least_span = (std::max)(1e-5 * std::abs(least), 1e-30);
    return {std::abs(least) < 1e-40 ? 0 : least, (std::max)(most, least + least_span), 65535};
}

struct edf_record {
    std::size_t frames = 0;
    std::string duration_text;
    double duration = 0;

    double rate() const { return static_cast<double>(frames) / duration; }
};

// Up to a second long where it can be. The rate must be right first; then a length that divides
// every stretch saves padding, unless that makes very many very short records.
inline edf_record choose_edf_record(hertz rate, const std::vector<std::size_t>& stretches,
                                    std::size_t channels) {
    const auto common = std::accumulate(stretches.begin(), stretches.end(), std::size_t{0},
                                        [](auto a, auto b) { return std::gcd(a, b); });
    const auto total = std::accumulate(stretches.begin(), stretches.end(), std::size_t{0});
    // EDFlib, and so pyEDFlib, refuses a record of more than 10 MB.
    const double longest =
        (std::min)((std::max)(10 * rate.value, 16.0), 4e6 / static_cast<double>(channels));
    edf_record best;
    std::tuple<double, bool, double> best_cost;
    for (std::size_t count = 1; static_cast<double>(count) <= longest; ++count) {
        const double exact = static_cast<double>(count) / rate.value;
        const int whole_digits = exact < 10 ? 1 : static_cast<int>(std::log10(exact)) + 1;
        edf_record record{count, decimal_text(exact, std::clamp(7 - whole_digits, 0, 6))};
        record.duration = parse_number(record.duration_text).value_or(0);
        const bool divides = common % count == 0 && (exact >= 0.05 || total / count <= 100'000);
        // An error of 1e-8 is under a millisecond a day, and not worth a longer record.
        const double miss = std::abs((record.duration / exact) - 1);
        const std::tuple cost{miss < 1e-12 ? 0 : (std::max)(miss, 1e-8), !divides,
                              exact <= 1 ? 1 - exact : exact};
        if (record.duration > 0 && record.duration_text.size() <= edf_field_width &&
            (best.frames == 0 || cost < best_cost)) {
            best = std::move(record);
            best_cost = cost;
        }
    }
    require(best.frames > 0, "EDF cannot state a rate of ", rate);
    return best;
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
