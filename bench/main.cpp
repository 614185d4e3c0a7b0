// myelin-bench [Google Benchmark's flags]    times the work
// myelin-bench --serve NAME                  does one piece of work for compare.py
// myelin-bench --latency NAME                writes the median, 99.9th percentile and worst seconds
#include "stage_work.hpp"

#include <myelin/core/random.hpp>

#include <benchmark/benchmark.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <map>

namespace bench {
namespace {

std::map<std::string, work (*)()>& rows() {
    static std::map<std::string, work (*)()> all;
    return all;
}

void run(const work& once) {
    benchmark::DoNotOptimize(once().data());
    benchmark::ClobberMemory();
}

void time(benchmark::State& state, work (*prepare)()) {
    try {
        const auto once = prepare();
        for ([[maybe_unused]] const auto iteration : state) {
            run(once);
        }
    } catch (const myelin::error& problem) {
        state.SkipWithError(problem.what());
    }
}

work prepared(const std::string& name) {
    myelin::require(rows().contains(name), "there is no benchmark called ", name);
    return rows()[name]();
}

// Writes a line with the size of the first result, and that result as floats. Then, for each
// number of runs that it reads, it writes the CPU seconds that they took.
void serve(const work& once) {
    const auto result = myelin::frame_buffer<float>::copy_of(once());
    std::printf("%zu\n", result.samples().size());
    std::fwrite(result.data(), sizeof(float), result.samples().size(), stdout);
    std::size_t runs = 0;
    while (std::fflush(stdout) == 0 && std::scanf("%zu", &runs) == 1) {
        const auto start = std::clock();
        for (; runs > 0; --runs) {
            run(once);
        }
        std::printf("%.6f\n", static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
}

// By the wall clock, so that the tail includes whatever the system does in between.
void write_latency(const work& once) {
    std::vector<double> seconds(100'000);
    for (double& each : seconds) {
        const auto start = std::chrono::steady_clock::now();
        run(once);
        each = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    }
    std::sort(seconds.begin(), seconds.end());
    std::printf("%g %g %g\n", seconds[seconds.size() / 2], seconds[seconds.size() * 999 / 1000],
                seconds.back());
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

myelin::frames<float> aligned(const myelin::frame_buffer<float>& samples, myelin::arena& memory) {
    const auto copy = memory.take_frames<float>(samples.length(), samples.channels());
    myelin::copy_frames(samples.view(), copy);
    return copy;
}

myelin::examples<float> examples_like(const myelin::frame_buffer<float>& window) {
    return myelin::examples<float>::of_windows(noise(4 * window.length(), window.channels(), 2),
                                               window.length(), myelin::hertz{1000},
                                               {.labels = {0, 1, 0, 1}});
}

std::filesystem::path shared_file(const std::string& name) {
    const char* folder = std::getenv("MYELIN_BENCH_FILES");
    myelin::require(folder != nullptr, "skipped: it reads a file that bench/compare.sh makes");
    return std::filesystem::path(folder) / name;
}

} // namespace bench

int main(int argc, char** argv) try {
    const std::string_view mode = argc == 3 ? argv[1] : "";
    if (mode == "--serve" || mode == "--latency") {
        (mode == "--serve" ? bench::serve : bench::write_latency)(bench::prepared(argv[2]));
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
