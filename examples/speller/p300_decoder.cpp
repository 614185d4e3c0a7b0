// Running a fitted decoder. Fitting is in p300_fit.cpp, and the stored form in p300_file.cpp.
#include <speller/p300_method.hpp>

#include <common/terminal.hpp>

#include <deque>
#include <map>

namespace spell {

std::vector<std::string> p300_methods() { return {"aygun", "best"}; }
std::vector<std::string> p300_classifiers() { return {"lda", "logistic", "svm"}; }

std::string describe(const p300_settings& settings) {
    if (settings.method != "aygun") {
        return "1-30 Hz, 750 ms from each flash, outliers clipped; four xDAWN filters; the mean "
               "log-odds of LDAs on the fine waveform, the coarse one and its tangent vector";
    }
    return myelin::text("Aygün 2023: 1-", settings.hybrid ? 60 : 12,
                        " Hz, 700 ms from each flash, thinned and z-scored; ", settings.classifier,
                        " trained on averages; the lines with the ",
                        settings.hybrid ? "best average epoch" : "most hits", " win");
}

p300_method p300_method_for(const myelin::layout& in, const p300_settings& settings) {
    const auto require_among = [](const std::vector<std::string>& known, const std::string& name,
                                  std::string_view what) {
        myelin::require(std::find(known.begin(), known.end(), name) != known.end(),
                        "there is no P300 ", what, " \"", name,
                        "\"; there are: ", app::joined(known));
    };
    require_among(p300_methods(), settings.method, "method");
    require_among(p300_classifiers(), settings.classifier, "classifier");
    myelin::require(std::abs(settings.delay) <= 0.5, "the delay of the flashes is ", settings.delay,
                    " s; it must be from -0.5 to 0.5");
    return settings.method == "aygun" ? aygun_method(in, settings) : best_p300_method(in, settings);
}

struct p300_stream::state {
    std::shared_ptr<const p300_decoder::parts> fitted;
    epoch_stream epochs;
    margin_stream margin_of;
    std::deque<p300_flash> waiting; // The pipeline has room for only so many marks.
    std::map<int, p300_flash> marked;
    int next_tag = 0;

    // Calls `take(first, count, sink)` for short pieces of `length` frames, marking flashes
    // between.
    template <std::invocable<std::size_t, std::size_t, const epoch_sink&> Take>
    void advance(std::size_t length, const p300_sink& sink, const Take& take) {
        const epoch_sink scored = [&](std::span<const float> epoch, const myelin::stamp& when) {
            sink(score(epoch, when));
        };
        constexpr std::size_t piece = 128;
        for (std::size_t first = 0; first < length; first += piece) {
            for (; !waiting.empty() && epochs.mark(waiting.front().frame, next_tag); ++next_tag) {
                marked.emplace(next_tag, waiting.front());
                waiting.pop_front();
            }
            take(first, std::min(piece, length - first), scored);
        }
    }

    p300_score score(std::span<const float> epoch, const myelin::stamp& when) {
        const auto flash = marked.at(when.tag);
        marked.erase(when.tag);
        p300_score result{.flash = flash, .end = flash.frame + fitted->method.latency};
        if (const auto margin = when.valid ? margin_of(epoch) : std::nullopt) {
            result.valid = true;
            result.margin = *margin;
            result.evidence = fitted->evidence(*margin);
            if (fitted->averages()) {
                result.features.assign(epoch.begin(), epoch.end());
            }
        }
        return result;
    }
};

void p300_stream::flash(const p300_flash& shown) { now_->waiting.push_back(shown); }

void p300_stream::push(myelin::frames<const double> eeg, const p300_sink& sink) {
    const auto rounded = myelin::frame_buffer<float>::copy_of(eeg);
    push(rounded.view(), sink);
}

void p300_stream::push(myelin::frames<const float> eeg, const p300_sink& sink) {
    const auto channels = now_->fitted->method.input.width();
    myelin::require(eeg.empty() || eeg.channels() == channels, "the P300 decoder takes ", channels,
                    " channels, but was given ", eeg.channels());
    now_->advance(eeg.length(), sink,
                  [&](std::size_t first, std::size_t count, const epoch_sink& scored) {
                      now_->epochs.push(eeg.slice(first, count), scored);
                  });
}

void p300_stream::gap(std::size_t count, const p300_sink& sink) {
    now_->advance(count, sink,
                  [&](std::size_t /*first*/, std::size_t lost, const epoch_sink& scored) {
                      now_->epochs.gap(lost, scored);
                  });
}

const p300_settings& p300_decoder::settings() const { return parts_->settings; }
const p300_quality& p300_decoder::quality() const { return parts_->quality; }
const myelin::layout& p300_decoder::input() const { return parts_->method.input; }
std::int64_t p300_decoder::latency() const { return parts_->method.latency; }

p300_stream p300_decoder::stream() const {
    return p300_stream(std::make_shared<p300_stream::state>(
        p300_stream::state{parts_, parts_->method.stream(), parts_->classifier.stream()}));
}

std::vector<p300_score> p300_decoder::score(myelin::frames<const float> eeg,
                                            std::span<const p300_flash> flashes) const {
    const auto earlier = [](const p300_flash& a, const p300_flash& b) { return a.frame < b.frame; };
    myelin::require(std::is_sorted(flashes.begin(), flashes.end(), earlier),
                    "flashes must be given in the order in which they were shown");
    auto live = stream();
    for (const auto& each : flashes) {
        live.flash(each);
    }
    std::vector<p300_score> scores;
    scores.reserve(flashes.size());
    live.push(eeg, [&](const p300_score& each) { scores.push_back(each); });
    for (const auto& each : flashes.subspan(scores.size())) {
        scores.push_back({.flash = each, .end = each.frame + latency()});
    }
    return scores;
}

std::vector<double> p300_decoder::tally(std::span<const p300_score> scores,
                                        std::size_t lines) const {
    std::vector<std::vector<const p300_score*>> by_line(lines);
    for (const auto& each : scores) {
        myelin::require(each.flash.line < lines, "there is no line number ", each.flash.line,
                        " among ", lines);
        if (each.valid) {
            by_line[each.flash.line].push_back(&each);
        }
    }
    const auto margin_of = parts_->averages() ? parts_->classifier.stream() : margin_stream();
    std::vector<double> figures;
    figures.reserve(lines);
    for (const auto& members : by_line) {
        double hits = 0;
        double margins = 0;
        double evidence = 0;
        std::vector<float> average(members.empty() ? 0 : members.front()->features.size());
        for (const auto* each : members) {
            hits += each->margin > 0 ? 1 : 0;
            margins += each->margin;
            evidence += each->evidence;
            for (std::size_t i = 0; i < average.size(); ++i) {
                average[i] += each->features.at(i) / static_cast<float>(members.size());
            }
        }
        if (parts_->averages()) {
            constexpr double unseen = std::numeric_limits<double>::lowest();
            figures.push_back(members.empty() ? unseen : margin_of(average).value_or(unseen));
        } else if (settings().method == "aygun") {
            figures.push_back(hits + (margins / (1 + std::abs(margins)) / 2)); // Under half a hit.
        } else {
            figures.push_back(evidence);
        }
    }
    return figures;
}

} // namespace spell
