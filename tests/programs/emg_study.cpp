#include "emg_files.hpp"

#include <map>

namespace emg_study_test {

using namespace emg_files;

std::string study(const own_files& files, std::vector<std::string> more = {}) {
    more.insert(more.end(), {"--windows", "0.1,0.25", "--subset", "rest,flexion", "--thresholds",
                             "0,1,1000", "--json"});
    return test::command("emg", files.arguments("study", more));
}

TEST_CASE("the study fills every table") {
    const own_files files;
    const auto tables =
        test::shell(study(files, {"--report", files.folder / "r.html"})).json()["tables"];
    REQUIRE(tables.size() == 5);
    CHECK(tables[0]["cells"].size() == 8 * 2);
    const auto& usual = tables[0]["cells"][7];
    CHECK(usual["row"].get<std::string>() == "TD + AR4");
    CHECK(usual["column"].get<std::string>() == "250 ms");
    const auto method =
        files.run("evaluate", {"--method", "guvenc", "--hop", "0.25", "--json"}).json();
    CHECK(usual["correct"].get<int>() == method["correct"].get<int>());
    CHECK(usual["total"].get<int>() == 9 * 4);
    CHECK(tables[1]["cells"][0]["total"].get<int>() == 6 * 10);
    CHECK(tables[2]["cells"].size() == 10);

    // No step reaches the last threshold, so its counts tell nothing.
    CHECK(accuracy_in(tables[3]["cells"][4]) > 0.7);
    CHECK(accuracy_in(tables[3]["cells"][7]) == doctest::Approx(1.0 / 3));

    // The thesis found these two the worst.
    std::multimap<double, std::string, std::greater<>> ranked;
    for (const auto& cell : tables[4]["cells"]) {
        if (cell["column"].get<std::string>() == "soft") {
            ranked.emplace(cell["error"].get<double>(), cell["row"].get<std::string>());
        }
    }
    CHECK(ranked.size() > 50);
    CHECK(ranked.begin()->second.ends_with("3.1"));
    CHECK(has(test::contents(files.folder / "r.html"), "wavelet slope changes"));
}

TEST_CASE("shards under GNU parallel merge into exactly the whole study") {
    const own_files files;
    const auto whole = test::shell(study(files));
    REQUIRE(whole.status == 0);
    const std::string parts = files.folder / "parts";
    const auto shards = [&](const char* numbers) {
        return test::shell(text("PARALLEL_HOME=", test::quoted(files.folder / "home"),
                                " parallel -q -j 2 ", study(files, {"--parts", parts}),
                                " --shard {}/3 ::: ", numbers));
    };
    REQUIRE(shards("3 1").status == 0);
    CHECK(test::shell(study(files, {"--parts", parts, "--merge"})).status == 1);
    REQUIRE(shards("2").status == 0);
    CHECK(test::shell(study(files, {"--parts", parts, "--merge"})).out == whole.out);
    CHECK_FAILED(1, "snr", test::shell(study(files, {"--parts", parts, "--merge", "--snr", "3"})));
}

TEST_CASE("a study that was killed resumes") {
    const own_files files;
    const auto parts = files.folder / "parts";
    const auto line =
        study(files, {"--parts", parts, "--jobs", "1", "--tables", "groups", "--hop", "0.02"});
    const auto count = text("$(ls ", test::quoted(parts), " 2>/dev/null | wc -l)");
    test::shell(text(line, " & while kill -0 $! && [ ", count,
                     " -lt 4 ]; do sleep 0.01; done; kill -9 $!; wait"));
    REQUIRE(test::shell(line + " --merge").status == 1);
    std::map<std::filesystem::path, std::filesystem::file_time_type> before;
    for (const auto& each : std::filesystem::directory_iterator(parts)) {
        before[each.path()] = each.last_write_time();
    }
    REQUIRE(before.size() >= 4);

    const auto resumed = test::shell(line);
    CHECK(resumed.json()["tables"].size() == 2);
    CHECK(resumed.out == test::shell(study(files, {"--tables", "groups", "--hop", "0.02"})).out);
    for (const auto& [path, time] : before) {
        CHECK((last_write_time(path) == time));
    }
}

TEST_CASE("the published protocol is labelled, and a wrong subset is named") {
    const own_files files;
    const auto shown = files.run("study", {"--tables", "ar", "--protocol", "published"});
    CHECK(has(shown.out, "Protocol:  published, which flatters"));
    CHECK(has(shown.err, "FLATTERS"));
    CHECK_FAILED(1, "there is no label \"wave\"", files.run("study", {"--subset", "rest,wave"}));
    CHECK_FAILED(1, "at least two classes", files.run("study", {"--subset", "rest"}));
}

} // namespace emg_study_test
