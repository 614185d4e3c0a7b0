#include <support/program.hpp>

#include <myelin/io/npy_array.hpp>

namespace channels_test {

using myelin::text;
using words = std::vector<std::string>;

// Simulated: 120 trials of noise, a second each at 64 Hz. "<up>" shifts Cz, and is louder in C4.
struct own_epochs {
    test::scratch folder;
    myelin::frame_buffer<double> noise = test::noise(120 * 64, 3);

    std::string file(double shift, double gain, std::size_t rows = 120 * 64) const {
        std::string out = "C3,Cz,C4,label\n";
        for (std::size_t t = 0; t < rows; ++t) {
            const bool up = (t / 64) % 2 == 1;
            out += text(noise(t, 0), ",", noise(t, 1) + (up ? shift : 0), ",",
                        noise(t, 2) * (up ? gain : 1), up ? ",<up>\n" : ",down\n");
        }
        return folder.write("epochs.csv", out).string();
    }

    static test::finished run(const std::string& verb, const std::string& path, words more = {}) {
        more.insert(more.begin(), {verb, path, "--rate", "64", "--json"});
        return test::run("channels", more);
    }
};

TEST_CASE_FIXTURE(own_epochs, "rank finds the channel, the same on any number of threads") {
    const auto path = file(1, 1);
    const auto report = (folder / "r.html").string();
    const auto found = run("rank", path, {"--jobs", "1", "--report", report}).json();
    CHECK(found["cells"].size() == 3 * 6 * 8 * 10); // An epoch this short has three levels.
    CHECK(found["cells"][0]["channel"] == "Cz");
    CHECK(found["cells"][0]["total"] == 120);
    CHECK(found["accuracy"].get<double>() > 0.95);
    CHECK(run("rank", path, {"--jobs", "3"}).json() == found);
    const auto html = test::contents(report);
    CHECK(html.find("&lt;up&gt;") != std::string::npos);
    CHECK(html.find("<up>") == std::string::npos);
}

TEST_CASE_FIXTURE(own_epochs, "both methods decode a slow shift or band power, and not permuted") {
    for (const auto& [shift, gain] : {std::pair{1., 1.}, {0., 2.}}) {
        const auto path = file(shift, gain);
        for (const char* method : {"ozerdem", "best"}) {
            CAPTURE(method);
            CHECK(run("evaluate", path, {"--method", method}).json()["accuracy"] > 0.95);
            const auto control =
                run("evaluate", path, {"--method", method, "--permute-labels"}).json();
            CHECK(std::abs(control["accuracy"].get<double>() - 0.5) < 0.15);
        }
    }
}

TEST_CASE_FIXTURE(own_epochs, "on pure noise the published protocol flatters, and says so") {
    const auto path = file(0, 1);
    const auto published = run("rank", path, {"--protocol", "published"}).json();
    CHECK(published["protocol"].get<std::string>().starts_with("published, which flatters"));
    CHECK(published["correct"] == published["cells"][0]["correct"]);
    CHECK(published["accuracy"] > 0.6);
    CHECK(run("rank", path).json()["accuracy"] < published["accuracy"]);
}

TEST_CASE_FIXTURE(own_epochs, "a trial that is cut off is left out with a warning") {
    const auto found = run("evaluate", file(1, 1, (120 * 64) - 30)).json();
    CHECK(found["total"] == 119);
    CHECK(found["warnings"].dump().find("1 of 120 trials are left out") != std::string::npos);
}

TEST_CASE_FIXTURE(own_epochs, "arrays of half-second epochs are read through a manifest") {
    for (const std::string label : {"a", "b"}) {
        auto values = test::noise_values(20 * 32 * 2, label == "a" ? 1 : 2);
        for (double& value : values) {
            value += label == "a" ? 1 : 0;
        }
        myelin::io::write_npy_array(folder / (label + ".npy"), {{20, 32, 2}, values});
    }
    const auto manifest = folder.write("m.csv", "file,label\na.npy,a\nb.npy,b\n").string();
    const auto found =
        run("evaluate", manifest, {"--time-axis", "1", "--channel-axis", "2"}).json();
    CHECK(found["total"] == 40);
    CHECK(found["correct"] == 40);
}

TEST_CASE_FIXTURE(own_epochs, "channels explains bad input and wrong usage") {
    const auto path = file(1, 1);
    CHECK_FAILED(1, "at least two are needed", run("rank", path, {"--classes", "down"}));
    CHECK_FAILED(1, "an epoch needs 16", run("evaluate", path, {"--trial-length", "0.1"}));
    CHECK_FAILED(1, "db99", run("rank", path, {"--wavelet", "db99"}));
    CHECK_FAILED(1, "labels_data_set_ia.txt",
                 run("rank", folder.path().string(), {"--dataset", "bci2-ia"}));
    CHECK_FAILED(2, "only --method ozerdem", run("evaluate", path, {"--protocol", "published"}));
    CHECK_FAILED(2, "required", test::run("channels", {"rank"}));
}

} // namespace channels_test
