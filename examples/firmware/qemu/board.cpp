// The board that QEMU emulates. Through Arm's semihosting, samples come from standard input,
// decisions go to standard output, and what they cost goes to standard error.
#include "../board.hpp"
#include "machine.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace {

enum class request : std::uint8_t { open = 0x01, write = 0x05, read = 0x06, exit = 0x20 };

template <class... Words>
std::size_t ask_host(request what, Words... words) {
    const std::array<std::uintptr_t, sizeof...(Words)> arguments{std::uintptr_t(words)...};
    register auto result asm("r0") = static_cast<std::size_t>(what);
    register const auto* block asm("r1") = arguments.data();
    asm volatile("bkpt 0xAB" : "+r"(result) : "r"(block) : "memory");
    return result;
}

// The mode in which the console is opened chooses the stream.
enum class console : std::uint8_t { input = 0, output = 4, error = 8 };

std::size_t handle_of(console stream) {
    static std::array<std::size_t, 3> handles;
    auto& handle = handles[static_cast<std::size_t>(stream) / 4];
    if (handle == 0) {
        handle = ask_host(request::open, ":tt", stream, 3);
    }
    return handle;
}

void put(console stream, std::string_view words) {
    ask_host(request::write, handle_of(stream), words.data(), words.size());
}

void put(console stream, std::int64_t number) {
    std::array<char, 20> digits{};
    put(stream, {digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr});
}

template <class... Parts>
void print(console stream, Parts... parts) {
    (put(stream, parts), ...);
}

[[noreturn]] void leave(int status) {
    constexpr std::size_t application_exit = 0x20026;
    while (true) {
        ask_host(request::exit, application_exit, status);
    }
}

// Counts the instructions between `resume` and `pause`, on SysTick. That ticks at 25 MHz, and
// emulate.sh has QEMU run one instruction in each nanosecond.
class meter {
public:
    static void enable() {
        machine::register_at(reload) = longest;
        machine::register_at(current) = 0;
        machine::register_at(control) = 0b101; // On, by the processor's clock.
    }

    void resume() { since_ = machine::register_at(current); }
    void pause() { ticks_ += (since_ - machine::register_at(current)) & longest; }
    std::int64_t instructions() const { return ticks_ * 40; }

private:
    static constexpr std::uintptr_t control = 0xE000E010;
    static constexpr std::uintptr_t reload = 0xE000E014;
    static constexpr std::uintptr_t current = 0xE000E018;
    static constexpr std::uint32_t longest = 0xFFFFFF;

    std::uint32_t since_ = 0;
    std::int64_t ticks_ = 0;
};

meter decoding;
std::int64_t decisions = 0;
std::int64_t until_first = 0; // The instructions that filled the first window.
std::int64_t until_latest = 0;
std::int64_t dearest = 0;
std::size_t state_bytes = 0;

} // namespace

std::span<std::byte> board::memory() { return {bss_end, ram_end}; }

void board::start(std::string_view about, std::size_t bytes) {
    print(console::error, about, "\n");
    state_bytes = bytes;
    meter::enable();
    decoding.resume();
}

std::size_t board::read(std::span<sample> block) {
    decoding.pause();
    auto rest = std::as_writable_bytes(block);
    while (!rest.empty()) {
        const auto left =
            ask_host(request::read, handle_of(console::input), rest.data(), rest.size());
        if (left >= rest.size()) {
            break;
        }
        rest = rest.last(left);
    }
    if (rest.size() % sizeof(sample) != 0) {
        stop("the signal ends inside a sample; it must be raw 32-bit floats");
    }
    decoding.resume();
    return block.size() - (rest.size() / sizeof(sample));
}

void board::act(const gesture& now) {
    decoding.pause();
    const auto spent = decoding.instructions();
    if (decisions++ == 0) {
        until_first = spent;
    } else {
        dearest = std::max(dearest, spent - until_latest);
    }
    until_latest = spent;

    print(console::output, now.frame, "\t", now.label, "\t");
    for (const float score : now.scores) {
        const bool known = score >= -2000 && score <= 2000;
        known ? print(console::output, static_cast<std::int32_t>(score * 1e6F), "\t")
              : print(console::output, "nan\t");
    }
    print(console::output, now.name, "\n");
    decoding.resume();
}

void board::stop(std::string_view reason) {
    print(console::error, "stopped: ", reason, "\n");
    leave(1);
}

void machine::finish() {
    const auto stack = stack_end - std::find_if(stack_begin, stack_end,
                                                [](std::byte each) { return each != untouched; });
    const auto variables = bss_end - data_begin;
    const auto state = static_cast<std::ptrdiff_t>(state_bytes);
    print(console::error, "flash: ", static_cast<std::int64_t>(std::uintptr_t(flash_end)),
          " bytes\nRAM: ", state + stack + variables, " bytes (state ", state, ", stack ", stack,
          ", variables ", variables, ")\ndecisions: ", decisions, "\n");
    if (decisions > 1) {
        print(console::error,
              "instructions per decision: ", (until_latest - until_first) / (decisions - 1),
              " (at most ", dearest, ")\n");
    }
    leave(0);
}
