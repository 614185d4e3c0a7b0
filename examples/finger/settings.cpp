#include <finger/settings.hpp>

#include <array>
#include <charconv>
#include <map>

#include <myelin/core/read_number.hpp>

namespace finger {

using namespace myelin;

namespace {

// The fewest that read back as the same number.
template <Number N>
std::string digits_of(N value) {
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

} // namespace

std::map<std::string, std::string> method_settings::notes() const {
    return {{"program", "myelin-finger"},
            {"method", method},
            {"features", features},
            {"classifier", classifier},
            {"laplacian", laplacian},
            {"task", imagined ? "imagined" : "executed"},
            {"from", digits_of(from.value)},
            {"to", digits_of(to.value)},
            {"margin", digits_of(margin.value)},
            {"seed", digits_of(seed)},
            {"simulated", simulated ? "yes" : "no"}};
}

method_settings method_settings::from_notes(const std::map<std::string, std::string>& notes) {
    const auto note = [&](const char* key) -> const std::string& {
        require(notes.contains(key), "the model has no note \"", key,
                "\", so myelin-finger did not train it");
        return notes.at(key);
    };
    const auto number = [&](const char* key, auto value) {
        const auto& digits = note(key);
        const auto* last = digits.data() + digits.size();
        const auto [end, problem] = read_number(digits, value);
        require(problem == std::errc{} && end == last, "the model's note \"", key, "\" is \"",
                digits, "\", which is no number");
        return value;
    };
    return {.method = note("method"),
            .features = note("features"),
            .classifier = note("classifier"),
            .laplacian = note("laplacian"),
            .imagined = note("task") == "imagined",
            .from = {number("from", 0.0)},
            .to = {number("to", 0.0)},
            .margin = {number("margin", 0.0)},
            .seed = number("seed", std::uint64_t{}),
            .simulated = note("simulated") == "yes"};
}

} // namespace finger
