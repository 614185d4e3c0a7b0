// The firmware on recordings from a Myo armband: 8 channels at 200 Hz.
#include "device.hpp"

namespace real_firmware_test {

// All the recordings of a person, end to end and without their column of labels.
std::string recordings_of(const std::filesystem::path& person) {
    std::string rows;
    for (int gesture = 0; gesture < 8; ++gesture) {
        std::istringstream in(test::contents(person / myelin::text(gesture, ".txt")));
        for (std::string row; std::getline(in, row);) {
            rows += row.substr(0, row.rfind(',')) + "\n";
        }
    }
    return rows;
}

TEST_CASE("on real EMG, hudgins makes the desktop's decisions within 32 KiB and 16 KiB") {
    const auto set = test::data("myo-readings");
    device::require_tools();
    const device::firmware hand(
        {"--dataset", "myo-readings", set, "--subjects", "12345-1", "--method", "hudgins"},
        device::small_chip, 0, 1);
    hand.check_no_heap();
    // On another person's arm the model is often unsure, so that small errors would show.
    const auto rows = recordings_of(set / "12345-1") + recordings_of(set / "21547-1");
    const auto frames = static_cast<std::size_t>(std::count(rows.begin(), rows.end(), '\n'));
    CHECK(hand.check_decisions(rows, 200, ((frames - 50) / 10) + 1).size() == 8);
}

} // namespace real_firmware_test
