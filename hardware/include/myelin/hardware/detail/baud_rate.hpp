// Baud rates that POSIX has no name for, such as 250000 and 74880. Windows takes any rate as it is.
#pragma once

#include <myelin/core/error.hpp>

#ifndef _WIN32

#include <array>
#include <cstdint>

#include <sys/ioctl.h>
#include <termios.h>

namespace myelin::inline MYELIN_TARGET::hardware::detail {

// Gives the rate that the driver has chosen, which may only be near `baud`; 0 if it refuses.
inline unsigned set_any_baud_rate([[maybe_unused]] int port, [[maybe_unused]] unsigned baud) {
#if defined(__linux__) && (defined(__x86_64__) || defined(__i386__) || defined(__aarch64__) ||     \
                           defined(__arm__) || defined(__riscv))
    // The kernel's termios2 on these processors. Its own header cannot stand beside <termios.h>.
    struct line_settings {
        std::uint32_t input, output, control, local;
        std::array<std::uint8_t, 20> characters;
        std::uint32_t input_rate, output_rate;
    } line{};
    constexpr std::uint32_t named_rates = 0x100F100F; // CBAUD and CIBAUD
    constexpr std::uint32_t numbered_rate = 0x1000;   // BOTHER; the input follows the output.
    const auto get = [&] { return ::ioctl(port, _IOR('T', 0x2A, line_settings), &line) == 0; };
    if (!get()) {
        return 0;
    }
    line.control = (line.control & ~named_rates) | numbered_rate;
    line.input_rate = line.output_rate = baud;
    return ::ioctl(port, _IOW('T', 0x2B, line_settings), &line) == 0 && get() ? line.output_rate
                                                                              : 0;
#elif defined(__APPLE__)
    speed_t rate = baud;
    return ::ioctl(port, _IOW('T', 2, speed_t), &rate) == 0 ? baud : 0; // IOSSIOSPEED
#else
    // The BSDs take the number itself; a system that does not refuses it.
    termios line{};
    const bool taken = ::tcgetattr(port, &line) == 0 && ::cfsetspeed(&line, baud) == 0 &&
                       ::tcsetattr(port, TCSANOW, &line) == 0;
    return taken ? baud : 0;
#endif
}

} // namespace myelin::inline MYELIN_TARGET::hardware::detail

#endif
