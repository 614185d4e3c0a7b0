#include <support/support.hpp>

#include <common/corpus.hpp>
#include <common/study.hpp>

#include <atomic>

namespace study_test {

using namespace myelin;
using json = nlohmann::ordered_json;

struct bench {
    test::scratch folder;
    std::string parts = (folder / "new/parts").string();
    std::atomic<std::size_t> calls{0};
    std::size_t failing = SIZE_MAX;
    app::study plan{.name = "toy",
                    .settings = {{"seed", 1}},
                    .data = "abc",
                    .cells = 11,
                    .compute =
                        [this](std::size_t cell) {
                            require(cell != failing, "the power went");
                            ++calls;
                            return json{{"z", std::sqrt(static_cast<double>(cell)) / 7},
                                        {"a", {cell, "caf\xE9", std::nan("")}}};
                        },
                    .describe = [](std::size_t cell) { return text("row ", cell); }};

    auto run(const app::study_settings& settings, std::size_t jobs = 2) const {
        return app::run_study(plan, settings, {.jobs = jobs});
    }
    std::string printed(const app::study_settings& settings) const {
        return json(run(settings).value()).dump();
    }
};

TEST_CASE_FIXTURE(bench, "shards, counted from 0 or 1, merge into exactly the unsharded result") {
    const auto whole = printed({});
    CHECK(json::parse(whole)[2]["z"] == std::sqrt(2.0) / 7);
    for (const auto& [first, shards] : {std::pair{1U, 3U}, {0U, 4U}, {1U, 1U}, {1U, 13U}}) {
        const auto own = text(parts, shards);
        calls = 0;
        for (auto shard = first; shard < first + shards; ++shard) {
            CHECK_FALSE(run({own, shard, shards}).has_value());
        }
        CHECK(printed({.parts = own, .merge = true}) == whole);
        CHECK(calls.load() == plan.cells);
    }
}

TEST_CASE_FIXTURE(bench, "an interrupted study resumes, and a damaged cell is computed again") {
    failing = 6;
    CHECK_REFUSED("cell 6 (row 6): the power went", run({parts}, 1));
    failing = SIZE_MAX;
    folder.write("new/parts/cell-1.json", "{\"format\":\"myelin st");
    auto changed = json::parse(test::contents(folder / "new/parts/cell-2.json"));
    changed["result"]["z"] = 5;
    folder.write("new/parts/cell-2.json", changed.dump());
    folder.write("new/parts/notes.txt", "not a cell");
    calls = 0;
    const auto resumed = printed({parts});
    CHECK(calls.load() == 7);
    CHECK(resumed == printed({}));
}

TEST_CASE_FIXTURE(bench, "a merge names what is missing, and computes nothing") {
    CHECK_REFUSED("cannot open the folder", run({.parts = parts, .merge = true}));
    run({parts, 1, 3});
    run({parts, 3, 3});
    calls = 0;
    CHECK_REFUSED("lacks 4 of 11 cells: cell 1 (row 1), cell 4 (row 4), cell 7",
                  run({.parts = parts, .merge = true}));
    CHECK(calls.load() == 0);
}

TEST_CASE_FIXTURE(bench, "parts of another study are refused, and left as they are") {
    run({parts, 1, 11});
    const auto before = test::contents(folder / "new/parts/cell-0.json");
    SUBCASE("data") {
        plan.data = "abd";
        CHECK_REFUSED("other data", run({parts, 2, 11}));
    }
    SUBCASE("a setting") {
        plan.settings["seed"] = 2;
        CHECK_REFUSED("its \"seed\" is 1, not 2", run({.parts = parts, .merge = true}));
    }
    SUBCASE("a further setting") {
        plan.settings["window"] = 0.25;
        CHECK_REFUSED("its \"window\" is null, not 0.25", run({parts}));
    }
    SUBCASE("a later format") {
        auto later = json::parse(before);
        later["version"] = 2;
        folder.write("new/parts/cell-1.json", later.dump());
        CHECK_REFUSED("format version 2", run({parts}));
    }
    CHECK(test::contents(folder / "new/parts/cell-0.json") == before);
}

TEST_CASE("a fingerprint follows the samples and labels, but not the files' names") {
    const auto of = [](float sample, const char* label, const char* file) {
        dataset<float> data(hertz{100}, 2);
        auto samples = test::noise<float>(50, 2);
        samples(49, 1) = sample;
        data.add(std::move(samples), label, 0, file);
        return app::fingerprint({.name = file, .people = {{"p", data, {"1"}}}});
    };
    CHECK(of(1, "a", "here") == of(1, "a", "there"));
    CHECK(of(1, "a", "here") != of(-1, "a", "here"));
    CHECK(of(1, "a", "here") != of(1, "b", "here"));
}

} // namespace study_test
