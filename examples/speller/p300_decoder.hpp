// The P300 decoder: fitted to copy spelling, saved as text, and run on EEG as it arrives.
// A *line* is a set of keys that flash together: a row or a column. The caller numbers them from 0.
#pragma once

#include <myelin/core/frame_buffer.hpp>
#include <myelin/core/layout.hpp>

#include <functional>
#include <memory>

namespace spell {

struct p300_flash {
    std::int64_t frame = 0; ///< When it was shown, counted from the first frame of the EEG.
    std::size_t line = 0;
    bool column = false; ///< Whether the line is a column. Only training reads this,
    bool target = false; ///< and this: whether the line holds the key that the person attends to.
};

/// The flashes of one selection, in the order shown.
struct p300_selection {
    std::size_t recording = 0;
    std::vector<p300_flash> flashes;
};

/// Copy spelling: unfiltered EEG in µV, with NaN where samples were lost.
struct p300_training {
    myelin::hertz rate;
    std::vector<std::string> channels;
    std::vector<myelin::frames<const float>> recordings; ///< They need outlive only `fit`.
    std::vector<p300_selection> selections;              ///< At least 3.
};

struct p300_settings {
    std::string method = "best";    ///< One of `p300_methods()`.
    std::string classifier = "lda"; ///< For `aygun`: one of `p300_classifiers()`.
    bool hybrid = false;            ///< For `aygun`: 1–60 Hz, and fixed rounds score averages.
    double mains = 50;              ///< Hz.
    double delay = 0;               ///< Seconds from a flash's stamp until the light really shows.
};

std::vector<std::string> p300_methods();     ///< "aygun" and "best".
std::vector<std::string> p300_classifiers(); ///< "lda", "logistic" and "svm".

/// The method in a sentence.
std::string describe(const p300_settings& settings);

/// How well selections that were held out of the training were decoded.
struct p300_quality {
    double auc = 0.5;      ///< Of single flashes.
    double separation = 0; ///< Target from other flashes, in standard deviations of the score: d′.
    std::size_t correct = 0; ///< Selections whose target row, and column if any, won at the end.
    std::size_t total = 0;
    double rounds = 0; ///< An estimate of the rounds that one of 49 keys needs for 99 % certainty.
    bool good_enough = false; ///< Whether this person can be expected to spell with it.
};

/// What one flash's epoch says.
struct p300_score {
    p300_flash flash;
    std::int64_t end = 0; ///< The score is known once this many frames have arrived.
    bool valid = false;   ///< False if lost samples touch it or it was told over 5 s late.
    double evidence = 0;  ///< ln p(epoch | target) / p(epoch | other), for `posterior::add_flash`.
    double margin = 0; ///< The classifier's own score; above 0 is a hit. Both are 0 if not valid.
    std::vector<float> features; ///< Only where fixed rounds score averages.
};

using p300_sink = std::function<void(const p300_score&)>;

/// Made by `p300_decoder::stream`. Keep one for a whole run, and give it every frame: the scores
/// then have the same bits for any chunking, and equal those of `p300_decoder::score`.
class p300_stream {
public:
    struct state;
    explicit p300_stream(std::shared_ptr<state> now) : now_(std::move(now)) {}

    /// Tells of a flash: at any time before its EEG, or up to 5 s after. Each gets one score, in
    /// the order told, which must be the order shown.
    void flash(const p300_flash& shown);

    /// The next frames, with the decoder's channels. They are rounded to `float`.
    void push(myelin::frames<const double> eeg, const p300_sink& sink);
    void push(myelin::frames<const float> eeg, const p300_sink& sink);

    /// Says that frames were lost; NaN in `push` does the same.
    void gap(std::size_t count, const p300_sink& sink);

private:
    std::shared_ptr<state> now_;
};

/// Copies share one model, which never changes. Errors are `myelin::error`.
class p300_decoder {
public:
    /// Fits the method, and calibrates its scores on held-out selections. It takes some seconds.
    static p300_decoder fit(const p300_training& data, const p300_settings& settings = {});

    /// JSON text with a format version. A loaded decoder gives the same bits.
    std::string save() const;
    static p300_decoder load(std::string_view json);

    const p300_settings& settings() const;
    const p300_quality& quality() const;
    const myelin::layout& input() const; ///< The rate and channels that it takes.

    /// The most frames from a flash until its score is known.
    std::int64_t latency() const;

    p300_stream stream() const;

    /// A stream's scores for a whole recording, one for each flash. Those whose epochs the
    /// recording ends before completing are not valid.
    std::vector<p300_score> score(myelin::frames<const float> eeg,
                                  std::span<const p300_flash> flashes) const;

    /// Fixed rounds: a figure for each of `lines` lines from one selection's scores. The row and
    /// the column with the highest win. For `aygun` it is the hits, with the margins settling ties,
    /// and in the hybrid the score of the line's average epoch. For `best` it is the sum of
    /// evidence.
    std::vector<double> tally(std::span<const p300_score> scores, std::size_t lines) const;

    struct parts;

private:
    explicit p300_decoder(std::shared_ptr<const parts> fitted) : parts_(std::move(fitted)) {}

    std::shared_ptr<const parts> parts_;
};

} // namespace spell
