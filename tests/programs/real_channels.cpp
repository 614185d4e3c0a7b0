// The expected counts were recomputed with PyWavelets, and best's with SciPy and scikit-learn.
#include <support/program.hpp>

#include <map>
#include <sstream>

namespace real_channels_test {

nlohmann::json run(std::vector<std::string> arguments) {
    arguments.insert(arguments.end(),
                     {"--dataset", "bci2-ia", test::data("bci2-ia").string(), "--json"});
    return test::run("channels", arguments).json();
}

TEST_CASE("the published protocol gives all 192 recomputed cells, and the paper's winner") {
    const auto found = run({"rank", "--protocol", "published"});
    std::map<std::string, int> counts;
    for (const auto& cell : found["cells"]) {
        const auto word = [&](const char* key) { return cell[key].get<std::string>() + ","; };
        counts[word("channel") + word("band") + word("statistic") + cell["k"].dump() + ","] =
            cell["correct"].get<int>();
    }
    CHECK(counts.size() == 6 * 8 * 8 * 10);
    std::istringstream rows(test::contents(test::data("expected/cursor-channels.csv")));
    std::string line;
    std::getline(rows, line);
    int compared = 0;
    for (; std::getline(rows, line); ++compared) {
        std::istringstream row(line);
        std::string key;
        std::string cell;
        for (int column = 0; column < 6 && std::getline(row, cell, ','); ++column) {
            key += column < 4 ? cell + "," : "";
        }
        CHECK_MESSAGE(counts.at(key) == std::stoi(cell), key);
    }
    CHECK(compared == 192);
    CHECK(found["cells"][0] == nlohmann::json{{"channel", "A1"},
                                              {"band", "cA3"},
                                              {"statistic", "sum"},
                                              {"k", 7},
                                              {"correct", 226},
                                              {"total", 293}});
    CHECK(found["correct"] == 226);
}

TEST_CASE("by default the winner is the cell that validates best within training") {
    const auto found = run({"rank"});
    const auto& cells = found["cells"];
    for (const auto& cell : cells) {
        REQUIRE(cell["validation"] <= cells[0]["validation"]);
    }
    CHECK(found["correct"] == cells[0]["correct"]);
    CHECK(run({"evaluate", "--method", "ozerdem"})["correct"] == found["correct"]);
}

TEST_CASE("best gives the reference's count, which is above 87 %") {
    const auto found = run({"evaluate", "--method", "best"});
    CHECK(found["correct"] == 258);
    CHECK(found["total"] == 293);
}

TEST_CASE("with labels permuted, both methods score chance") {
    for (const char* method : {"ozerdem", "best"}) {
        double mean = 0;
        for (const char* seed : {"1", "2", "3", "4"}) {
            mean += run({"evaluate", "--method", method, "--permute-labels", "--seed",
                         seed})["accuracy"]
                        .get<double>() /
                    4;
        }
        CHECK_MESSAGE(std::abs(mean - 0.5) < 0.045, method); // Three standard errors.
    }
}

} // namespace real_channels_test
