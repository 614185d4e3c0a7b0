#include <speller/ssvep_decoder.hpp>
#include <speller/ssvep_front.hpp>

#include <common/terminal.hpp>

#include <myelin/classify/fbcca.hpp>
#include <myelin/classify/harmonic_bayes.hpp>
#include <myelin/classify/msetcca.hpp>
#include <myelin/classify/not_looking.hpp>
#include <myelin/classify/trca.hpp>
#include <myelin/io/model_document.hpp>

#include <variant>

namespace spell {
namespace ssvep {

using namespace myelin;

constexpr int decoder_format = 1;
constexpr std::string_view decoder_stage = "speller::ssvep";

using correlating_step = steps::step_of<classify::cca, float>; // That of fbcca and msetcca too.
using any_step = std::variant<correlating_step, steps::step_of<classify::trca, float>,
                              steps::step_of<classify::harmonic_bayes, float>>;

// The bands start low enough for the slowest strip, and end below the Nyquist frequency.
classify::sub_bands bank_for(const std::vector<hertz>& frequencies, hertz rate) {
    classify::sub_bands bank;
    bank.step = std::min(bank.step, *std::min_element(frequencies.begin(), frequencies.end()));
    bank.margin = bank.step / 4;
    bank.top = std::min(bank.top, rate * 0.45);
    bank.count = std::min(bank.count, static_cast<std::size_t>(bank.top / bank.step) - 1);
    return bank;
}

classify::fbcca_options sinusoids_for(const std::vector<hertz>& frequencies, hertz rate) {
    const auto highest = *std::max_element(frequencies.begin(), frequencies.end());
    const auto fitting = static_cast<std::size_t>(rate * 0.49 / highest);
    return {frequencies, std::min(fitting, std::size_t{3}), bank_for(frequencies, rate)};
}

std::vector<hertz> distinct(std::vector<hertz> frequencies) {
    std::sort(frequencies.begin(), frequencies.end());
    frequencies.erase(std::unique(frequencies.begin(), frequencies.end()), frequencies.end());
    return frequencies;
}

// Without calibration, a strip is judged against the filter-bank scores 1 Hz to either side.
std::vector<hertz> with_flanks(const std::vector<hertz>& strips) {
    auto all = strips;
    for (const auto each : strips) {
        all.insert(all.end(), {each - hertz{1}, each + hertz{1}});
    }
    return distinct(all);
}

// A logistic fit to half of the exoskeleton set's trials, with windows of 1, 2 and 4 s.
double flank_log_ratio(double own, double flanks, double duration) {
    const double root = std::sqrt(duration);
    return own > 0 && flanks > 0
               ? std::min(3.5 * root, 6.0) * (std::log(own / flanks) - (0.22 * root))
               : 0;
}

// Calls `use` with the method's stage.
template <class Use>
void with_stage(const std::string& method, const std::vector<hertz>& frequencies, hertz rate,
                const Use& use) {
    const auto plain = sinusoids_for(frequencies, rate);
    require(ssvep_needs_training(method) || method == "best" ||
                distinct(frequencies).size() == frequencies.size(),
            method, " cannot tell apart lights of the same frequency; use trca or best");
    if (method == "cca") {
        use(classify::cca{{frequencies, plain.harmonics, true, plain.bank}});
    } else if (method == "fbcca") {
        use(classify::fbcca{plain});
    } else if (method == "msetcca") {
        use(classify::msetcca{{true, plain.bank}});
    } else if (method == "trca") {
        use(classify::trca{{plain.bank}});
    } else {
        use(classify::harmonic_bayes{{frequencies}});
    }
}

// Empty if the step rejects the window.
template <class Step>
std::vector<double> scores_from(const Step& step, frames<const float> window, std::size_t classes) {
    heap_arena memory;
    auto state = step.start(memory);
    std::vector<float> scores(classes);
    const bool decided = step.apply(window, scores, state) && simd::all_finite<float>(scores);
    return decided ? std::vector<double>(scores.begin(), scores.end()) : std::vector<double>{};
}

} // namespace ssvep

const std::vector<std::string>& ssvep_methods() {
    static const std::vector<std::string> names{"cca", "fbcca", "msetcca", "trca", "best"};
    return names;
}

bool ssvep_needs_training(std::string_view method) {
    return method == "msetcca" || method == "trca";
}

std::size_t usual_length(std::vector<std::size_t> lengths) {
    std::sort(lengths.begin(), lengths.end());
    const auto median = lengths.at(lengths.size() / 2);
    return *std::lower_bound(lengths.begin(), lengths.end(), median - (median / 20));
}

std::string ssvep_description(std::string_view method) {
    const std::array<std::string_view, 5> lines{
        "canonical correlation with the sines and cosines of three harmonics",
        "filter-bank CCA: squared canonical correlations, summed over five bands",
        "multiset CCA: canonical correlation with references learned from the calibration",
        "ensemble TRCA: correlation with each light's mean trial, in five bands",
        "a Gaussian model of the response and the noise at four harmonics, phase-locked or not"};
    const auto& names = ssvep_methods();
    const auto found = std::find(names.begin(), names.end(), method);
    myelin::require(found != names.end(), "there is no SSVEP method \"", method,
                    "\"; there are: ", app::joined(names));
    return std::string(lines[static_cast<std::size_t>(found - names.begin())]);
}

struct ssvep_decoder::model {
    ssvep_setup setup;
    ssvep_front front;
    ssvep_quality quality;
    ssvep::any_step step;
    std::vector<myelin::classify::attention_curve> curves; ///< For each look, if calibrated.
    ssvep::correlating_step flanks;                        ///< Otherwise.

