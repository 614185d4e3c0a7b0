// The muscles, the electrodes and the sessions of simulated EMG.
#pragma once

#include <myelin/simulate/emg.hpp>

#include <numeric>

namespace myelin::inline MYELIN_TARGET::simulate {

MYELIN_COMPILED void emg::draw_person(const emg_options& options) {
    require(options.rate >= hertz{100} && std::isfinite(options.rate.value),
            "simulated EMG needs a rate of at least 100 Hz, not ", options.rate);
    require(options.channels > 0, "simulated EMG needs at least one channel");
    for (std::size_t m = 0; m < muscles_.size(); ++m) {
        const double peak = (std::min)(random_.uniform(60, 140), options.rate.value / 4);
        const double radius = std::exp(-std::numbers::pi * peak / options.rate.value);
        muscles_[m].feedback = {2 * radius * std::cos(turn * peak / options.rate.value),
                                -radius * radius};
        muscles_[m].gain = 200 * std::sqrt((1 - (radius * radius)) / 2);
        muscles_[m].angle = turn * (static_cast<double>(m) + random_.uniform(0, 0.5)) / 6;
    }
    for (std::size_t c = 0; c < options.channels; ++c) {
        auto& site = electrodes_.emplace_back();
        site.offset = options.offset * random_.uniform(-1, 1);
        site.hum_phase = random_.uniform(0, turn);
        const double angle = turn * static_cast<double>(c) / static_cast<double>(options.channels);
        for (std::size_t m = 0; m < muscles_.size(); ++m) {
            site.pickup[m] = std::exp(2.5 * (std::cos(angle - muscles_[m].angle) - 1));
        }
    }
    perform(0);
}

MYELIN_COMPILED void emg::perform(std::size_t gesture) {
    require(gesture < patterns.size(), "there is no simulated gesture number ", gesture,
            "; they run from 0 to ", patterns.size() - 1);
    const double effort = std::exp(options_.variation * random_.normal());
    for (std::size_t m = 0; m < muscles_.size(); ++m) {
        muscles_[m].target =
            effort * patterns[gesture][m] * std::exp(options_.variation * random_.normal());
    }
}

template <Sample T>
void emg::generate(frames<T> out) {
    require(out.channels() == electrodes_.size(), "the simulator has ", electrodes_.size(),
            " channels, not ", out.channels());
    const double follow = 1 - std::exp(-1 / (0.05 * options_.rate.value));
    const double drift = 2 / std::sqrt(options_.rate.value);
    for (std::size_t t = 0; t < out.length(); ++t) {
        std::array<double, 6> sources{};
        for (std::size_t m = 0; m < muscles_.size(); ++m) {
            sources[m] = muscles_[m].next(random_.normal(), follow);
        }
        phase_ = std::fmod(phase_ + (turn * (options_.mains / options_.rate)), turn);
        for (std::size_t c = 0; c < electrodes_.size(); ++c) {
            auto& site = electrodes_[c];
            site.offset += drift * random_.uniform(-1, 1);
            out(t, c) = static_cast<T>(
                std::inner_product(sources.begin(), sources.end(), site.pickup.begin(), 0.0) +
                site.offset + (options_.hum * std::sin(phase_ + site.hum_phase)) +
                (options_.noise * random_.normal()));
        }
    }
}

template <Sample T>
dataset<T> emg::session(int repetitions, seconds hold) {
    const auto settling = duration(seconds{0.5}).offset_at(options_.rate);
    const auto length =
        static_cast<std::int64_t>(duration(hold).length_at(options_.rate, "a hold", settling + 1));
    const auto names = gestures();
    dataset<T> data(options_.rate, numbered("ch", electrodes_.size()), names);
    for (int repetition = 0; repetition < repetitions; ++repetition) {
        frame_buffer<T> samples(0, electrodes_.size());
        for (std::size_t gesture = 0; gesture < names.size(); ++gesture) {
            perform(gesture);
            samples.append(record<T>(hold));
        }
        const int run =
            data.add_recording(std::move(samples), text("simulated recording ", repetition + 1));
        for (std::int64_t begin = 0; const auto& name : names) {
            data.add_trial(run, begin + settling, begin + length, name, repetition);
            begin += length;
        }
    }
    return data;
}

} // namespace myelin::inline MYELIN_TARGET::simulate
