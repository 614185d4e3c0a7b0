// Writes two pipelines of many kinds of stage into a folder, with the outputs that they give here.
#include "shared.hpp"

#include <myelin/classify.hpp>
#include <myelin/decide.hpp>
#include <myelin/feature.hpp>
#include <myelin/filter.hpp>
#include <myelin/io/export_header.hpp>
#include <myelin/segment/sliding.hpp>
#include <myelin/select/pca.hpp>
#include <myelin/spatial/reference.hpp>

namespace {

using namespace myelin;
using namespace myelin::literals;

std::string listed(std::string_view name, const std::vector<std::uint64_t>& words) {
    auto out = text("inline const std::vector<std::uint64_t> ", name, "{\n");
    for (const auto word : words) {
        out += std::to_string(word) + "U,\n";
    }
    return out + "};\n";
}

std::string export_gestures(const std::filesystem::path& folder) {
    dataset<float> data(200_Hz, bits::channel_names());
    for (std::size_t i = 0; i < 9; ++i) {
        data.add(bits::noise<float>(400, i % 3, i), bits::class_names()[i % 3]);
    }
    const auto plan =
        input(data) | filter::bank(2, {{5_Hz, 30_Hz}, {30_Hz, 90_Hz}}) |
        segment::sliding(250_ms, 100_ms) |
        feature::set(feature::log(feature::rms{}), feature::median_frequency{}) |
        select::pca{{.components = 4, .standardize = true}} |
        classify::soft_vote(classify::knn{}, classify::forest{{.trees = 3}}, classify::svm{}) |
        decide::debounce{};
    const auto fitted = fit(plan, data);
    io::export_header(folder / "gestures.hpp", fitted, {"gestures", bits::class_names()[1]});
    return listed("gesture_outputs", bits::outputs_of<float>(fitted.stream()));
}

std::string export_cleaned(const std::filesystem::path& folder) {
    using single = std::numeric_limits<float>;
    const bits::oddities odd{dynamic,
                             INT64_MIN,
                             0.1F,
                             kind::features,
                             {hertz{1e300}, hertz{-HUGE_VAL}},
                             std::vector{-0.F, 16777216.F, single::denorm_min(), (single::max)(),
                                         single::infinity(), single::quiet_NaN(), 1e10F},
                             std::vector<std::int16_t>{-32768, 7}};
    const auto prepared = prepare(
        input<double, 3>(200_Hz) | spatial::common_average{} | filter::decimate(2) |
        filter::fir_highpass(15, 10_Hz) | segment::sliding<32, 16>() |
        filter::per_window(filter::zero_phase(filter::lowpass<2>(30_Hz))) | feature::ar<2>{} | odd);
    io::export_header(folder / "cleaned.hpp", prepared, {"cleaned"});
    return listed("cleaned_outputs", bits::outputs_of<double>(prepared.stream()));
}

} // namespace

int main(int argc, char** argv) {
    try {
        require(argc == 2, "usage: export-pipelines FOLDER");
        const std::filesystem::path folder = argv[1];
        io::write_atomically(folder / "outputs.hpp",
                             export_gestures(folder) + export_cleaned(folder));
        return 0;
    } catch (const std::exception& problem) {
        static_cast<void>(std::fprintf(stderr, "%s\n", problem.what()));
        return 1;
    }
}
