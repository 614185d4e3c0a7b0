#include <myelin/classify/lda.hpp>
#include <myelin/decide/majority.hpp>
#include <myelin/decide/reject.hpp>
#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/ar.hpp>
#include <myelin/feature/set.hpp>
#include <myelin/io/model_file.hpp>
#include <myelin/segment/sliding.hpp>
#include <myelin/select/scale.hpp>

#include <support/support.hpp>

#if __has_include(<sys/resource.h>)
#include <csignal>
#include <sys/resource.h>
#endif

namespace model_file_test {
using namespace myelin;
using namespace myelin::literals;

auto recipe_for(hertz rate, std::vector<std::string> channels, duration hop = 50_ms,
                double threshold = 0.6) {
    return input<float>(rate, std::move(channels)) | segment::sliding(100_ms, hop) |
           feature::mav{} | select::standardize{} | classify::lda{} |
           decide::reject_below{threshold} | decide::majority<3>{};
}

const auto& plan() {
    static const auto made = recipe_for(1000_Hz, {"flexor", "extensor"});
    return made;
}

const auto& fitted() {
    static const auto made = [] {
        dataset<float> data(1000_Hz, {"flexor", "extensor"});
        for (std::size_t k = 0; k < 2; ++k) {
            auto x = test::noise<float>(1000, 2, k);
            for (auto& value : x.channel(k)) {
                value *= 1.1F;
            }
            data.add(std::move(x), k == 0 ? "aç \"1\"" : "nan");
        }
        return fit(plan(), data);
    }();
    return made;
}

std::string replaced(std::string json, const std::string& from, const std::string& to) {
    REQUIRE(json.find(from) != std::string::npos);
    return json.replace(json.find(from), from.size(), to);
}

TEST_CASE("a loaded model gives the same bits, and saves to the same text") {
    const test::scratch folder;
    io::save(folder / "hand.json", fitted(), {{"method", "td"}, {"by", "Ayşe\n"}});
    const auto loaded = io::load(folder / "hand.json", plan());
    const auto x = test::noise<float>(2000, 2, 9);
    CHECK(loaded.apply(x) == fitted().apply(x));
    CHECK(loaded.predict(x) == fitted().predict(x));
    CHECK(loaded.layouts() == fitted().layouts());
    CHECK(io::save_to_string(loaded) == io::save_to_string(fitted()));

    const auto header = io::read_model_header(folder / "hand.json");
    CHECK(header.rate() == 1000_Hz);
    CHECK(header.channels() == std::vector<std::string>{"flexor", "extensor"});
    CHECK(header.classes() == std::vector<std::string>{"aç \"1\"", "nan"});
    CHECK(header.stages.at(3) == "classify::lda");
    CHECK(header.notes == io::model_notes{{"method", "td"}, {"by", "Ayşe\n"}});
}

TEST_CASE("a recipe that only counts its channels takes the file's names") {
    const auto loaded =
        io::load_from_string(io::save_to_string(fitted()), recipe_for(1000_Hz, {"ch1", "ch2"}));
    CHECK(loaded.input().names[1] == "extensor");
}

TEST_CASE("spacing, line ends, a byte-order mark and key order do not matter") {
    const auto json = io::save_to_string(fitted());
    std::string windows = "\xEF\xBB\xBF";
    for (const char c : json) {
        windows += c == '\n' ? std::string("\r\n\t") : std::string(1, c);
    }
    CHECK(io::save_to_string(io::load_from_string(windows, plan())) == json);
    const auto sorted = nlohmann::json::parse(json).dump();
    CHECK(io::save_to_string(io::load_from_string(sorted, plan())) == json);
}

TEST_CASE("a file that is cut off anywhere is refused as such") {
    const auto json = io::save_to_string(fitted());
    for (std::size_t size = 1; size + 1 < json.size(); size += 7) {
        CHECK_REFUSED("cut off", io::model_document::parse(json.substr(0, size)));
    }
    CHECK_REFUSED("it is empty", io::model_document::parse(""));
}

TEST_CASE("no changed byte gives another model") {
    const auto json = io::save_to_string(fitted());
    std::size_t refused = 0;
    for (std::size_t at = 0; at < json.size(); ++at) {
        auto changed = json;
        changed[at] = static_cast<char>(changed[at] ^ 1);
        refused += test::refusal([&] { io::model_document::parse(changed); }) != "no error";
    }
    CHECK(refused == json.size());
    CHECK_REFUSED("altered", io::model_document::parse(replaced(json, "flexor", "biceps")));
}

TEST_CASE("other files are refused with the reason") {
    const auto json = io::save_to_string(fitted());
    CHECK_REFUSED("format 2, from a newer version",
                  io::model_document::parse(replaced(json, "\"version\": 1", "\"version\": 2")));
    CHECK_REFUSED("not a myelin model", io::model_document::parse("{\"a\": 1}"));
    CHECK_REFUSED("not valid JSON, on line 2", io::model_document::parse("\nfile,label\n"));
    CHECK_REFUSED("nested too deeply", io::model_document::parse(std::string(100000, '[')));
    const test::scratch folder;
    CHECK_REFUSED("absent.json", io::load(folder / "absent.json", plan()));
    CHECK_REFUSED("bad.json: it is cut off", io::load(folder.write("bad.json", "{"), plan()));
}

TEST_CASE("another pipeline, rate or set of channels is refused with the reason") {
    const auto file = io::model_document::parse(io::save_to_string(fitted()));
    const std::vector<std::string> names{"flexor", "extensor"};
    CHECK_REFUSED("made for 1000 Hz, but the recipe takes 500 Hz",
                  io::load(file, recipe_for(500_Hz, names)));
    CHECK_REFUSED("made for 2 channels, but the recipe takes 3",
                  io::load(file, recipe_for(1000_Hz, {"a", "b", "c"})));
    CHECK_REFUSED("channel 1 is \"flexor\", but the recipe's is \"extensor\"",
                  io::load(file, recipe_for(1000_Hz, {"extensor", "flexor"})));
    CHECK_REFUSED("segment::sliding, step.hop has 50 in the file, but 25 in the recipe",
                  io::load(file, recipe_for(1000_Hz, names, 25_ms)));
    CHECK_REFUSED("step.threshold has 0.6 in the file",
                  io::load(file, recipe_for(1000_Hz, names, 50_ms, 0.60001)));
    CHECK_REFUSED("another pipeline: signal | segment::sliding | mav | select::standardize",
                  io::load(file, plan().first<2>()));
    CHECK_REFUSED("step.count has 3 in the file, but 5",
                  io::load(file, plan().first<5>() | decide::majority<5>{}));
    const auto doubles = io::save_to_string(prepare(input<double>(1000_Hz, 2)));
    CHECK_REFUSED("computes in double", io::load_from_string(doubles, input<float>(1000_Hz, 2)));
}

TEST_CASE("last bits may differ from the recipe's, and the file's are used") {
    const auto other = recipe_for(1000_Hz, {"flexor", "extensor"}, 50_ms, std::nextafter(0.6, 1.));
    CHECK(io::load_from_string(io::save_to_string(fitted()), other).step<4>().threshold == 0.6);
}

TEST_CASE("a stage's name in the file tells the stages and sizes inside it") {
    using branch = decltype(feature::ar<4>{} | select::min_max{});
    CHECK(io::detail::signature<decltype(feature::set(feature::mav{}, std::declval<branch>()))>() ==
          "feature::set(mav, sequence(ar[4], select::min_max))");
}

TEST_CASE("a save that fails leaves the old file whole") {
    const test::scratch folder;
    const auto path = folder.write("hand.json", "old");
    CHECK_REFUSED("is not UTF-8", io::save(path, fitted(), {{"note", "\xFF"}}));
#if __has_include(<sys/resource.h>)
    // A limit on the size of files stands in for a full disk.
    rlimit before{};
    REQUIRE(getrlimit(RLIMIT_FSIZE, &before) == 0);
    const rlimit tight{100, before.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &tight);
    const auto message = test::refusal([&] { io::save(path, fitted()); });
    setrlimit(RLIMIT_FSIZE, &before);
    std::signal(SIGXFSZ, handler);
    CHECK(message.starts_with("cannot write"));
#endif
    CHECK(test::contents(path) == "old");
    CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
}

} // namespace model_file_test
