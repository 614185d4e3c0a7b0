#include "collect.hpp"

namespace url_test {
using namespace myelin;
using hardware::url;

TEST_CASE("a URL is taken apart, and a path stays as it is written") {
    url file("Replay:C:\\runs\\why? 100%25 a=b.edf?speed=2&pick=C3, A%26B");
    CHECK(file.scheme() == "replay");
    CHECK(file.target() == "C:\\runs\\why? 100%25 a=b.edf");
    CHECK(file.number("speed", 1, 0, 9) == 2);
    CHECK(file.list("pick") == std::vector<std::string>{"C3", "A&B"});
    CHECK(url("replay:what?.edf").target() == "what?.edf");
    CHECK(url("lsl://type=EMG&name=a%20b%2").word("name") == "a b%2");
    CHECK(url("lsl://name=" + url::escaped("a&b? 5%41")).word("name") == "a&b? 5%41");
    CHECK(url("daqmx://Dev1/ai0:3?rate=5").target() == "Dev1/ai0:3");
}

TEST_CASE("a host defaults to loopback") {
    using endpoint = std::pair<std::string, std::uint16_t>;
    CHECK(url("rda://").endpoint(7) == endpoint{"127.0.0.1", 7});
    CHECK(url("rda://:9/").endpoint(7) == endpoint{"127.0.0.1", 9});
    CHECK(url("rda://[::1]").endpoint(7) == endpoint{"::1", 7});
    CHECK(url("rda://lab:9").endpoint(7) == endpoint{"lab", 9});
    CHECK_REFUSED("from 1 to 65535", url("rda://lab:70000").endpoint(7));
}

TEST_CASE("a wrong URL is refused with what would be right") {
    CHECK_REFUSED("replay:FILE", app::open_source("run.edf"));
    CHECK_REFUSED("no option \"rat\"; simulator takes pick, rate",
                  app::open_source("simulator?rat=2"));
    CHECK_REFUSED("rate is \"fast\"", app::open_source("simulator?rate=fast"));
    CHECK_REFUSED("whole number", app::open_source("simulator?channels=2.5"));
    CHECK_REFUSED("given twice", app::open_source("simulator?seed=1&seed=2"));
    CHECK_REFUSED("no channel \"C3\"", app::open_source("simulator?pick=C3"));
    CHECK_REFUSED("yes or no", app::open_source("replay:a?loop=twice"));
    CHECK_REFUSED("names no port", app::open_source("serial:?rate=5"));
    CHECK_REFUSED("cyton", app::open_source("brainflow://citon"));
    CHECK_REFUSED("triggerbox:PORT", app::open_markers("parallel:1"));
    CHECK_REFUSED("led:PORT", app::open_stimulator("led:"));
}

} // namespace url_test
