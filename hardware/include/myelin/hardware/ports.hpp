// TCP connections and serial ports, through standalone Asio. It is slow to compile, so include this
// header, or <myelin/hardware/open.hpp>, in one file of a program.
#pragma once

#include <myelin/hardware/byte_channel.hpp>
#include <myelin/hardware/detail/baud_rate.hpp>

// <windows.h> brings in Winsock 1, after which Asio refuses to compile. MinGW's Winsock 2 can
// follow it all the same, and defines this guard again. With Microsoft's headers it cannot: there,
// define WIN32_LEAN_AND_MEAN, or include this header first.
#if defined(__MINGW32__) && defined(_WINSOCKAPI_) && !defined(_WINSOCK2API_)
#undef _WINSOCKAPI_
#include <winsock2.h>
#endif

#include <asio/connect.hpp>
#include <asio/io_context.hpp>
#include <asio/ip/tcp.hpp>
#include <asio/serial_port.hpp>
#include <asio/write.hpp>

#include <array>
#include <chrono>

namespace myelin::inline MYELIN_TARGET::hardware {
namespace detail {

template <class Stream>
class asio_channel final : public byte_channel {
public:
    asio_channel(std::string name, std::string advice)
        : name_(std::move(name)), advice_(std::move(advice)), stream_(context_) {}

    Stream& stream() { return stream_; }

    std::string_view read(seconds wait) override {
        stream_.async_read_some(asio::buffer(buffer_), completion{this});
        finish(wait, [&] { cancel(); });
        if (result_ != asio::error::operation_aborted) {
            check(result_, "lost the connection to ");
        }
        return {buffer_.data(), count_};
    }

    void write(std::string_view bytes) override {
        asio::async_write(stream_, asio::buffer(bytes), completion{this});
        finish_or_close({1}, "cannot write to ");
    }

    void connect(const asio::ip::tcp::resolver::results_type& addresses, seconds timeout) {
        asio::async_connect(
            stream_, addresses,
            [this](const asio::error_code& result, const auto&) { completion{this}(result, 0); });
        finish_or_close(timeout, "cannot connect to ");
    }

    void check(const asio::error_code& result, std::string_view what) const {
        if (result) {
            lose_link(what, name_, " (", result.message(), "); ", advice_);
        }
    }

private:
    struct completion {
        asio_channel* self;
        void operator()(const asio::error_code& result, std::size_t count) const {
            self->result_ = result;
            self->count_ = count;
        }
    };

    void cancel() {
        asio::error_code ignored;
        static_cast<void>(stream_.cancel(ignored));
    }

    // Runs the pending operation to its end, which `abort` brings about once `wait` is over.
    template <class Abort>
    void finish(seconds wait, Abort abort) {
        context_.restart();
        context_.run_for(std::chrono::microseconds(std::llround(wait.value * 1e6)));
        context_.poll();
        if (!context_.stopped()) {
            abort();
            context_.run();
        }
    }

    void finish_or_close(seconds wait, std::string_view what) {
        finish(wait, [&] {
            asio::error_code ignored;
            static_cast<void>(stream_.close(ignored));
        });
        check(stream_.is_open() || (result_ && result_ != asio::error::operation_aborted)
                  ? result_
                  : asio::error_code(asio::error::timed_out),
              what);
    }

    std::string name_;
    std::string advice_;
    asio::io_context context_{1};
    Stream stream_;
    asio::error_code result_;
    std::size_t count_ = 0;
    std::array<char, 65536> buffer_{};
};

// Call it last: on macOS, any later change to the port's settings would undo an unnamed rate.
inline void set_baud_rate(asio::serial_port& line, const std::string& device, unsigned baud) {
    asio::error_code result;
    // NOLINTNEXTLINE(bugprone-unused-return-value): some versions of Asio return void.
    line.set_option(asio::serial_port::baud_rate(baud), result);
    unsigned got = result ? 0 : baud;
#ifndef _WIN32
    got = result ? set_any_baud_rate(line.native_handle(), baud) : got;
#endif
    // Beyond about 3 %, a receiver misses the last bits of a byte.
    if (std::abs(static_cast<double>(got) - baud) > 0.03 * baud) {
        lose_link(device, " does not take ", baud, " baud",
                  got > 0 ? text(", and offers ", got) : "",
                  "; choose a rate that its adapter has");
    }
}

} // namespace detail

/// A TCP server. `advice` ends the message when it cannot be reached.
inline port tcp_port(const std::string& host, std::uint16_t number,
                     const std::string& advice = "check that the server is running") {
    const auto name = text(host, ":", number);
    return {
        name, [=]() -> std::unique_ptr<byte_channel> {
            using asio::ip::tcp;
            auto channel = std::make_unique<detail::asio_channel<tcp::socket>>(name, advice);
            asio::error_code result;
            const auto addresses =
                tcp::resolver(channel->stream().get_executor()).resolve(host, text(number), result);
            channel->check(result, "cannot find ");
            channel->connect(addresses, {3});
            // NOLINTNEXTLINE(bugprone-unused-return-value): some versions of Asio return void.
            channel->stream().set_option(tcp::no_delay(true), result);
            return channel;
        }};
}

/// A serial port such as /dev/ttyACM0 or COM3: eight bits, no parity, one stop bit, at any rate
/// that its driver can make.
inline port serial_port(const std::string& device, unsigned baud = 115200) {
    return {device, [=]() -> std::unique_ptr<byte_channel> {
                using serial = asio::serial_port;
                auto channel = std::make_unique<detail::asio_channel<serial>>(
                    device, "check the cable, the port's name, that no other program has it open, "
                            "and that you may use it (on Linux, the group dialout)");
                asio::error_code result;
                // NOLINTNEXTLINE(bugprone-unused-return-value): some versions of Asio return void.
                channel->stream().open(device, result);
                channel->check(result, "cannot open ");
                const auto set = [&](const auto& option) {
                    static_cast<void>(channel->stream().set_option(option, result));
                    channel->check(result, "cannot set 8N1 on ");
                };
                set(serial::character_size(8));
                set(serial::parity(serial::parity::none));
                set(serial::stop_bits(serial::stop_bits::one));
                set(serial::flow_control(serial::flow_control::none));
                detail::set_baud_rate(channel->stream(), device, baud);
                return channel;
            }};
}

} // namespace myelin::inline MYELIN_TARGET::hardware
