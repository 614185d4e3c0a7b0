// A socket or a serial port, as the adapters see it. <myelin/hardware/ports.hpp> has the real ones.
#pragma once

#include <myelin/hardware/concepts.hpp>

#include <functional>
#include <memory>

namespace myelin::inline MYELIN_TARGET::hardware {

/// An open connection. Both calls throw `link_lost` once it is broken.
class byte_channel {
public:
    virtual ~byte_channel() = default;

    /// The bytes that have come, after waiting up to `wait` for the first. They last until the
    /// next call.
    virtual std::string_view read(seconds wait) = 0;

    /// Sends all the bytes.
    virtual void write(std::string_view bytes) = 0;
};

/// Where a device is, and how to reach it afresh.
struct port {
    std::string name;                                       ///< For messages.
    std::function<std::unique_ptr<byte_channel>()> connect; ///< Throws `link_lost` if it cannot.
};

namespace detail {

// A port that is opened on first use, and again after it has failed.
class connection {
public:
    explicit connection(port where) : port_(std::move(where)) {}

    const std::string& name() const { return port_.name; }
    bool is_open() const { return channel_ != nullptr; }
    void close() { channel_.reset(); }

    std::string_view read(seconds wait) {
        auto held = take();
        const auto bytes = held->read(wait);
        channel_ = std::move(held);
        return bytes;
    }

    void write(std::string_view bytes) {
        auto held = take();
        held->write(bytes);
        channel_ = std::move(held);
    }

private:
    // A call that throws does not put the channel back, which closes it.
    std::unique_ptr<byte_channel> take() {
        return channel_ ? std::move(channel_) : port_.connect();
    }

    port port_;
    std::unique_ptr<byte_channel> channel_;
};

} // namespace detail
} // namespace myelin::inline MYELIN_TARGET::hardware
