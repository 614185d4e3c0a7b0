// Streams that cannot be published, or are not what they claim to be.
#include "vendors.hpp"

#include <myelin/hardware/lsl_outlet.hpp>

#include <sys/resource.h>

namespace lsl_refusals_test {
using namespace myelin;
using namespace myelin::literals;
using hardware::lsl_outlet;

const std::vector<io::channel> one{{"x", ""}};

TEST_CASE("an LSL outlet needs a name, a channel and a possible rate") {
    test::confine_lsl();
    const std::vector<std::pair<hardware::source_info, const char*>> mistakes{
        {{"", 100_Hz, one}, "needs a name and a channel"},
        {{"amp", 100_Hz, {}}, "needs a name and a channel"},
        {{"amp", {-100}, one}, "liblsl refuses the stream \"amp\" at -100 Hz"},
        {{"amp", {HUGE_VAL}, one}, "\"amp\" has the rate inf Hz"},
        {{"amp", {std::nan("")}, one}, "\"amp\" has the rate nan Hz"}};
    for (const auto& each : mistakes) {
        CHECK_REFUSED(each.second, lsl_outlet(each.first, "EEG"));
    }
}

// While it lasts, this process can open only two more files. The sanitizers need those for a pipe.
class few_files {
public:
    few_files() {
        std::array<int, 2> ends{};
        require(::getrlimit(RLIMIT_NOFILE, &usual_) == 0 && ::pipe(ends.data()) == 0, "no pipe");
        const test::wire first(ends[0]);
        const test::wire second(ends[1]);
        const rlimit lowered{static_cast<rlim_t>(second.number()) + 1, usual_.rlim_max};
        require(::setrlimit(RLIMIT_NOFILE, &lowered) == 0, "cannot lower the limit on open files");
    }
    few_files(const few_files&) = delete;
    few_files& operator=(const few_files&) = delete;
    ~few_files() { ::setrlimit(RLIMIT_NOFILE, &usual_); }

private:
    rlimit usual_{};
};

TEST_CASE("an LSL outlet that gets no sockets is refused") {
    test::confine_lsl();
    // liblsl must read the file that confines it while files can still be opened.
    const hardware::lsl_marker_outlet first("first");
    const few_files limit;
    CHECK_REFUSED("limit on open files", hardware::lsl_marker_outlet("second"));
}

TEST_CASE("a stream of one number is not gaze") {
    test::confine_lsl();
    const lsl_outlet eye({"eye", {}, one}, "Gaze");
    CHECK_REFUSED("lsl://name=eye is not gaze", app::open_gaze("lsl://name=eye&timeout=120"));
}

} // namespace lsl_refusals_test
