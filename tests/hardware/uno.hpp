// The real firmware on an ATmega328P in simavr. Time is the chip's, so nothing waits on the host.
#pragma once

#include "collect.hpp"

#include <myelin/hardware/byte_channel.hpp>

#include <avr_ioport.h>
#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_elf.h>

#include <deque>

namespace test {

class uno {
public:
    /// One of the pins D2 to D8.
    struct pin {
        const uno* board = nullptr;
        bool lit = false;
        std::vector<double> rises;
        std::vector<double> falls;
    };

    uno() {
        static elf_firmware_t firmware = [] {
            elf_firmware_t loaded{};
            avr_global_logger_set([](avr_t*, int, const char*, va_list) {});
            myelin::require(elf_read_firmware(MYELIN_FIRMWARE, &loaded) == 0,
                            "cannot read the firmware");
            return loaded;
        }();
        // simavr cannot free a chip wholly, so chips stay reachable until the end.
        static auto& chips = *new std::vector<avr_t*>;
        chip_ = chips.emplace_back(avr_make_mcu_by_name("atmega328p"));
        avr_init(chip_);
        avr_load_firmware(chip_, &firmware);
        chip_->frequency = 16'000'000;
        chip_->sleep = [](avr_t*, avr_cycle_count_t) {};
        std::uint32_t no_flags = 0;
        avr_ioctl(chip_, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);
        avr_irq_register_notify(uart(UART_IRQ_OUTPUT), on_byte, this);
        for (int i = 0; auto& each : pins) {
            each.board = this;
            auto* line = i < 6 ? avr_io_getirq(chip_, AVR_IOCTL_IOPORT_GETIRQ('D'), i + 2)
                               : avr_io_getirq(chip_, AVR_IOCTL_IOPORT_GETIRQ('B'), 0);
            avr_irq_register_notify(line, on_level, &each);
            ++i;
        }
    }
    uno(const uno&) = delete;
    uno& operator=(const uno&) = delete;

    double now() const { return static_cast<double>(chip_->cycle) / 16e6; }

    void run(double time) {
        for (const auto end = chip_->cycle + static_cast<avr_cycle_count_t>(time * 16e6);
             chip_->cycle < end;) {
            if (chip_->cycle >= next_byte_ && !to_chip_.empty()) {
                avr_raise_irq(uart(UART_IRQ_INPUT), static_cast<unsigned char>(to_chip_.front()));
                to_chip_.pop_front();
                next_byte_ = chip_->cycle +
                             3200; // Slower than the line, so that simavr's buffer never fills.
            }
            avr_run(chip_);
        }
    }

    void send(std::string_view bytes) {
        to_chip_.insert(to_chip_.end(), bytes.begin(), bytes.end());
    }
    void reset() { avr_reset(chip_); }

    bool dark() const {
        return std::none_of(pins.begin(), pins.end(), [](const pin& each) { return each.lit; });
    }

    void forget_edges() {
        for (auto& each : pins) {
            each.rises.clear();
            each.falls.clear();
        }
    }

    hardware::port port() {
        return {"the Uno", [this] { return std::make_unique<cable>(*this); }};
    }
    hardware::timebase clock() {
        return {[this] { return myelin::seconds{now()}; },
                [this](myelin::seconds time) { run(time.value); }};
    }

    std::array<pin, 7> pins;
    std::string from_chip;
    bool plugged_in = true;
    bool mute = false; ///< Its replies are lost.

private:
    struct cable final : hardware::byte_channel {
        uno& board;
        std::string bytes;

        explicit cable(uno& far_end) : board(far_end) {}
        void check() const {
            if (!board.plugged_in) {
                hardware::lose_link("unplugged");
            }
        }
        std::string_view read(myelin::seconds wait) override {
            check();
            board.run(wait.value);
            return bytes = std::exchange(board.from_chip, {});
        }
        void write(std::string_view more) override {
            check();
            board.send(more);
        }
    };

    avr_irq_t* uart(int which) { return avr_io_getirq(chip_, AVR_IOCTL_UART_GETIRQ('0'), which); }

    static void on_byte(avr_irq_t* /*line*/, std::uint32_t value, void* self) {
        auto& board = *static_cast<uno*>(self);
        board.from_chip.append(board.mute ? 0 : 1, static_cast<char>(value));
    }

    static void on_level(avr_irq_t* /*line*/, std::uint32_t value, void* which) {
        auto& each = *static_cast<pin*>(which);
        if (const bool lit = (value & 1U) != 0; lit != std::exchange(each.lit, lit)) {
            (lit ? each.rises : each.falls).push_back(each.board->now());
        }
    }

    avr_t* chip_;
    std::deque<char> to_chip_;
    avr_cycle_count_t next_byte_ = 0;
};

} // namespace test
