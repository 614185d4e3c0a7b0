// Only the synthetic and playback boards are named, so no test can reach a device.
#include "vendors.hpp"

#include <myelin/hardware/brainflow.hpp>

namespace brainflow_refusals_test {
using namespace myelin;

TEST_CASE("BrainFlow refuses wrong parameters, and a board without channels to give") {
    constexpr int playback = -3;
    constexpr int emotibit = 47;
    const std::vector<std::pair<hardware::brainflow_options, const char*>> mistakes{
        {{.parameters = {{"serial_prot", "COM3"}}}, "'serial_prot' not found"},
        {{.parameters = {{"other_info", "\xFF"}}}, "invalid UTF-8"},
        {{.board = playback}, "set master_board"},
        {{.board = playback, .master_board = emotibit}, "has no EEG, EMG or ECG channels"}};
    for (const auto& each : mistakes) {
        auto options = each.first;
        options.library = test::package_file("brainflow/lib/libBoardController.so");
        CHECK_REFUSED(each.second, hardware::brainflow_source(options));
    }
}

} // namespace brainflow_refusals_test
