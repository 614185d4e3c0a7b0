#include "checks.hpp"

#include <myelin/io/xdf.hpp>

namespace refusals_xdf_test {
using namespace myelin;
using binary::packed;
using binary::xdf_file;

using damage = std::function<void(xdf_file&)>;

// The damage lies between the two samples of stream 1.
void check_survived(const char* cause, const damage& add) {
    CAPTURE(cause);
    xdf_file file;
    file.stream(1, "float32", 1, 10);
    file.samples(1, {xdf_file::sample(5, packed({1.5F}))});
    add(file);
    file.samples(1, {xdf_file::sample(5.1, packed({2.5F}))});
    const auto got = io::read_xdf(test::scratch().write("a.xdf", file.bytes));
    CHECK(binary::warned(got, cause));
    CHECK(test::flat(got.samples) == std::vector<double>{1.5, 2.5});
    CHECK(got.gaps.empty());
}

TEST_CASE("a damaged XDF stream header costs only its own stream") {
    const std::vector<std::pair<const char*, damage>> headers{
        {"header is not XML", [](xdf_file& f) { f.chunk(2, packed({2}) + "<info><name>"); }},
        {"format \"float16\" is not known", [](xdf_file& f) { f.stream(2, "float16", 1, 10); }},
        {"rate is \"-1\"", [](xdf_file& f) { f.stream(2, "int8", 1, -1); }},
        {"rate is \"1e+09\"", [](xdf_file& f) { f.stream(2, "int8", 1, 1e9); }},
        {"stream 1 has a second header", [](xdf_file& f) { f.stream(1, "int8", 4, 20); }}};
    for (const auto& [cause, add] : headers) {
        check_survived(cause, add);
    }
    check_survived("more than 256 streams", [](xdf_file& f) {
        for (std::uint32_t id = 2; id <= 257; ++id) {
            f.stream(id, "string", 1, 0);
        }
    });
}

TEST_CASE("a damaged XDF chunk is left out whole, with its cause") {
    const auto value = packed({9.0F});
    const auto whole = xdf_file::sample({}, value);
    const std::vector<std::pair<const char*, std::string>> samples{
        {"a time is 1e+13 s", xdf_file::sample(1e13, value)},
        {"a time is nan s", xdf_file::sample(std::nan(""), value)},
        {"a time is said to take 4 bytes", '\4' + value + value},
        {"3 bytes follow its last sample", whole + "abc"}};
    for (const auto& row : samples) {
        check_survived(row.first, [&](xdf_file& f) { f.samples(1, {whole, row.second}); });
    }
    check_survived("a time is inf s", [](xdf_file& f) { f.offset(1, 5, HUGE_VAL); });
    check_survived("stream 2 has no header", [&](xdf_file& f) { f.samples(2, {whole}); });
    check_survived("its tag is 0", [](xdf_file& f) { f.chunk(0, "x"); });
    check_survived("its tag is 7", [](xdf_file& f) { f.chunk(7, "x"); });
}

} // namespace refusals_xdf_test
