// Every call in the tables of docs/coming-from.md, on simulated EMG, and the pipelines in the other
// pages' running text. pages.py checks that none is missing; the modules' own tests compare the
// numbers with the other tools'.
#include <myelin/classify/fbcca.hpp>
#include <myelin/classify/forest.hpp>
#include <myelin/classify/knn.hpp>
#include <myelin/classify/lda.hpp>
#include <myelin/classify/not_looking.hpp>
#include <myelin/classify/svm.hpp>
#include <myelin/decide.hpp>
#include <myelin/evaluate.hpp>
#include <myelin/feature/named_sets.hpp>
#include <myelin/filter/resample.hpp>
#include <myelin/filter/zero_phase.hpp>
#include <myelin/io/dataset.hpp>
#include <myelin/io/edf_writer.hpp>
#include <myelin/io/model_file.hpp>
#include <myelin/segment.hpp>
#include <myelin/select/pca.hpp>
#include <myelin/select/scale.hpp>
#include <myelin/simulate/emg.hpp>
#include <myelin/spatial/csp.hpp>
#include <myelin/spatial/reference.hpp>
#include <myelin/spatial/tangent.hpp>
#include <myelin/spectral/welch.hpp>
#include <myelin/wavelet/dwt.hpp>

#include <cstdio>

namespace {

using namespace myelin;
using namespace myelin::literals;

void write_recordings() {
    simulate::emg person({.channels = 4, .offset = 0});
    std::string manifest = "file,label,group\n";
    io::recording file;
    file.rate = 1000_Hz;
    file.channels = {{"a", "µV"}, {"b", "µV"}, {"c", "µV"}, {"d", "µV"}};
    for (std::size_t trial = 0; trial < 6; ++trial) {
        person.perform(1 + (trial % 2));
        person.record<double>(500_ms);
        file.samples = person.record<double>(2_s);
        const auto name = trial == 0 ? "run.edf" : text("run", trial, ".edf");
        io::write_edf(name, file);
        manifest += text(name, trial % 2 == 0 ? ",flexion," : ",extension,", trial / 2, "\n");
    }
    io::write_atomically("manifest.csv", manifest);
}

void signals(const frame_buffer<double>& x) {
    require(x.slice(500, 1000).length() == 1000 && x.channel(0).size() == 2000, "slices");

    const auto band = filter::bandpass<4>(20_Hz, 450_Hz);
    require(band.design(1000_Hz).size() == 4, "an order of 4 should give 8 poles");
    require(filter::apply(x, 1000_Hz, band) != filter::zero_phase(x, 1000_Hz, band), "phase");
    require(filter::resample(x, 1000_Hz, 250_Hz).length() == 500, "resampling");
    require(spectral::welch(x, 1000_Hz, {.segment = 500_ms}).power.length() == 251, "bins");
    require(wavelet::dwt(x, {.wavelet = "db4", .levels = 4}).detail(1).length() == 1003, "details");
}

// Composing checks the stages' order and options. Fitting each would only add to the compile time.
void stages() {
    const auto signal = input<double, 8>(1000_Hz) | filter::notch(50_Hz, {.quality = 30});
    const auto epochs = signal | spatial::common_average{} | segment::epochs(-200_ms, 800_ms) |
                        segment::baseline(200_ms);
    const auto patterns = epochs | spatial::csp{{.pairs = 3}} | select::pca{{.variance = 0.95}};
    static_cast<void>(patterns | classify::svm{{.cost = 10}});
    static_cast<void>(patterns | classify::knn{{.k = 3}});
    static_cast<void>(patterns | classify::forest{{.trees = 30}});
    static_cast<void>(epochs | feature::htd() | decide::proportional{classify::lda{}});
}

void stages_of_other_pages() {
    using decide::proportional;
    const auto make = [](double cost, double gamma) {
        return classify::svm{{.cost = cost, .gamma = gamma}};
    };
    const std::array costs{1., 10., 100.};
    const std::array gammas{0.01, 0.1};
    const std::vector<hertz> frequencies{9_Hz, 11_Hz, 13_Hz};
    const auto features = feature_input<double>(4);
    static_cast<void>(features | select::standardize{} |
                      evaluate::grid_search{evaluate::grid(make, costs, gammas)});
    static_cast<void>(features | proportional{select::standardize{} | classify::lda{}});
    static_cast<void>(input<double, 8>(250_Hz) | spatial::common_average{} | segment::sliding(2_s) |
                      spatial::tangent{} | classify::lda{});
    static_cast<void>(input<float, 8>(250_Hz) | segment::sliding(2_s, 250_ms) |
                      classify::not_looking{classify::fbcca{{frequencies}}});
}

void rows(const frame_buffer<double>& x) {
    std::vector<int> y(x.length());
    y.back() = 1;
    const std::vector<int> groups(x.length(), 7);
    const auto table = examples<double>::of_rows(x.view(), {.labels = y, .groups = groups});
    require(table.size() == 2000 && table.truth(0).group == 7, "rows");
}

void learning(const frame_buffer<double>& x) {
    const auto data = io::read_dataset<double>("manifest.csv").data;
    const auto recipe =
        input(data) | filter::highpass<4>(20_Hz) | segment::sliding(250_frames, 25_frames) |
        feature::set(feature::mav{}, feature::waveform_length{}) | select::standardize{} |
        classify::lda{} | decide::reject_below{0.9} | decide::majority<5>{};

    const auto report = evaluate::cross_validate(recipe, data, evaluate::leave_one_group_out{});
    require(report.accuracy() > 0.9 && report.confusion.size() == 2, "cross-validation");
    require(evaluate::hold_out_groups{{1}}.split(data.trials()).at(0).test.size() == 2, "a split");

    const auto model = fit(recipe, data);
    io::save("hand.json", model);
    require(io::load("hand.json", recipe).apply(x) == model.apply(x), "the loaded model differs");

    std::vector<int> labels;
    const auto on_decision = [&](const decision<double>& now) { labels.push_back(now.label); };
    auto live = model.stream();
    live.push(x, on_decision);
    require(labels.size() == 71 && labels == model.predict(x), "the stream differs");
}

} // namespace

int main() try {
    write_recordings();
    const auto recording = io::read("run.edf");
    const auto& x = recording.samples;
    signals(x);
    stages();
    stages_of_other_pages();
    rows(x);
    learning(x);
} catch (const std::exception& fault) {
    std::puts(fault.what());
    return 1;
}
