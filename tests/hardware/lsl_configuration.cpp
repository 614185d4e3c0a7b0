// The rules for liblsl's configuration files. liblsl itself is not loaded.
#include <myelin/hardware/detail/lsl_configuration.hpp>

#include <support/support.hpp>

namespace lsl_configuration_test {
using myelin::hardware::detail::lsl_configuration;

TEST_CASE("each fault for which liblsl discards a file is named") {
    const std::vector<std::pair<std::string, const char*>> mistakes{
        {"\xFF\xFE[", "byte-order mark"},
        {"[lab]\n ; note", "line 2, \"; note\", is no comment"},
        {"# a = 1\n# a = 2", "is no comment"},
        {std::string("a = b\0", 6), "holds a NUL"},
        {" [lab]", "from the first column"},
        {"[lab", "no closing ]"},
        {"[lab]\nSessionID =", "neither NAME = VALUE"},
        {" = a", "neither NAME = VALUE"},
        {"[lab]\na = 1\n[lab]\na = 2", "line 4, \"a = 2\", sets a name for the second time"},
        {"[multicast]\rResolveScope = machine\r", "CR alone"},
        {"[multicast]\nResolveScope = Machine", "one of machine, link, site"},
        {"[ports]\nIPv6 = no", "ports.IPv6 is \"no\""},
        {"[log]\nlevel = -4 ; quiet", "from -3 to 9"},
        {"[multicast]\nMachineAddresses = {localhost}", "\"localhost\", which is not an IP"},
        {"[multicast]\nInterfaces = {::1, 10.0.0.256}", "\"10.0.0.256\""},
        {"[multicast]\nAddressesOverride = {1::2::3}", "\"1::2::3\""},
        {"[multicast]\nIPv6MulticastGroup = 1:2", "does not end an IPv6 address"}};
    for (const auto& each : mistakes) {
        CHECK_REFUSED(each.second, lsl_configuration(each.first));
    }
}

TEST_CASE("on loopback a lab keeps its session, ports and tuning, but not where it searches") {
    const lsl_configuration lab(
        "; Room 2\r\n\r\n[ports]\r\nBasePort=17001\r\nIPv6 = force\r\n#PortRange = 4\r\n"
        "[multicast] ; far\nResolveScope = global\nTTLOverride = 9\nSiteAddresses = {unused}\n"
        "AddressesOverride = {FF05:113D:6FDD:2C17:A643:FFE2:1BD1:3CD2, ::ffff:192.0.2.1,}\n"
        "[lab]\n  SessionID = b 2\nKnownPeers = {192.0.2.1}\n[tuning]\nTimeProbeCount = 4\n");
    CHECK(lab.on_loopback() ==
          "[ports]\nBasePort = 17001\nIPv6 = disable\n"
          "[multicast]\nListenAddress = 127.0.0.1\nMachineAddresses = {127.0.0.1}\n"
          "ResolveScope = machine\n[lab]\nKnownPeers = {127.0.0.1}\nSessionID = b 2\n"
          "[tuning]\nTimeProbeCount = 4\n[log]\nlevel = -3\n");
    CHECK(lsl_configuration("[log.a=b]\nc = 1\nd = 2").on_loopback() ==
          lsl_configuration().on_loopback());
}

} // namespace lsl_configuration_test
