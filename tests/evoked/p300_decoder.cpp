#include <evoked/p300_flashes.hpp>
#include <speller/p300_letters.hpp>

#include <nlohmann/json.hpp>

namespace p300_decoder_test {

using namespace myelin;
using spell::p300_decoder;
using spell::p300_score;

std::vector<double> margins(const std::vector<p300_score>& scores) {
    std::vector<double> all;
    all.reserve(scores.size());
    for (const auto& each : scores) {
        all.push_back(each.margin);
    }
    return all;
}

const test::flashing& person() {
    static const test::flashing made(9);
    return made;
}

const p300_decoder& best() {
    static const auto fitted = p300_decoder::fit(person().training());
    return fitted;
}

TEST_CASE("Aygün's method gives the margins of SciPy and scikit-learn") {
    const test::flashing five(5);
    for (const auto& classifier : spell::p300_classifiers()) {
        CAPTURE(classifier);
        const double limit = classifier == "svm" ? 5e-3 : 1e-3; // The SVM's own tolerance is 1e-3.
        const auto alone = p300_decoder::fit(five.training(), {"aygun", classifier});
        const auto scores = alone.score(five.eeg, five.last());
        CHECK(test::error(margins(scores), test::reference("p300", "aygun." + classifier)) < limit);
        CHECK(margins(p300_decoder::load(alone.save()).score(five.eeg, five.last())) ==
              margins(scores));

        const auto hybrid = p300_decoder::fit(five.training(), {"aygun", classifier, true});
        CHECK(test::error(hybrid.tally(hybrid.score(five.eeg, five.last()), 6),
                          test::reference("p300", "hybrid." + classifier)) < limit);
    }
}

TEST_CASE("hits decide the thesis's fixed rounds, and margins only settle ties") {
    const auto decoder = p300_decoder::fit(test::flashing(4).training(), {"aygun"});
    std::vector<p300_score> scores;
    for (std::size_t i = 0; const double margin : {900.0, -1.0, 0.1, 0.1, 0.2, 0.1}) {
        scores.push_back({.flash = {.line = i++ / 2}, .valid = true, .margin = margin});
    }
    const auto figures = decoder.tally(scores, 3);
    CHECK(figures[2] > figures[1]);
    CHECK(figures[1] > figures[0]);
    CHECK_REFUSED("no line number 2", decoder.tally(scores, 2));
}

TEST_CASE("best spells a selection that it has not seen, and knows that it can") {
    const auto scores = best().score(person().eeg, person().last());
    CHECK(spell::right_after(best(), scores, 4));
    const auto stop = spell::stop_early(scores, {});
    CHECK(stop.right);
    CHECK(stop.rounds < 4);
    CHECK(best().quality().auc > 0.9);
    CHECK(best().quality().correct == 8);
    CHECK(best().quality().good_enough);

    const test::flashing absent(9, 0);
    CHECK(spell::stop_early(best().score(absent.eeg, absent.last()), {}).away);
}

TEST_CASE("without a response, calibration says so and its evidence selects nothing early") {
    const test::flashing absent(13, 0);
    for (const auto& method : spell::p300_methods()) {
        const auto decoder = p300_decoder::fit(absent.training(), {method});
        CHECK(std::abs(decoder.quality().auc - 0.5) < 0.12);
        CHECK_FALSE(decoder.quality().good_enough);
        CHECK(spell::stop_early(decoder.score(absent.eeg, absent.last()), {}).rounds == 4);
    }
}

TEST_CASE("a loaded decoder gives the same bits for any chunking, and for flashes told late") {
    const auto& eeg = person().eeg;
    const auto expected = best().score(eeg, person().last());
    const auto loaded = p300_decoder::load(nlohmann::json::parse(best().save()).dump());
    CHECK(loaded.quality().rounds == best().quality().rounds);
    CHECK(loaded.input() == best().input());
    const auto wide = frame_buffer<double>::copy_of(eeg);
    for (const std::size_t largest : {1U, 37U, 300U}) {
        auto live = loaded.stream();
        std::vector<p300_score> scores;
        auto next = person().last().begin();
        for (std::size_t first = 0; const auto count : test::chunks(eeg.length(), largest, 3)) {
            const auto told = static_cast<std::int64_t>(first + 1) - (largest == 37 ? 900 : 0);
            for (; next != person().last().end() && next->frame < told; ++next) {
                live.flash(*next);
            }
            live.push(wide.slice(first, count), [&](auto& each) { scores.push_back(each); });
            first += count;
        }
        REQUIRE(margins(scores) == margins(expected));
        CHECK(scores.back().evidence == expected.back().evidence);
        CHECK(scores.back().end == person().last().back().frame + 375);
    }
}

TEST_CASE("lost samples void only the flashes that they touch") {
    const auto& flashes = person().last();
    const auto lost = static_cast<std::size_t>(flashes[10].frame + 1);
    auto live = best().stream();
    for (const auto& each : flashes) {
        live.flash(each);
    }
    std::vector<p300_score> scores;
    const auto keep = [&](const p300_score& each) { scores.push_back(each); };
    live.push(person().eeg.slice(0, lost), keep);
    live.gap(5, keep);
    live.push(person().eeg.slice(lost + 5, person().eeg.length() - lost - 5), keep);
    REQUIRE(scores.size() == flashes.size());
    for (std::size_t i = 0; i < scores.size(); ++i) {
        CHECK(scores[i].valid == (i < 6 || i > 10));
        CHECK((scores[i].evidence != 0) == scores[i].valid);
    }
    CHECK_FALSE(best().score(person().eeg.slice(0, lost), flashes).back().valid);
}

TEST_CASE("more flashes than the pipeline holds at once are all scored") {
    std::vector<spell::p300_flash> flashes(1000);
    for (std::int64_t frame = 0; auto& each : flashes) {
        each.frame = frame += 20;
    }
    const auto scores = best().score(person().eeg, flashes);
    CHECK(std::count_if(scores.begin(), scores.end(), [](auto& s) { return s.valid; }) == 1000);
}

TEST_CASE("best works in volts, on an offset, and with a dead or repeated electrode") {
    for (const bool dead : {true, false}) {
        auto data = person().training();
        frame_buffer<float> eeg(person().eeg.length(), 4);
        for (std::size_t t = 0; t < eeg.length(); ++t) {
            for (std::size_t c = 0; c < 4; ++c) {
                eeg(t, c) = 1e-5F * (100 + (c == 3 && dead ? 0 : person().eeg(t, c % 3)));
            }
        }
        data.channels.emplace_back("Fz");
        data.recordings = {eeg.view()};
        CHECK(p300_decoder::fit(data).quality().auc > 0.9);
    }
}

TEST_CASE("bad calibrations and files are refused") {
    const auto data = person().training();
    CHECK_REFUSED("no P300 method \"cca\"", p300_decoder::fit(data, {"cca"}));
    CHECK_REFUSED("no P300 classifier", p300_decoder::fit(data, {"aygun", "knn"}));
    CHECK_REFUSED("at least 3 selections", p300_decoder::fit(test::flashing(3).training()));
    CHECK_REFUSED("takes 3 channels", best().score(test::noise<float>(10, 2), {}));

    const auto saved = best().save();
    const auto altered = [&](const std::string& where, const nlohmann::json& value) {
        auto file = nlohmann::json::parse(saved);
        file[nlohmann::json::json_pointer(where)] = value;
        return p300_decoder::load(file.dump());
    };
    CHECK_REFUSED("damaged", p300_decoder::load(saved.substr(0, saved.size() / 2)));
    CHECK_REFUSED("no P300 decoder", p300_decoder::load("[]"));
    CHECK_REFUSED("the format 2", altered("/format", 2));
    CHECK_REFUSED("not negative", altered("/evidence/slope", -1));
    CHECK_REFUSED("another pipeline", altered("/settings/mains", 60));
}

} // namespace p300_decoder_test
