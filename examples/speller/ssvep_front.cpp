#include <speller/ssvep_front.hpp>

#include <myelin/filter/resample.hpp>
#include <myelin/filter/sinusoid.hpp>
#include <myelin/spatial/names.hpp>

#include <numeric>

namespace spell {

std::vector<std::size_t> posterior_channels(const std::vector<std::string>& names) {
    std::vector<std::size_t> kept;
    for (std::size_t c = 0; c < names.size(); ++c) {
        const auto name = myelin::spatial::canonical_name(names[c]);
        const auto site = name.substr(0, name.find_first_of("Z0123456789"));
        if (site != name && (site == "O" || site == "PO" || site == "P" || site == "I")) {
            kept.push_back(c);
        }
    }
    if (kept.size() < 3) {
        kept.resize(names.size());
        std::iota(kept.begin(), kept.end(), std::size_t{0});
    }
    return kept;
}

ssvep_front::ssvep_front(const ssvep_setup& setup)
    : rate_(setup.rate), mains_{setup.mains}, channels_(setup.channels.size()),
      kept_(posterior_channels(setup.channels)) {
    using namespace myelin;
    constexpr double first_look = 0.5;
    ssvep_description(setup.method);
    require(rate_.value >= 100 && rate_.value <= 1e5,
            "SSVEP needs EEG at 100 Hz to 100 kHz, not at ", rate_);
    require(channels_ > 0, "SSVEP needs at least one channel");
    require(setup.frequencies.size() >= 2, "SSVEP needs at least 2 frequencies, but has ",
            setup.frequencies.size());
    require(setup.mains == 0 || (setup.mains >= 10 && setup.mains <= 400), "the mains is ", mains_,
            "; it must be from 10 to 400 Hz, or 0");
    require(setup.longest >= 0.25 && setup.longest <= 60, "an SSVEP window is ", setup.longest,
            " s long; it must be from 0.25 to 60 s");
    require(setup.every >= 0.05, "the looks at an SSVEP window are ", setup.every,
            " s apart; they must be at least 0.05 s apart");
    factor_ = std::max(static_cast<std::size_t>(rate_.value / 240), std::size_t{1});
    form_.rate = rate_ / static_cast<double>(factor_);
    const double highest = std::min(80.0, 0.4 * form_.rate.value);
    for (const double frequency : setup.frequencies) {
        require(frequency >= 3 && frequency <= highest, "a light flickers at ", hertz{frequency},
                "; at ", rate_, ", SSVEP is decoded from 3 to ", hertz{highest});
        require(std::abs(frequency - setup.mains) >= 1, "a light flickers at ", hertz{frequency},
                ", which cannot be told from the mains at ", mains_);
    }
    const auto frames_in = [&](double time) {
        return duration(seconds{time}).length_at(rate_, "an SSVEP window");
    };
    auto times = setup.times;
    for (double time = first_look;
         setup.times.empty() && time < setup.longest - (setup.every / 4);) {
        times.push_back(time);
        time = first_look + (static_cast<double>(times.size()) * setup.every);
    }
    for (const double time : times) {
        require(time >= 0.25 && (looks_.empty() || frames_in(time) > looks_.back()),
                "the looks at an SSVEP window must rise, from 0.25 s or later");
        if (frames_in(time) < frames_in(setup.longest)) {
            looks_.push_back(frames_in(time));
        }
    }
    looks_.push_back(frames_in(setup.longest));
    form_.length = reduced(looks_.back());
    for (const auto c : kept_) {
        form_.names.push_back(setup.channels[c]);
    }
}

myelin::frame_buffer<float> ssvep_front::cleaned(myelin::frames<const float> eeg) const {
    using namespace myelin;
    require(eeg.channels() == channels_, "the SSVEP decoder takes ", channels_,
            " channels, but the EEG has ", eeg.channels());
    const auto length = eeg.length();
    frame_buffer<float> x(length, kept_.size());
    for (std::size_t t = 0; t < length; ++t) {
        for (std::size_t c = 0; c < kept_.size(); ++c) {
            x(t, c) = eeg(t, kept_[c]) - eeg(0, kept_[c]);
        }
    }
    const auto all = x.samples();
    if (!simd::all_finite<float>(all) ||
        std::count(all.begin(), all.end(), 0.0F) == std::ssize(all)) {
        return {};
    }
    // The mains wanders, so it is fitted about a second at a time.
    const auto pieces = std::max(
        static_cast<std::size_t>(static_cast<double>(length) / rate_.value), std::size_t{1});
    for (const hertz hum : {mains_, mains_ * 2}) {
        for (std::size_t p = 0; p < pieces && hum.value > 0 && hum < form_.rate * 0.49; ++p) {
            const auto begin = length * p / pieces;
            filter::subtract_sinusoid(x.slice(begin, (length * (p + 1) / pieces) - begin), rate_,
                                      hum, {.drifting = true});
        }
    }
    return factor_ == 1
               ? x
               : filter::resample(x, rate_, form_.rate, {.start = filter::initial_state::steady});
}

} // namespace spell
