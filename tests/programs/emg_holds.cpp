#include "emg_files.hpp"

namespace emg_holds_test {

using namespace emg_files;

// LabVIEW files in volts: 1 s of rest, then three times a hold of 3 s and a pause of 2 s.
struct runs {
    test::scratch folder;
    simulate::emg person{{.channels = 2, .offset = 100}};
    std::vector<std::string> paths;

    void add(const std::string& name, std::size_t gesture) {
        std::string content =
            "LabVIEW Measurement\t\nWriter_Version\t2\nReader_Version\t2\nSeparator\tTab\n"
            "Decimal_Separator\t.\nMulti_Headings\tNo\nX_Columns\tNo\n***End_of_Header***\t\n\n"
            "Channels\t2\t\t\nSamples\t16000\t16000\t\nY_Unit_Label\tVolts\tVolts\t\n"
            "X0\t0\t0\t\nDelta_X\t0.001000\t0.001000\t\n***End_of_Header***\t\t\t\n"
            "X_Value\tflexor\textensor\tComment\n";
        for (int step = 0; step < 7; ++step) {
            person.perform(step % 2 == 1 ? gesture : 0);
            const auto x = person.record<double>(step == 0 ? 1_s : step % 2 == 1 ? 3_s : 2_s);
            for (std::size_t t = 0; t < x.length(); ++t) {
                content += text("\t", x(t, 0) / 1e6, "\t", x(t, 1) / 1e6, "\n");
            }
        }
        paths.push_back(folder.write(name, content));
    }

    runs() {
        add("Flexion-1.lvm", 1);
        add("extension 1.lvm", 2);
    }

    test::finished evaluate(std::vector<std::string> more) const {
        more.insert(more.begin(), paths.begin(), paths.end());
        more.insert(more.begin(), {"evaluate", "--hop", "0.25", "--json"});
        return test::run("emg", more);
    }
};

TEST_CASE("holds are cut by the clock, less their first second, and pauses stand for rest") {
    runs files;
    const auto result = files.evaluate({"--hold", "3", "--rest", "2", "--start", "1"}).json();
    CHECK(result["classes"].dump() == R"(["extension","flexion","rest"])");
    CHECK(result["confusion"].dump() == "[[24,0,0],[0,24,0],[0,0,9]]");

    files.add("rest.lvm", 0);
    const auto with_rest =
        files.evaluate({"--hold", "3", "--rest", "2", "--start", "1", "--skip", "0.5"}).json();
    CHECK(with_rest["confusion"][0].dump() == "[30,0,0]");
    CHECK(with_rest["confusion"][2][2].get<int>() >= 6 * 7);
}

TEST_CASE("holds are found by their activity") {
    const auto result = runs().evaluate({"--detect"}).json();
    CHECK(accuracy_in(result) > 0.95);
    for (std::size_t k = 0; k < 2; ++k) {
        CHECK(std::abs(result["confusion"][k][k].get<int>() - 23) <= 3);
    }
}

TEST_CASE("a run without holds, or without a name, is refused") {
    runs files;
    CHECK_FAILED(2, "--rest", files.evaluate({"--hold", "3"}));
    CHECK_FAILED(1, "ends before half of the first is over",
                 files.evaluate({"--hold", "40", "--rest", "2"}));
    files.add("open.lvm", 0);
    CHECK_FAILED(1, "open.lvm has no hold of \"open\"", files.evaluate({"--detect"}));
    files.add("7.lvm", 1);
    CHECK_FAILED(1, "7.lvm is not named after its gesture", files.evaluate({"--detect"}));
}

} // namespace emg_holds_test