    std::vector<myelin::hertz> strips() const {
        std::vector<myelin::hertz> all;
        all.reserve(setup.frequencies.size());
        for (const double each : setup.frequencies) {
            all.push_back({each});
        }
        return all;
    }

    std::vector<double> against_flanks(myelin::frames<const float> window) const {
        const auto all = ssvep::with_flanks(strips());
        const auto scores = ssvep::scores_from(flanks, window, all.size());
        const auto at = [&](double frequency) {
            const auto found = std::find(all.begin(), all.end(), myelin::hertz{frequency});
            return scores.empty() ? 0 : scores[static_cast<std::size_t>(found - all.begin())];
        };
        const double duration = static_cast<double>(window.length()) / front.form().rate.value;
        std::vector<double> ratios;
        ratios.reserve(setup.frequencies.size());
        for (const double f : setup.frequencies) {
            ratios.push_back(ssvep::flank_log_ratio(at(f), (at(f - 1) + at(f + 1)) / 2, duration));
        }
        return ratios;
    }

    template <class Stage>
    void calibrate(const Stage& stage, const myelin::examples<float>& data) {
        using namespace myelin;
        step = steps::build<float>(stage, data).step;
        std::vector<std::size_t> lengths;
        for (const auto look : front.looks()) {
            lengths.push_back(front.reduced(look));
        }
        std::vector<int> labels(data.size());
        for (std::size_t i = 0; i < labels.size(); ++i) {
            labels[i] = data.truth(i).label;
        }
        quality.trials = data.usable().size();
        for (const auto& scores : classify::held_out_scores(stage, data, lengths)) {
            double correct = 0;
            for (std::size_t i = 0; i < labels.size(); ++i) {
                correct += steps::best_of(scores.frame(i)).label == labels[i] ? 1 : 0;
            }
            quality.seconds.push_back(static_cast<double>(front.looks()[curves.size()]) /
                                      setup.rate.value);
            quality.accuracies.push_back(correct / static_cast<double>(quality.trials));
            curves.push_back(classify::fit_attention(
                scores, labels, {.log_ratios = classify::GivesLogRatios<Stage>}));
        }
    }

