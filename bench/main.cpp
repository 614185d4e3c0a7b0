// myelin-bench [Google Benchmark's flags]    times the work
// myelin-bench --result NAME                 writes what it computes to standard output, as floats
#include "work.hpp"

#include <myelin/core/random.hpp>

#include <benchmark/benchmark.h>

#include <cstdio>
#include <cstdlib>
#include <map>

namespace bench {
namespace {

std::map<std::string, work (*)()>& rows() {
    static std::map<std::string, work (*)()> all;
    return all;
}

void time(benchmark::State& state, work (*prepare)()) {
    try {
        const auto once = prepare();
        for ([[maybe_unused]] const auto iteration : state) {
            benchmark::DoNotOptimize(once().data());
            benchmark::ClobberMemory();
        }
    } catch (const myelin::error& problem) {
        state.SkipWithError(problem.what());
    }
}

void write_result(const std::string& name) {
    myelin::require(rows().contains(name), "there is no benchmark called ", name);
    const auto once = rows()[name]();
    const auto result = myelin::frame_buffer<float>::copy_of(once());
    std::fwrite(result.data(), sizeof(float), result.samples().size(), stdout);
}

} // namespace

row::row(const char* name, work (*prepare)()) noexcept { rows()[name] = prepare; }

myelin::frame_buffer<float> noise(std::size_t length, std::size_t channels, std::uint64_t seed) {
    myelin::random_source random(seed);
    myelin::frame_buffer<float> result(length, channels);
    for (float& value : result.samples()) {
        value = (static_cast<float>(random.bits() >> 40U) * 0x1p-23F) - 1;
    }
    return result;
}

std::filesystem::path shared_file(const std::string& name) {
    const char* folder = std::getenv("MYELIN_BENCH_FILES");
    myelin::require(folder != nullptr, "skipped: it reads a file that bench/compare.sh makes");
    return std::filesystem::path(folder) / name;
}

} // namespace bench

int main(int argc, char** argv) try {
    if (argc == 3 && std::string_view(argv[1]) == "--result") {
        bench::write_result(argv[2]);
        return 0;
    }
    for (const auto& [name, prepare] : bench::rows()) {
        benchmark::RegisterBenchmark(name.c_str(), bench::time, prepare)
            ->Unit(benchmark::kMicrosecond);
    }
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
        return 2;
    }
    benchmark::AddCustomContext("instruction_set", std::string(myelin::instruction_set));
    benchmark::RunSpecifiedBenchmarks();
    return 0;
} catch (const std::exception& problem) {
    std::fprintf(stderr, "myelin-bench: %s\n", problem.what());
    return 1;
}
