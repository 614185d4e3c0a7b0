// From reset to the decoder, on a Cortex-M4. A vendor's start-up file does the same.
#include "../board.hpp"
#include "machine.hpp"

#include <algorithm>
#include <array>

using handler = void (*)();

extern "C" const handler constructors_begin[], constructors_end[];

// expf and logf may set errno. Newlib's own lies in a kilobyte of state for stdio.
extern "C" int* __errno() {
    static int number;
    return &number;
}

namespace {

// Forbids the 64 KiB below the stack, where the board would ignore writes without a word.
void guard_stack() {
    constexpr std::uintptr_t mpu_control = 0xE000ED94;
    constexpr std::uintptr_t region_base = 0xE000ED9C;
    constexpr std::uintptr_t region_size = 0xE000EDA0;
    constexpr std::uint32_t size_bits = 16;
    machine::register_at(region_base) = std::uintptr_t(stack_begin) - (1U << size_bits);
    machine::register_at(region_size) = ((size_bits - 1) << 1U) | 1U;
    machine::register_at(mpu_control) = 0b101; // On, and all else is as without it.
}

} // namespace

extern "C" [[noreturn]] void reset() {
    guard_stack();
    constexpr std::uintptr_t coprocessor_access = 0xE000ED88;
    machine::register_at(coprocessor_access) = 0xFU << 20U; // The floating-point unit.
    asm volatile("dsb\n isb" ::: "memory");

    std::byte* stack = nullptr;
    asm volatile("mov %0, sp" : "=r"(stack));
    for (volatile std::byte* at = stack_begin; at < stack; ++at) {
        *at = machine::untouched;
    }
    std::copy_n(data_image, data_end - data_begin, data_begin);
    std::fill(bss_begin, bss_end, std::byte{0});
    std::for_each(constructors_begin, constructors_end, [](handler construct) { construct(); });

    run_decoder();
    machine::finish();
}

extern "C" [[noreturn, gnu::used]] void report_fault() {
    board::stop("the processor faulted; is the stack too small?");
}

namespace {

// The stack may be what failed, so it starts again.
[[gnu::naked]] void fault() { asm("ldr r0, =stack_end\n mov sp, r0\n b report_fault\n .ltorg"); }

struct vector_table {
    void* stack;
    std::array<handler, 6> handlers;
};

[[gnu::section(".vectors"), gnu::used]] const vector_table vectors{
    stack_end, {reset, fault, fault, fault, fault, fault}};

} // namespace
