// What the readers of tables and arrays do alike to their channels.
#pragma once

#include <myelin/io/detail/voltage.hpp>
#include <myelin/io/reader.hpp>

namespace myelin::inline MYELIN_TARGET::io::detail {

// The rate in the options, checked; zero if there is none.
inline hertz given_rate(const read_options& options) {
    if (options.rate.value != 0) {
        require_rate(options.rate);
    }
    return options.rate;
}

// Names the channels that have no name "ch1", "ch2" and so on, gives `unit` to those that have
// none, and converts voltages to microvolts.
inline void complete_channels(signal_group& group, std::string_view unit) {
    std::vector<double> factors;
    for (auto& each : group.channels) {
        auto converted = to_microvolts(each.unit.empty() ? unit : each.unit);
        factors.push_back(converted.factor);
        each.unit = std::move(converted.unit);
        if (each.name.empty()) {
            each.name = text("ch", factors.size());
        }
    }
    if (std::all_of(factors.begin(), factors.end(), [](double factor) { return factor == 1; })) {
        return;
    }
    for (std::size_t t = 0; t < group.samples.length(); ++t) {
        const auto frame = group.samples.frame(t);
        for (std::size_t c = 0; c < frame.size(); ++c) {
            frame[c] *= factors[c];
        }
    }
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
