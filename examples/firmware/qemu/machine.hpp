// What the two halves of the emulated board share.
#pragma once

#include <cstddef>
#include <cstdint>

// Addresses from memory.ld.
extern "C" {
extern std::byte stack_begin[], stack_end[], data_begin[], data_end[], data_image[], bss_begin[],
    bss_end[], ram_end[], flash_end[];
}

namespace machine {

/// Fills the stack at reset, so that its deepest use can be found later.
inline constexpr std::byte untouched{0xA5};

inline volatile std::uint32_t& register_at(std::uintptr_t address) {
    return *reinterpret_cast<volatile std::uint32_t*>(address);
}

/// Says what the run has cost, and ends the emulation.
[[noreturn]] void finish();

} // namespace machine
