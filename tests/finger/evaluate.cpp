// myelin-finger evaluate, end to end on simulated files.
#include "finger.hpp"

namespace evaluate_test {
using namespace finger_test;

TEST_CASE("every method decodes simulated files, and scores chance on permuted labels") {
    const test::scratch folder;
    const auto with_offsets = two_runs(folder, ".vhdr");
    const auto filtered = two_runs(folder, ".mat");
    for (const auto& method : methods) {
        CAPTURE(method);
        const auto& runs = method == "degirmenci" ? filtered : with_offsets;
        const auto result = evaluated(runs + words{"--method", method});
        CHECK(result["simulated"] == true);
        CHECK(result["flattering"] == false);
        CHECK(result["classes"] == words{"index", "little", "middle", "ring", "thumb"});
        CHECK(result["total"].get<int>() >= 78);
        CHECK(above_chance(result) > 3);
        CHECK(mentions(result["protocol"], "leave one group out"));
        const auto permuted = evaluated(runs + words{"--method", method, "--permute-labels"});
        CHECK(is_chance(permuted));
        CHECK(mentions(permuted["protocol"], "PERMUTED"));
    }
}

TEST_CASE("with no path, the input is a simulated person, and the text says so") {
    const auto done = finger({"evaluate", "--method", "csp"});
    REQUIRE(done.status == 0);
    CHECK(done.out.find("SIMULATED") != std::string::npos);
    CHECK(done.out.find("of 120 trials") != std::string::npos);
}

TEST_CASE("imagery ends before the other hand's EMG; without EMG, trials come from events") {
    const test::scratch folder;
    const auto runs = two_runs(folder, ".vhdr", {"--task", "imagined"});
    const auto cut =
        evaluated(runs + words{"--task", "imagined", "--method", "ketenci", "--features", "all"});
    CHECK(cut["total"] == 80);
    CHECK(above_chance(cut) > 3);
    CHECK(mentions(cut["description"], "Laplacian: none"));
    // Imagery lasts from 3 s, and the next cue comes at least 2.1 s after its end.
    const words late{"--task", "imagined", "--method", "csp", "--window", "1,4.5"};
    CHECK_FAILED(1, "does not lie within the trials", finger(words{"evaluate"} + runs + late));
    CHECK(evaluated(runs + late + words{"--emg", "none"})["total"] == 80);
}

TEST_CASE("Kaya's layout gives five fingers and no task, with a warning that NoMT stands apart") {
    const test::scratch folder;
    const words files{simulated(folder, "5F-a.mat", {"--repetitions", "20"}),
                      simulated(folder, "NoMT-a.mat", {"--repetitions", "5", "--run", "2"})};
    const auto result = evaluated(files + words{"--method", "degirmenci", "--protocol", "published",
                                                "--trials-per-class", "20"});
    CHECK(result["classes"] == words{"index", "little", "middle", "no task", "ring", "thumb"});
    CHECK(result["total"] == 24);
    CHECK(result["simulated"] == true);
    CHECK(result["flattering"] == true);
    CHECK(mentions(result["protocol"], "flatters"));
    CHECK(mentions(result["description"], "0 s to 1 s after the cue; 504 time-domain features"));
    CHECK(mentions(result["warnings"], "no task\\\" has files to itself"));
}

TEST_CASE("people are scored alone, pooled, and by a model of the others") {
    const test::scratch folder;
    std::string manifest = "file,label,group,subject\n";
    for (const std::string person : {"1", "2"}) {
        for (const std::string run : {"1", "2"}) {
            const auto name = myelin::text("p", person, "r", run, ".mat");
            simulated(folder, name, {"--seed", person, "--run", run, "--repetitions", "4"});
            manifest += myelin::text(name, ",,", run, ",<b>", person, "\n");
        }
    }
    const words input{folder.write("manifest.csv", manifest), "--method", "tangent"};
    const auto each = evaluated(input + words{"--report", folder / "report.html"});
    const auto pooled = evaluated(input + words{"--scope", "pooled"});
    const auto unseen = evaluated(input + words{"--scope", "leave-one-out"});
    CHECK(each["subjects"].size() == 2);
    CHECK(pooled["subjects"].size() == 1);
    CHECK(unseen["subjects"][1]["name"] == "<b>2");
    CHECK(unseen["protocol"] == "leave one person out");
    for (const auto& result : {each, pooled, unseen}) {
        CHECK(result["total"] == 80);
    }
    const auto page = test::contents(folder / "report.html");
    for (const char* part :
         {"SIMULATED", "&lt;b&gt;2", "Where the classes differ", "spectrograms"}) {
        CHECK_MESSAGE(page.find(part) != std::string::npos, part);
    }
    CHECK(page.find("<b>2") == std::string::npos);
}

TEST_CASE("cues take a manifest's label, and a class with files to itself is warned of") {
    const test::scratch folder;
    two_runs(folder, ".vhdr");
    const std::string manifest =
        folder.write("m.csv", "file,label\nfirst.vhdr,flexion\nsecond.vhdr,extension\n");
    const auto result = evaluated({manifest, "--cues", "index,ring", "--method", "csp"});
    CHECK(result["classes"] == words{"extension", "flexion"});
    CHECK(result["total"] == 32);
    CHECK(mentions(result["warnings"], "has files to itself"));
}

TEST_CASE("a label column gives trials, and an EOG channel is not classified") {
    const test::scratch folder;
    std::string table = "C3,C4,HEOG,label\n";
    const auto noise = test::noise(6000, 3);
    for (std::size_t t = 0; t < noise.length(); ++t) {
        const bool left = t / 100 % 2 == 0;
        table += myelin::text(noise(t, 0), ",", noise(t, 1), ",", noise(t, 2) * (left ? 9 : 1), ",",
                              left ? "left" : "right", "\n");
    }
    const words input{folder.write("eeg.csv", table), "--rate", "100", "--method", "tangent"};
    CHECK(is_chance(evaluated(input)));
    CHECK(evaluated(input + words{"--channels", "C3,HEOG"})["correct"] == 60);
}

TEST_CASE("bad input and wrong usage are named") {
    const test::scratch folder;
    const auto file = simulated(folder, "run.vhdr", {"--repetitions", "2"});
    const auto refused = [&](const words& more) { return finger(words{"evaluate", file} + more); };
    CHECK_FAILED(2, "--method", refused({"--method", "psychic"}));
    CHECK_FAILED(1, "it has knn, lda, svm", refused({"--method", "ketenci", "--classifier", "x"}));
    CHECK_FAILED(1, "not best", refused({"--classifier", "lda"}));
    CHECK_FAILED(1, "no channel \"arm\"", refused({"--emg", "arm"}));
    CHECK_FAILED(1, "--emg none", refused({"--emg-threshold", "1e9"}));
    CHECK_FAILED(1, "two people or more", refused({"--scope", "pooled"}));
    CHECK_FAILED(1, "fewer than two classes", refused({"--classes", "ring"}));
    CHECK_FAILED(1, "eegmmidb", refused({"--task", "imagined-left-right"}));
    CHECK_FAILED(1, "exists already", finger({"simulate", "-o", file}));
    CHECK_FAILED(1, "must end in .vhdr", finger({"simulate", "-o", folder / "run.txt"}));
    CHECK_FAILED(2, ".json", finger({"train", file, "-o", file}));
}

} // namespace evaluate_test
