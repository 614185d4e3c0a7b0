// The real liblsl, pylsl and BrainFlow, from the Python environment that tests/run.sh makes.
#pragma once

#include "posix.hpp"

#include <list>

namespace test {

/// A file of an installed package. Without it the file's tests are skipped.
inline std::string package_file(const std::string& relative) {
    std::error_code ignored;
    for (const auto& python :
         std::filesystem::directory_iterator(MYELIN_PEERS_DIR "/lib", ignored)) {
        if (const auto path = python.path() / "site-packages" / relative; exists(path)) {
            return path;
        }
    }
    skip("the packages in tests/requirements.txt are not installed; tests/run.sh installs them");
}

/// The first of some ports in a row that are all free.
inline int free_ports(int count) {
    for (;;) {
        std::list<server> held;
        const int first = held.emplace_back(SOCK_DGRAM).port();
        bool free = first + count < 65536;
        for (int port = first + 1; free && port < first + count; ++port) {
            free = held.emplace_back(SOCK_DGRAM, port).port() != 0 &&
                   held.emplace_back(SOCK_STREAM, port).port() != 0;
        }
        if (free) {
            return first;
        }
    }
}

/// Keeps this process and its children to loopback, and to ports and a session of their own.
inline void confine_lsl() {
    static const scratch folder;
    if (!exists(folder / "lsl.cfg")) {
        ::setenv("MYELIN_LSL", package_file("pylsl/lib/liblsl.so").c_str(), 1);
        const int first = free_ports(7);
        const auto settings = myelin::text("[ports]\nIPv6 = disable\nMulticastPort = ", first,
                                           "\nBasePort = ", first + 1, "\nPortRange = 6\n",
                                           "[multicast]\nResolveScope = machine\nListenAddress = "
                                           "127.0.0.1\nMachineAddresses = {127.0.0.1}\n",
                                           "[lab]\nKnownPeers = {127.0.0.1}\nSessionID = test",
                                           ::getpid(), "\n[log]\nlevel = -3\n");
        ::setenv("LSLAPICFG", folder.write("lsl.cfg", settings).c_str(), 1);
    }
}

/// The command that runs peers/lsl.py.
inline std::vector<std::string> pylsl(std::vector<std::string> arguments) {
    confine_lsl();
    arguments.insert(arguments.begin(),
                     {MYELIN_PEERS_DIR "/bin/python", source("hardware/peers/lsl.py")});
    return arguments;
}

} // namespace test
