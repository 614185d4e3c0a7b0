#include "collect.hpp"

#include <myelin/hardware/detail/shared_library.hpp>

namespace daqmx_test {
using namespace myelin;

std::string url(const std::string& rest) {
    return "daqmx://" + rest + "&library=" MYELIN_DAQMX_STAND_IN;
}

TEST_CASE("DAQmx gives microvolts, and survives an overflow, rubbish, unplugging and a stall") {
    const hardware::detail::shared_library library("the stand-in", MYELIN_DAQMX_STAND_IN, "", {});
    void (*supply)(int) = library["stand_in_supply"];
    void (*fail_with)(int) = library["stand_in_fail"];
    int (*tasks)() = library["stand_in_tasks"];
    {
        test::collected got(url("Dev1/ai0:1?rate=1100&gain=1000&names=flexor,extensor&timeout=1"));
        CHECK(got.live.info().rate.value == 24e6 / 21818);
        CHECK(got.live.info().channels.at(1) == io::channel{"extensor", "µV"});
        supply(50);
        got.until_frames(50);
        CHECK(got.samples(49, 1) == doctest::Approx(1049));
        CHECK(got.gaps.empty());

        const std::vector<std::pair<int, std::string>> faults{{-200279, "not fetched in time"},
                                                              {1, "were asked for"},
                                                              {-201003, "check the USB cable"},
                                                              {0, "no samples for"}};
        for (const auto& [status, words] : faults) {
            fail_with(status);
            got.until_told(words);
            fail_with(0);
            supply(30);
            got.until_frames(got.samples.length() + 30);
        }
        CHECK(got.samples.length() == 170);
        CHECK(got.gaps.size() == 4);
    }
    CHECK_REFUSED("name in NI MAX", app::open_source(url("Dev9/ai0:1?rate=1000")));
    CHECK_REFUSED("(The stand-in failed.)", app::open_source(url("Dev1/ai0:7?terminal=diff")));
    CHECK_REFUSED("1 names", app::open_source(url("Dev1/ai0:1?names=a")));
    CHECK(tasks() == 0);
}

TEST_CASE("a library that is missing, or another one, is named") {
    const test::scratch folder;
    CHECK_REFUSED("absent.so",
                  app::open_source("daqmx://?library=" + (folder / "absent.so").string()));
    CHECK_REFUSED("no function prepare_session",
                  app::open_source("brainflow://synthetic?library=" MYELIN_DAQMX_STAND_IN));
}

} // namespace daqmx_test
