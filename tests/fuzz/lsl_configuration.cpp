// liblsl's configuration files.
#include "fuzz.hpp"

#include <myelin/hardware/detail/lsl_configuration.hpp>

namespace lsl_configuration_fuzz {
using myelin::hardware::detail::lsl_configuration;

void run(std::string_view bytes) {
    const lsl_configuration lab(bytes);
    lsl_configuration confined;
    try {
        confined = lsl_configuration(lab.on_loopback());
    } catch (const myelin::error&) {
        fuzz::expect(false, "what liblsl is given has no fault");
    }
    fuzz::expect(confined.value("multicast.ResolveScope") == "machine" &&
                     confined.value("multicast.AddressesOverride").empty() &&
                     confined.value("lab.KnownPeers") == "{127.0.0.1}",
                 "discovery stays on this machine");
    fuzz::expect(confined.value("lab.SessionID") == lab.value("lab.SessionID"),
                 "the session is kept");
}

std::vector<std::string> seeds() {
    return {"; a\n[ports]\nIPv6 = allow\r\n[multicast]\nResolveScope = link\nAddressesOverride = "
            "{10.0.0.1, FF02::1%2}\n[lab]\nSessionID = a\nKnownPeers = {b}\n[log]\nlevel = -2\n"};
}

const fuzz::target target("lsl_configuration", run, seeds);

} // namespace lsl_configuration_fuzz