    void fields(myelin::archive& visit) {
        int format = ssvep::decoder_format;
        visit("format", format);
        myelin::require(format == ssvep::decoder_format, "it has format ", format,
                        ", and this program reads format ", ssvep::decoder_format);
        visit("method", setup.method);
        visit("rate", setup.rate);
        visit("channels", setup.channels);
        visit("frequencies", setup.frequencies);
        visit("mains", setup.mains);
        visit("longest", setup.longest);
        visit("every", setup.every);
        visit("times", setup.times);
        visit("trials", quality.trials);
        visit("left_out", quality.left_out);
        visit("seconds", quality.seconds);
        visit("accuracies", quality.accuracies);
        visit("curves", curves);
        visit("flanks", flanks);
        if (visit.loading()) {
            front = ssvep_front(setup);
            if (setup.method == "trca") {
                step.emplace<1>();
            } else if (setup.method == "best" && !curves.empty()) {
                step.emplace<2>();
            }
        }
        std::visit([&](auto& own) { visit("step", own); }, step);
    }
};

ssvep_decoder ssvep_decoder::untrained(const ssvep_setup& setup) {
    using namespace myelin;
    model made{setup, ssvep_front(setup)};
    require(!ssvep_needs_training(setup.method), "the SSVEP method ", setup.method,
            " needs a calibration");
    const auto& form = made.front.form();
    ssvep::with_stage(setup.method == "best" ? "fbcca" : setup.method, made.strips(), form.rate,
                      [&]<class Stage>(const Stage& stage) {
                          if constexpr (!Learning<Stage, float>) {
                              made.step = steps::build<float>(stage, form).step;
                          }
                      });
    const classify::fbcca wider{ssvep::sinusoids_for(ssvep::with_flanks(made.strips()), form.rate)};
    made.flanks = steps::build<float>(wider, form).step;
    return ssvep_decoder(std::make_shared<const model>(std::move(made)));
}

ssvep_decoder ssvep_decoder::fit(const ssvep_setup& setup, const std::vector<ssvep_trial>& trials) {
    using namespace myelin;
    require(!trials.empty(), "the SSVEP calibration has no trials");
    model made{setup, ssvep_front(setup)};
    std::vector<std::size_t> lengths;
    lengths.reserve(trials.size());
    for (const auto& each : trials) {
        lengths.push_back(each.eeg.length());
    }
    const auto usual = usual_length(std::move(lengths));
    if (usual < made.front.looks().back()) {
        made.setup.longest = static_cast<double>(usual) / setup.rate.value;
        made.front = ssvep_front(made.setup);
    }

    const auto length = made.front.looks().back();
    annotations truth{.classes = numbered("strip ", setup.frequencies.size())};
    frame_buffer<float> windows(0, made.front.form().width());
    for (const auto& [eeg, target] : trials) {
        require(target >= no_label && target < std::ssize(setup.frequencies),
                "a trial's target is ", target, ", but there are ", setup.frequencies.size(),
                " strips");
        const auto clean = eeg.length() < length ? frame_buffer<float>()
                                                 : made.front.cleaned(eeg.slice(0, length));
        if (clean.empty()) {
            ++made.quality.left_out;
        } else {
            windows.append(clean);
            truth.labels.push_back(target);
        }
    }
    for (int strip = 0; strip < std::ssize(setup.frequencies); ++strip) {
        const auto count = std::count(truth.labels.begin(), truth.labels.end(), strip);
        require(count >= 3, "the SSVEP calibration needs 3 whole trials of each light, but has ",
                count, " of light ", strip + 1, " (",
                hertz{setup.frequencies[static_cast<std::size_t>(strip)]}, ")");
    }
    const auto& form = made.front.form();
    const auto data = examples<float>::of_windows(windows.view(), form.length, form.rate, truth);
    ssvep::with_stage(setup.method, made.strips(), form.rate,
                      [&](const auto& stage) { made.calibrate(stage, data); });
    return ssvep_decoder(std::make_shared<const model>(std::move(made)));
}

std::string ssvep_decoder::save() const {
    using namespace myelin;
    const layout input{setup().rate, setup().channels, looks().back()};
    const layout output{setup().rate, numbered("strip ", setup().frequencies.size())};
    return io::model_document({"float",
                               kind::window,
                               kind::decision,
                               {std::string(ssvep::decoder_stage)},
                               {input, output}},
                              {archive::save(*model_)})
        .json();
}

ssvep_decoder ssvep_decoder::load(std::string_view json) {
    using namespace myelin;
    const auto file = io::model_document::parse(std::string(json), "the SSVEP decoder");
    model loaded;
    try {
        const auto& stages = file.header().stages;
        require(stages.size() == 1 && stages.front() == ssvep::decoder_stage,
                "it is a model of another kind");
        archive::load(file.step(0), loaded);
    } catch (const error& problem) {
        file.refuse(problem.what());
    }
    return ssvep_decoder(std::make_shared<const model>(std::move(loaded)));
}

const ssvep_setup& ssvep_decoder::setup() const { return model_->setup; }
const ssvep_quality& ssvep_decoder::quality() const { return model_->quality; }
const std::vector<std::size_t>& ssvep_decoder::looks() const { return model_->front.looks(); }

ssvep_evidence ssvep_decoder::score(myelin::frames<const float> eeg) const {
    const auto strips = setup().frequencies.size();
    ssvep_evidence result{std::vector<double>(strips), std::vector<double>(strips)};
    const auto held = static_cast<std::size_t>(
        std::upper_bound(looks().begin(), looks().end(), eeg.length()) - looks().begin());
    if (held == 0) {
        return result;
    }
    const auto window = model_->front.cleaned(eeg.slice(0, looks()[held - 1]));
    auto scores = std::visit(
        [&](const auto& step) { return ssvep::scores_from(step, window, strips); }, model_->step);
    if (scores.empty()) {
        return result;
    }
    if (model_->curves.empty()) {
        result.log_ratios = model_->against_flanks(window);
    }
    for (std::size_t k = 0; k < strips && !model_->curves.empty(); ++k) {
        result.log_ratios[k] = model_->curves.at(held - 1).log_ratio(scores[k], k);
    }
    result.choice = myelin::steps::best_of<double>(scores).label;
    result.scores = std::move(scores);
    result.length = looks()[held - 1];
    return result;
}

} // namespace spell
