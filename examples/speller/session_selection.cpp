#include <speller/session_selection.hpp>

#include <speller/settings.hpp>

namespace spell {

using myelin::speller::finding;

std::int64_t lead_in(myelin::hertz rate) { return std::llround(4 * rate.value); }

selection::selection(decoders models, const selection_rules& rules, question asked,
                     std::size_t start)
    : models_(std::move(models)), rules_(rules), asked_(std::move(asked)), start_(start),
      belief_(asked_.prior, {.confidence = rules.confidence}) {
    const bool flashing = asked_.kind == step_kind::p300 || asked_.kind == step_kind::hybrid;
    myelin::require(belief_.size() == rules.columns * (flashing ? rules.rows : 1), "a prior of ",
                    belief_.size(), " choices does not fit the layout");
    myelin::require((!flashing || models_.p300) &&
                        (asked_.kind == step_kind::p300 || models_.ssvep),
                    "a decoder that this paradigm needs is missing");
    if (flashing) {
        stream_ = models_.p300->stream();
    }
}

void selection::flash(std::int64_t frame, std::size_t line) {
    myelin::require(stream_ && line < rules_.rows + rules_.columns, "line ", line,
                    " cannot flash in this step");
    stream_->flash({.frame = frame, .line = line, .column = line >= rules_.rows});
}

std::optional<answer> selection::decide(myelin::frames<const float> eeg) {
    if (stream_) {
        if (const auto early = decide_by_flashes(eeg); early || weighed_ < rules_.flashes) {
            return early;
        }
    }
    if (asked_.kind != step_kind::p300) {
        const auto early = weigh_flicker(eeg, eeg.length());
        if (early || looks_ < models_.ssvep->looks().size()) {
            return early;
        }
    }
    return rules_.fixed ? by_fixed_rounds() : at_last();
}

// Each flash is weighed with the flicker up to the end of its epoch, whatever has come since.
std::optional<answer> selection::decide_by_flashes(myelin::frames<const float> eeg) {
    stream_->push(eeg.slice(pushed_, eeg.length() - pushed_),
                  [this](const p300_score& score) { scores_.push_back(score); });
    pushed_ = eeg.length();
    while (weighed_ < std::min(scores_.size(), rules_.flashes)) {
        const auto& score = scores_[weighed_++];
        if (asked_.kind == step_kind::hybrid) {
            const auto end = std::min(static_cast<std::size_t>(score.end), eeg.length());
            if (const auto early = weigh_flicker(eeg, end)) {
                return early;
            }
        }
        belief_.add_flash(choices_in(score.flash.line), score.evidence);
        if (const auto early = sure()) {
            return early;
        }
        // Once the flicker's window is full and the row is sure, more rows can tell nothing.
        if (asked_.kind == step_kind::hybrid && !rules_.fixed &&
            looks_ == models_.ssvep->looks().size() && belief_.row_settled(rules_.columns)) {
            return at_last();
        }
    }
    return std::nullopt;
}

std::optional<answer> selection::weigh_flicker(myelin::frames<const float> eeg, std::size_t until) {
    const auto& looks = models_.ssvep->looks();
    while (looks_ < looks.size() && start_ + looks[looks_] <= until) {
        const auto length = looks[looks_++];
        if (rules_.fixed && looks_ < looks.size()) {
            continue;
        }
        flicker_ = models_.ssvep->score(eeg.slice(start_, length));
        myelin::require(flicker_.log_ratios.size() == rules_.columns,
                        "the SSVEP decoder does not have one frequency for each column");
        for (std::size_t c = 0; c < rules_.columns; ++c) {
            belief_.set_flicker(stream_ ? choices_in(rules_.rows + c) : std::vector{c},
                                flicker_.log_ratios[c]);
        }
        if (const auto early = sure()) {
            return early;
        }
    }
    return std::nullopt;
}

std::optional<answer> selection::sure() const {
    return !rules_.fixed && belief_.settled() ? std::optional(at_last()) : std::nullopt;
}

answer selection::at_last() const {
    const auto last = belief_.at_last();
    if (belief_.worth_typing()) {
        return {last.key};
    }
    return {.away = last.found == finding::away};
}

answer selection::by_fixed_rounds() const {
    const auto highest = [](const std::vector<double>& figures, std::size_t from,
                            std::size_t count) {
        const auto some = std::span(figures).subspan(from, count);
        return static_cast<std::size_t>(std::max_element(some.begin(), some.end()) - some.begin());
    };
    const auto valid = std::count_if(scores_.begin(), scores_.end(),
                                     [](const p300_score& each) { return each.valid; });
    if (2 * static_cast<std::size_t>(valid) < scores_.size() ||
        (asked_.kind != step_kind::p300 && flicker_.choice < 0)) {
        return {};
    }
    if (!stream_) {
        return {highest(flicker_.scores, 0,
                        asked_.kind == step_kind::row ? std::min(rules_.rows, rules_.columns)
                                                      : rules_.columns)};
    }
    const bool hybrid = asked_.kind == step_kind::hybrid;
    const auto figures = models_.p300->tally(scores_, rules_.rows + (hybrid ? 0 : rules_.columns));
    const auto column = hybrid ? static_cast<std::size_t>(flicker_.choice)
                               : highest(figures, rules_.rows, rules_.columns);
    return {(highest(figures, 0, rules_.rows) * rules_.columns) + column};
}

std::vector<std::size_t> selection::choices_in(std::size_t line) const {
    std::vector<std::size_t> keys;
    for (std::size_t k = 0; k < belief_.size(); ++k) {
        if (line_holds(line, k, rules_.rows, rules_.columns)) {
            keys.push_back(k);
        }
    }
    return keys;
}

} // namespace spell
