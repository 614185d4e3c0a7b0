#include "posix.hpp"

namespace rcs_markers_test {

TEST_CASE("markers given as rcs:// reach the server as annotations, and its refusal comes back") {
    const test::server port;
    port.listen();
    const auto markers = app::open_markers(port.url("rcs") + "?timeout=60");
    const auto client = port.accept();
    // The answers wait in the socket, so the server needs no thread.
    client.send("AN:go;Comment:OK\rAN:12;Comment:OK\rAN:late;Comment:Failed\r");

    markers.send({.code = 3, .label = "go"});
    markers.send({.code = 12});
    CHECK_REFUSED("refused: \"AN:late;Comment:Failed\"", markers.send({.label = "late"}));
    const std::string expected = "AN:go;Comment\rAN:12;Comment\rAN:late;Comment\r";
    CHECK(client.receive(expected.size()) == expected);
}

} // namespace rcs_markers_test
