// One posterior over a speller's keys and "looking away", by Bayes' rule. All evidence is a natural
// log-likelihood ratio against a person who attends to none of the keys, so P300 and SSVEP evidence
// simply add. Flashes are taken as independent of each other, and of the SSVEP.
#pragma once

#include <myelin/core/error.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace myelin::inline MYELIN_TARGET::speller {

/// When a selection ends.
struct stopping_rule {
    double confidence = 0.99;       ///< The probability at which a key is selected.
    double away_prior = 0.05;       ///< That the person attends to no key; 0 rules it out.
    double away_confidence = 0.999; ///< The probability at which that ends a selection early.

    void check() const {
        require(confidence > 0.5 && confidence < 1, "the confidence is ", confidence,
                "; it must be above 0.5 and below 1");
        require(away_prior >= 0 && away_prior < 1, "the prior of looking away is ", away_prior,
                "; it must be from 0 to below 1");
        require(away_confidence > 0.5 && away_confidence < 1 && away_confidence > away_prior,
                "the confidence of looking away is ", away_confidence,
                "; it must be above 0.5 and above its prior, and below 1");
    }
};

/// What the evidence says.
enum class finding : std::uint8_t {
    unsure, ///< More is needed.
    key,    ///< The person attends to the likeliest key.
    away,   ///< They attend to none.
};

/// Made by `posterior::so_far` and `posterior::at_last`.
struct conclusion {
    finding found = finding::unsure; ///< What the evidence says.
    std::size_t key = 0;             ///< The likeliest key, whatever was found.
    double probability = 0;          ///< That key's.
};

/// The belief during one selection. Only its constructor allocates.
class posterior {
public:
    /// `prior` holds a weight for each key, on any scale. A key of weight 0 is never selected.
    explicit posterior(std::span<const double> prior, const stopping_rule& rule = {})
        : rule_(rule), keys_(prior.size()) {
        rule.check();
        double total = 0;
        for (const double weight : prior) {
            require(weight >= 0 && std::isfinite(weight), "a key has the prior weight ", weight,
                    "; it must be finite and not negative");
            total += weight;
        }
        require(total > 0 && std::isfinite(total), "the prior weights of ", prior.size(),
                " keys sum to ", total, "; at least one key must be possible");
        for (std::size_t k = 0; k < prior.size(); ++k) {
            keys_[k].prior = logarithm((1 - rule.away_prior) * prior[k] / total);
        }
    }

    /// All keys are equally likely.
    explicit posterior(std::size_t keys, const stopping_rule& rule = {})
        : posterior(std::vector<double>(keys, 1), rule) {}

    /// The number of keys.
    std::size_t size() const { return keys_.size(); }

    /// P300: these keys flashed together, and the answer was exp(`evidence`) times likelier from a
    /// target than from another flash. Evidence that is not finite counts as none.
    void add_flash(std::span<const std::size_t> keys, double evidence) {
        require_keys(keys);
        for (const auto k : keys) {
            keys_[k].flashes += finite_or_none(evidence);
        }
    }

    /// SSVEP: the window so far is exp(`evidence`) times likelier from someone who looks at these
    /// keys' light than from someone who looks at none. It replaces these keys' earlier SSVEP
    /// evidence, since a grown window holds the shorter one.
    void set_flicker(std::span<const std::size_t> keys, double evidence) {
        require_keys(keys);
        for (const auto k : keys) {
            keys_[k].flicker = finite_or_none(evidence);
        }
    }

    /// The same for one key that flashes alone.
    void add_flash(std::size_t key, double evidence) { add_flash(std::span(&key, 1), evidence); }

    /// The same for one key that has a light of its own.
    void set_flicker(std::size_t key, double evidence) {
        set_flicker(std::span(&key, 1), evidence);
    }

    /// The probability that the person attends to this key.
    double probability(std::size_t key) const {
        require_keys({&key, 1});
        return std::exp(keys_[key].sum() - log_total());
    }

    /// The probability that the person attends to no key. With those of the keys it sums to 1.
    double away() const { return std::exp(logarithm(rule_.away_prior) - log_total()); }

    /// Early stopping: a key or "away" once it is certain enough, and until then `unsure`.
    conclusion so_far() const {
        auto result = likeliest();
        if (result.probability >= rule_.confidence) {
            result.found = finding::key;
        } else if (away() >= rule_.away_confidence) {
            result.found = finding::away;
        }
        return result;
    }

    /// When time is up: the likeliest key, unless looking away is likelier still, or is no less
    /// likely than it was before any evidence.
    conclusion at_last() const {
        auto result = likeliest();
        const double unmoved = rule_.away_prior * (1 - 1e-9); // Less the rounding.
        const bool nobody = away() > (std::min)(result.probability, unmoved);
        result.found = nobody ? finding::away : finding::key;
        return result;
    }

    /// Whether the likeliest key is worth typing. A wrong key costs two more selections and none
    /// costs one, so it needs even odds. And the EEG itself must favour it five to one over looking
    /// away, so that the prior alone types nothing.
    bool worth_typing() const {
        const auto& best = keys_[top()];
        return probability(top()) > 0.5 && best.flashes + best.flicker > std::log(5);
    }

    /// Early stopping for typing: whether "away" is certain enough, or a key is and is also worth
    /// typing. A key that is likely from its prior alone settles nothing.
    bool settled() const {
        const auto found = so_far().found;
        return found == finding::away || (found == finding::key && worth_typing());
    }

    /// Whether the row of the likeliest key has reached the rule's confidence, where keys are
    /// numbered along rows of `columns`. If only rows flash, more flashes can then tell nothing.
    bool row_settled(std::size_t columns) const {
        require(columns > 0 && size() % columns == 0, size(), " keys do not fill rows of ",
                columns);
        const auto first = top() / columns * columns;
        double row = 0;
        for (auto key = first; key < first + columns; ++key) {
            row += probability(key);
        }
        return row >= rule_.confidence;
    }

private:
    struct logarithms {
        double prior = 0;
        double flashes = 0;
        double flicker = 0;

        double sum() const { return prior + flashes + flicker; }
    };

    static double logarithm(double x) {
        return x > 0 ? std::log(x) : -std::numeric_limits<double>::infinity();
    }

    static double finite_or_none(double evidence) { return std::isfinite(evidence) ? evidence : 0; }

    void require_keys(std::span<const std::size_t> keys) const {
        for (const auto k : keys) {
            require(k < size(), "there is no key number ", k, " among ", size());
        }
    }

    std::size_t top() const {
        const auto lower = [](const auto& a, const auto& b) { return a.sum() < b.sum(); };
        return static_cast<std::size_t>(std::max_element(keys_.begin(), keys_.end(), lower) -
                                        keys_.begin());
    }

    conclusion likeliest() const { return {finding::unsure, top(), probability(top())}; }

    double log_total() const {
        const double elsewhere = logarithm(rule_.away_prior);
        const double most = (std::max)(elsewhere, keys_[top()].sum());
        double total = std::exp(elsewhere - most);
        for (const auto& each : keys_) {
            total += std::exp(each.sum() - most);
        }
        return most + std::log(total);
    }

    stopping_rule rule_;
    std::vector<logarithms> keys_;
};

} // namespace myelin::inline MYELIN_TARGET::speller
