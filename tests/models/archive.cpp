#include <myelin/core/random.hpp>
#include <myelin/io/model_document.hpp>

#include <support/support.hpp>

namespace archive_test {
using namespace myelin;
using namespace myelin::literals;

struct leaf {
    std::int8_t count = 0;
    void fields(auto&& visit) { visit("count", count); }
};

struct everything {
    bool flag = false;
    std::size_t limit = 0;
    kind choice = kind::signal;
    std::string words;
    std::array<hertz, 2> band{};
    std::vector<bool> mask;
    std::vector<leaf> leaves;
    std::vector<std::vector<int>> rows;
    constants<float> singles;
    constants<double> doubles;

    void fields(auto&& visit) {
        visit("flag", flag);
        visit("limit", limit);
        visit("choice", choice);
        visit("words", words);
        visit("band", band);
        visit("mask", mask);
        visit("leaves", leaves);
        visit("rows", rows);
        visit("singles", singles);
        visit("doubles", doubles);
    }
};

everything through_text(const everything& value) {
    std::string json;
    io::detail::append_json(json, archive::save(value));
    everything result;
    archive::load(io::detail::parse_fields(json), result);
    return result;
}

TEST_CASE("every type of field comes back") {
    const auto back = through_text({true,
                                    dynamic,
                                    kind::features,
                                    "inf",
                                    {8_Hz, 13.5_Hz},
                                    {true, false},
                                    {{-3}, {4}},
                                    {{}, {1, 2}}});
    CHECK(back.flag);
    CHECK(back.limit == dynamic);
    CHECK(back.choice == kind::features);
    CHECK(back.words == "inf");
    CHECK(back.band[1] == 13.5_Hz);
    CHECK(back.mask == std::vector<bool>{true, false});
    CHECK(back.leaves.at(0).count == -3);
    CHECK(back.rows == std::vector<std::vector<int>>{{}, {1, 2}});
    CHECK(back.singles.empty());
}

template <class T, class Bits>
std::vector<T> awkward_numbers() {
    using limits = std::numeric_limits<T>;
    // 7.038531e-26 is the float that a detour through double rounds to its neighbour.
    std::vector<T> values{-T{0},
                          limits::infinity(),
                          -limits::infinity(),
                          (limits::max)(),
                          limits::quiet_NaN(),
                          -limits::quiet_NaN(),
                          T{7.038531e-26F},
                          limits::denorm_min()};
    for (random_source random(1); values.size() < 20000;) {
        if (const auto value = std::bit_cast<T>(static_cast<Bits>(random.bits()));
            !std::isnan(value)) {
            values.push_back(value);
        }
    }
    return values;
}

TEST_CASE("every bit of every number comes back") {
    const everything value{.singles = awkward_numbers<float, std::uint32_t>(),
                           .doubles = awkward_numbers<double, std::uint64_t>()};
    const auto back = through_text(value);
    const auto same_bytes = [](const auto& a, const auto& b) {
        const auto x = std::as_bytes(std::span(a.data(), a.size()));
        const auto y = std::as_bytes(std::span(b.data(), b.size()));
        return std::equal(x.begin(), x.end(), y.begin(), y.end());
    };
    CHECK(same_bytes(back.singles, value.singles));
    CHECK(same_bytes(back.doubles, value.doubles));
}

TEST_CASE("a field that does not fit is refused by name") {
    const auto load = [](const char* json, auto value) {
        archive::load(io::detail::parse_fields(json), value, "step");
    };
    CHECK_REFUSED("step.count is missing", load("{}", leaf{}));
    CHECK_REFUSED("step.count is not a number", load(R"({"count": "1"})", leaf{}));
    CHECK_REFUSED("step.count holds 128", load(R"({"count": 128})", leaf{}));
    CHECK_REFUSED("step.count holds 0.5", load(R"({"count": 0.5})", leaf{}));
    CHECK_REFUSED("step has 3 values instead of 2", load("[1, 2, 3]", std::array<int, 2>{}));
    CHECK_REFUSED("too large to keep exactly", archive::save((std::uint64_t{1} << 60U) + 1));
}

} // namespace archive_test
