#include <myelin/classify/any_classifier.hpp>
#include <myelin/classify/lda.hpp>
#include <myelin/feature/band_power.hpp>
#include <myelin/filter/zero_phase.hpp>
#include <myelin/io/export_header.hpp>
#include <myelin/segment/sliding.hpp>

#include <support/support.hpp>

namespace refusals_test {

using namespace myelin;
using namespace myelin::literals;

struct passing {
    static constexpr std::string_view name = "passing";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::features;

    static void apply(std::span<const float> in, std::span<float> out) {
        std::copy(in.begin(), in.end(), out.begin());
    }
};

struct with_text : passing {
    std::string unit;
    void fields(auto&& visit) { visit("unit", unit); }
};

struct secretive : passing {
    float gain = 1;
};

struct demanding : passing {
    explicit demanding(int /*required*/) {}
};

namespace {
struct unnamed : passing {};
} // namespace

template <Stage S>
std::string exported(const S& stage, const io::export_options& options = {}) {
    return io::export_to_string(prepare(feature_input<float>(2) | stage), options);
}

TEST_CASE("a stage of the library that cannot go on a device is named, with the reason") {
    const auto signal = input<float>(200_Hz, 2);
    CHECK_REFUSED(
        "cannot export stage 1, filter::zero_phase(filter::iir): it looks ahead",
        io::export_to_string(prepare(signal | filter::zero_phase(filter::lowpass<2>(9_Hz)))));
    CHECK_REFUSED(
        "step.ranges is a list on the heap",
        io::export_to_string(prepare(signal | segment::sliding(1_s) | feature::band_power{})));

    const std::vector<float> sizes{1, 2, 3, 7, 8, 9};
    const auto rows = examples<float>::of_rows(view(sizes), {.labels = {0, 0, 0, 1, 1, 1}});
    CHECK_REFUSED(
        "stage 1, classify::any_classifier: step is chosen at run time",
        io::export_to_string(fit(classify::any_classifier<float>(classify::lda{}), rows)));
}

TEST_CASE("so is a user's own") {
    CHECK(exported(passing{}).find("refusals_test::passing>") != std::string::npos);
    CHECK_REFUSED("stage 1, passing: step.unit is a text on the heap", exported(with_text{}));
    CHECK_REFUSED("step has no fields(visit)", exported(secretive{}));
    CHECK_REFUSED("no default constructor", exported(demanding(1)));
    CHECK_REFUSED("cannot name its type", exported(unnamed{}));
}

TEST_CASE("a namespace must be a name, and a refusal leaves the old file") {
    for (const std::string name : {"", "2nd", "a b", "a{}", "_x", "class", "std", "\xC3\xA7"}) {
        CHECK_REFUSED("cannot name a namespace", exported(passing{}, {name}));
    }
    const test::scratch folder;
    const auto path = folder.write("model.hpp", "old");
    CHECK_REFUSED("cannot name",
                  io::export_header(path, prepare(feature_input<float>(2) | passing{}), {"int"}));
    CHECK(test::contents(path) == "old");
}

TEST_CASE("a type is spelled without what belongs to this build") {
    CHECK(io::detail::type_name<segment::sliding_windows<7>>() ==
          "myelin::segment::sliding_windows<7>");
    CHECK(io::detail::type_name<frames<float, dynamic, 5>>().find("myelin::dynamic, 5") !=
          std::string::npos);
}

} // namespace refusals_test
