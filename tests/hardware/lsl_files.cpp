// myelin-stream with liblsl's configuration files. A fault in one makes liblsl search the site, so
// each program runs in a network namespace of its own, which has nothing but loopback.
#include "vendors.hpp"

#include <support/program.hpp>

namespace lsl_files_test {
using namespace myelin;

// The folder is both the working one, and the home.
test::finished isolated(const test::scratch& folder, const std::string& line) {
    const std::string enter = "PATH=$PATH:/usr/sbin:/sbin unshare --map-root-user --net sh -c ";
    if (test::shell(enter + "'ip link set lo up'").status != 0) {
        test::skip("no network namespace can be made here, with unshare and ip");
    }
    return test::shell(
        text("unset LSLAPICFG; cd ", test::quoted(folder.path()),
             " && HOME=$PWD MYELIN_LSL=", test::quoted(test::package_file("pylsl/lib/liblsl.so")),
             " ", enter, test::quoted("ip link set lo up || exit; " + line)));
}

std::string record(const std::string& options) {
    return test::command("stream", {"record", "--source", "lsl://name=peer&" + options, "--seconds",
                                    "0.1", "--give-up", "5", "-o", "a.vhdr", "--overwrite"});
}

const std::string machine = "[multicast]\nResolveScope = machine\n";

TEST_CASE("a file that liblsl would discard is refused") {
    const test::scratch folder;
    const auto briefly = record("timeout=0.1");
    folder.write("a.cfg", "# Only here\n" + machine);
    CHECK_FAILED(1, "\"a.cfg\", and search the whole site: line 1, \"# Only here\", is no comment",
                 isolated(folder, "LSLAPICFG=a.cfg " + briefly));
    folder.write("a.cfg", "\xEF\xBB\xBF" + machine);
    CHECK_FAILED(1, "byte-order mark", isolated(folder, "LSLAPICFG=a.cfg " + briefly));
    folder.write("a.cfg", "; Only here\n" + machine);
    CHECK_FAILED(1, "no stream matches", isolated(folder, "LSLAPICFG=a.cfg " + briefly));

    folder.write("lsl_api.cfg", "[multicast]\nResolveScope = link # Only this room\n");
    CHECK_FAILED(1, "lsl_api.cfg\", and search the whole site: multicast.ResolveScope is",
                 isolated(folder, record("timeout=0.1&network=yes")));
}

TEST_CASE("a lab's lsl_api.cfg gives the session and the ports, and is named") {
    const std::string lab =
        "[ports]\nMulticastPort = 17000\nBasePort = 17001\n[lab]\nSessionID = b2\n";
    for (const char* place : {"lsl_api.cfg", "lsl_api/lsl_api.cfg"}) {
        const test::scratch folder;
        create_directory(folder / "lsl_api");
        folder.write(place, lab);
        folder.write("peer.cfg", lab + machine);
        folder.write("zeros", std::string(4000, '\0'));
        CHECK_FAILED(1, "in the session \"b2\" of ", isolated(folder, record("timeout=0.1")));
        const auto done = isolated(folder, text("LSLAPICFG=peer.cfg ",
                                                test::quoted(MYELIN_PEERS_DIR "/bin/python"), " ",
                                                test::quoted(test::source("hardware/peers/lsl.py")),
                                                " send zeros 1 100 & ", record("timeout=30"),
                                                "; status=$?; kill $!; exit $status"));
        CHECK_MESSAGE(done.status == 0, done.err);
    }
}

} // namespace lsl_files_test
