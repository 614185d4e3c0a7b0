// Needs the headers and libraries of each opt-in component, and as little else as it can, since
// this is slow to compile.
#include <myelin/hardware/url.hpp>
#include <myelin/io/mat.hpp>
#include <myelin/io/xdf.hpp>

#include <asio/version.hpp>
#include <fmt/core.h>
#include <nlohmann/json_fwd.hpp>

#include <cstdio>

int main() try {
    using namespace myelin;
    const hardware::url device("simulator");
    int refusals = 0;
    for (const auto read : {io::read_mat, io::read_xdf}) {
        try {
            read("absent", {});
        } catch (const error& refusal) {
            std::puts(refusal.what());
            ++refusals;
        }
    }
    return refusals == 2 ? 0 : 1;
} catch (const std::exception& fault) {
    std::puts(fault.what());
    return 1;
}
