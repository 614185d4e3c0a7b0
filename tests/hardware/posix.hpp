// The other end of a cable: a loopback server, a pseudo-terminal, or a process.
#pragma once

#include "collect.hpp"

#include <csignal>

#include <arpa/inet.h>
#include <fcntl.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

extern "C" char** environ;

namespace test {

/// A file descriptor that it owns.
class wire {
public:
    explicit wire(int number = -1) : number_(number) {}
    wire(wire&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    wire& operator=(wire other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~wire() {
        if (number_ >= 0) {
            ::close(number_);
        }
    }

    int number() const { return number_; }

    bool readable(int milliseconds) const {
        pollfd watch{number_, POLLIN, 0};
        return ::poll(&watch, 1, milliseconds) > 0;
    }

    /// Stops early if the other end has gone.
    void send(std::string_view bytes) const {
        std::signal(SIGPIPE, SIG_IGN);
        for (ssize_t sent = 0; sent >= 0 && !bytes.empty();) {
            sent = ::write(number_, bytes.data(), bytes.size());
            bytes.remove_prefix(sent > 0 ? static_cast<std::size_t>(sent) : 0);
        }
    }

    std::string receive(std::size_t count) const {
        std::string bytes;
        eventually([&] {
            for (char byte = 0;
                 bytes.size() < count && readable(5) && ::read(number_, &byte, 1) == 1;) {
                bytes += byte;
            }
            return bytes.size() == count;
        });
        return bytes;
    }

private:
    int number_;
};

/// A port on 127.0.0.1, by default one that the system chooses. It refuses until `listen`.
class server {
public:
    explicit server(int type = SOCK_STREAM, int wanted = 0) : socket_(::socket(AF_INET, type, 0)) {
        sockaddr_in address{};
        address.sin_family = AF_INET;
        address.sin_port = htons(static_cast<std::uint16_t>(wanted));
        address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
        socklen_t size = sizeof address;
        auto* any = reinterpret_cast<sockaddr*>(&address);
        if (::bind(socket_.number(), any, size) == 0 &&
            ::getsockname(socket_.number(), any, &size) == 0) {
            port_ = ntohs(address.sin_port);
        }
    }

    /// Zero if the wanted one was taken.
    int port() const { return port_; }
    std::string url(const char* scheme) const {
        return myelin::text(scheme, "://127.0.0.1:", port_);
    }
    void listen() const { myelin::require(::listen(socket_.number(), 8) == 0, "cannot listen"); }

    wire accept() const {
        eventually([&] { return socket_.readable(5); });
        wire client(::accept(socket_.number(), nullptr, nullptr));
        const int yes = 1;
        ::setsockopt(client.number(), IPPROTO_TCP, TCP_NODELAY, &yes, sizeof yes);
        return client;
    }

private:
    wire socket_;
    int port_ = 0;
};

/// A serial device under a fixed name, which can be unplugged and plugged in again.
class terminal {
public:
    terminal() { plug_in(); }

    std::string path() const { return folder_ / "port"; }

    void plug_in() {
        device = wire(::posix_openpt(O_RDWR | O_NOCTTY));
        myelin::require(::grantpt(device.number()) == 0 && ::unlockpt(device.number()) == 0,
                        "no pseudo-terminal");
        const char* name = ::ptsname(device.number());
        held_ = wire(::open(name, O_RDWR | O_NOCTTY));
        termios mode{};
        ::tcgetattr(held_.number(), &mode);
        ::cfmakeraw(&mode);
        ::tcsetattr(held_.number(), TCSANOW, &mode);
        std::filesystem::create_symlink(name, path());
    }

    void unplug() {
        std::filesystem::remove(path());
        held_ = wire();
        device = wire();
    }

    wire device;

private:
    scratch folder_;
    wire held_; // Keeps the line raw, and what was sent, while nothing else has it open.
};

/// A program that runs beside the test, and is killed with it.
class process {
public:
    explicit process(std::vector<std::string> words) {
        std::vector<char*> arguments(words.size() + 1);
        std::transform(words.begin(), words.end(), arguments.begin(),
                       [](auto& word) { return word.data(); });
        myelin::require(
            ::posix_spawn(&id_, arguments[0], nullptr, nullptr, arguments.data(), environ) == 0,
            "cannot start ", words[0]);
    }
    process(const process&) = delete;
    process& operator=(const process&) = delete;
    ~process() {
        if (id_ > 0) {
            signal(SIGKILL);
            ::waitpid(id_, nullptr, 0);
        }
    }

    void signal(int number) const { ::kill(id_, number); }

    /// The exit status, or minus the signal that ended it.
    int wait() {
        int status = 0;
        eventually([&] { return ::waitpid(id_, &status, WNOHANG) == id_; });
        id_ = 0;
        return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
    }

private:
    pid_t id_ = 0;
};

} // namespace test
