// What every test may use: seeded inputs, reference values, comparisons and scratch folders.
#pragma once

#include <myelin/core/frame_buffer.hpp>
#include <myelin/core/units.hpp>

#include <doctest/doctest.h>

#include <array>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace test {

/// Channel counts on both sides of every lane width.
inline constexpr std::array<std::size_t, 7> channel_counts{1, 2, 3, 7, 16, 17, 64};

/// The relative error allowed against a reference.
template <myelin::Sample T>
inline constexpr double tolerance = std::same_as<T, float> ? 1e-4 : 1e-9;

/// Uniform on [-1, 1), exact in `float`; the same as `noise` in tests/reference/support.py.
std::vector<double> noise_values(std::size_t count, std::uint64_t seed);

template <myelin::Sample T = double>
myelin::frame_buffer<T> noise(std::size_t length, std::size_t channels, std::uint64_t seed = 1) {
    const myelin::frame_buffer<double> exact(noise_values(length * channels, seed), channels);
    return myelin::frame_buffer<T>::copy_of(exact);
}

/// The values called `name` in tests/reference/values/<file>.txt, in row-major order.
const std::vector<double>& reference(const std::string& file, const std::string& name);

/// Every number of an array or of frames, frame by frame.
template <myelin::FrameSource X>
std::vector<double> flat(const X& x) {
    const auto copy = myelin::frame_buffer<double>::copy_of(x);
    return {copy.samples().begin(), copy.samples().end()};
}

double relative_error(const std::vector<double>& got, const std::vector<double>& expected);

/// The largest difference over the largest expected magnitude. Infinite if the sizes differ or
/// `got` holds a NaN.
template <myelin::FrameSource A, myelin::FrameSource B>
double error(const A& got, const B& expected) {
    return relative_error(flat(got), flat(expected));
}

/// The message of the myelin::error that `action` throws, or "no error".
std::string refusal(const std::function<void()>& action);

/// Random sizes from 1 to `largest` that add up to `total`.
std::vector<std::size_t> chunks(std::size_t total, std::size_t largest, std::uint64_t seed);

/// How many times `action` calls operator new on this thread.
std::size_t allocations(const std::function<void()>& action);

/// A path under the folder that MYELIN_DATA names. Without it the file's tests are skipped.
std::filesystem::path data(const std::string& relative);

/// A path under tests/.
std::filesystem::path source(const std::string& relative);

/// An empty folder that is removed afterwards.
class scratch {
public:
    scratch();
    scratch(const scratch&) = delete;
    scratch& operator=(const scratch&) = delete;
    ~scratch();

    std::filesystem::path operator/(const std::string& name) const { return path_ / name; }
    const std::filesystem::path& path() const { return path_; }

    /// Writes a file, with the folders that lead to it.
    std::filesystem::path write(const std::string& name, std::string_view content) const;

private:
    std::filesystem::path path_;
};

/// All the bytes of a file.
std::string contents(const std::filesystem::path& path);

} // namespace test

/// Checks that a statement throws myelin::error, with `words` in the message.
#define CHECK_REFUSED(words, ...)                                                                  \
    CHECK(doctest::String(test::refusal([&] { static_cast<void>(__VA_ARGS__); }).c_str()) ==       \
          doctest::Contains(words))
