#include <support/support.hpp>

#include <myelin/core/random.hpp>

#include <cstdlib>
#include <fstream>
#include <iostream>
#include <limits>
#include <map>
#include <random>
#include <sstream>

namespace test {

std::vector<double> noise_values(std::size_t count, std::uint64_t seed) {
    myelin::random_source random(seed);
    std::vector<double> values(count);
    for (double& value : values) {
        value = (static_cast<double>(random.bits() >> 40U) * 0x1p-23) - 1;
    }
    return values;
}

const std::vector<double>& reference(const std::string& file, const std::string& name) {
    static std::map<std::string, std::map<std::string, std::vector<double>>> files;
    auto& entries = files[file];
    if (entries.empty()) {
        std::istringstream lines(contents(source("reference/values/" + file + ".txt")));
        for (std::string line; std::getline(lines, line);) {
            std::istringstream words(line);
            std::string key;
            words >> key;
            auto& values = entries[key];
            for (std::string word; words >> word;) {
                values.push_back(std::strtod(word.c_str(), nullptr));
            }
        }
    }
    myelin::require(entries.contains(name), "no reference value ", name, " in ", file);
    return entries[name];
}

double relative_error(const std::vector<double>& got, const std::vector<double>& expected) {
    constexpr double infinite = std::numeric_limits<double>::infinity();
    if (got.size() != expected.size()) {
        return infinite;
    }
    double difference = 0;
    double scale = 0;
    for (std::size_t i = 0; i < got.size(); ++i) {
        if (std::isnan(got[i] - expected[i])) {
            return infinite;
        }
        difference = std::max(difference, std::abs(got[i] - expected[i]));
        scale = std::max(scale, std::abs(expected[i]));
    }
    return scale == 0 ? difference : difference / scale;
}

std::string refusal(const std::function<void()>& action) {
    try {
        action();
    } catch (const myelin::error& refused) {
        return refused.what();
    }
    return "no error";
}

std::vector<std::size_t> chunks(std::size_t total, std::size_t largest, std::uint64_t seed) {
    myelin::random_source random(seed);
    std::vector<std::size_t> sizes;
    while (total > 0) {
        total -= sizes.emplace_back(1 + random.below(std::min(largest, total)));
    }
    return sizes;
}

std::filesystem::path data(const std::string& relative) {
    const char* root = std::getenv("MYELIN_DATA");
    if (root == nullptr || *root == '\0') {
        std::cout << "skipped: MYELIN_DATA does not name the folder of public recordings\n";
        std::exit(77);
    }
    return std::filesystem::path(root) / relative;
}

std::filesystem::path source(const std::string& relative) {
    return std::filesystem::path(MYELIN_TESTS_DIR) / relative;
}

scratch::scratch() {
    std::random_device device;
    do {
        path_ = std::filesystem::temp_directory_path() / myelin::text("myelin-test-", device());
    } while (!std::filesystem::create_directory(path_));
}

scratch::~scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path scratch::write(const std::string& name, std::string_view content) const {
    auto file = path_ / name;
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << content;
    return file;
}

std::string contents(const std::filesystem::path& path) {
    const std::ifstream file(path, std::ios::binary);
    myelin::require(file.is_open(), "cannot open ", path.string());
    std::ostringstream bytes;
    bytes << file.rdbuf();
    return bytes.str();
}

} // namespace test
