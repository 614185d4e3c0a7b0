// Analogue inputs through NI-DAQmx, such as a Delsys Bagnoli on a USB-6009.
#pragma once

#include <myelin/core/layout.hpp>
#include <myelin/hardware/detail/reconnect.hpp>
#include <myelin/hardware/detail/shared_library.hpp>
#include <myelin/hardware/timebase.hpp>
#include <myelin/io/detail/voltage.hpp>
#include <myelin/io/encoding.hpp>

#ifdef _WIN32
#define MYELIN_DAQMX_CALL __stdcall
#else
#define MYELIN_DAQMX_CALL
#endif

namespace myelin::inline MYELIN_TARGET::hardware {

/// How the inputs are wired. The values are NI's.
enum class daqmx_terminal : std::int16_t {
    usual = -1,
    single_ended = 10083,
    non_referenced = 10078,
    differential = 10106
};

/// Which inputs a `daqmx_source` samples, and how.
struct daqmx_options {
    std::string inputs = "Dev1/ai0:3"; ///< As NI MAX names them.
    hertz rate{1000}; ///< Of each channel. The source reports the rate that the device settles on.
    double range = 5; ///< The inputs span plus and minus this many volts.
    double gain = 1;  ///< Of the amplifier before them; samples are µV at its input.
    daqmx_terminal terminal = daqmx_terminal::single_ended; ///< How they are wired.
    std::vector<std::string> names{}; ///< Of the channels, in place of their usual names.
    std::string library{};            ///< By default MYELIN_DAQMX, or the system's.
    seconds timeout{5};               ///< A task that is silent this long is made afresh.
};

namespace detail {

struct daqmx_api {
    using i32 = std::int32_t;
    using u32 = std::uint32_t;
    using str = const char*;

    explicit daqmx_api(const std::string& path)
        : library("NI-DAQmx", path, "MYELIN_DAQMX",
                  {"nicaiu.dll", "libnidaqmx.so", "libnidaqmx.so.1"}) {}

    shared_library library;
    // clang-format off
    i32 (MYELIN_DAQMX_CALL* create_task)(str, void**) = library["DAQmxCreateTask"];
    i32 (MYELIN_DAQMX_CALL* add_voltages)(void*, str, str, i32, double, double, i32, str) =
        library["DAQmxCreateAIVoltageChan"];
    i32 (MYELIN_DAQMX_CALL* set_clock)(void*, str, double, i32, i32, std::uint64_t) =
        library["DAQmxCfgSampClkTiming"];
    i32 (MYELIN_DAQMX_CALL* get_rate)(void*, double*) = library["DAQmxGetSampClkRate"];
    i32 (MYELIN_DAQMX_CALL* get_width)(void*, u32*) = library["DAQmxGetTaskNumChans"];
    i32 (MYELIN_DAQMX_CALL* start)(void*) = library["DAQmxStartTask"];
    i32 (MYELIN_DAQMX_CALL* clear)(void*) = library["DAQmxClearTask"];
    i32 (MYELIN_DAQMX_CALL* read)(void*, i32, double, u32, double*, u32, i32*, u32*) =
        library["DAQmxReadAnalogF64"];
    i32 (MYELIN_DAQMX_CALL* explain)(char*, u32) = library["DAQmxGetExtendedErrorInfo"];
    // clang-format on

    static constexpr i32 volts = 10348;
    static constexpr i32 rising = 10280;
    static constexpr i32 continuous = 10123;
    static constexpr u32 interleaved = 1;
    static constexpr i32 not_yet_available = -200284;
};

} // namespace detail

/// Fails, naming the places tried, unless NI-DAQmx can be loaded.
inline void require_daqmx(const std::string& library = {}) {
    static_cast<void>(detail::daqmx_api(library));
}

/// A `Source`. After any error, an overflow too, the task is made afresh and a gap is counted.
class daqmx_source {
public:
    /// Makes the task, and starts it.
    explicit daqmx_source(daqmx_options options = {})
        : options_(std::move(options)), api_(options_.library), task_(nullptr, {api_.clear}) {
        require_rate(options_.rate);
        require(options_.gain > 0 && options_.range > 0, "the gain and the range must be above 0");
        info_.name = "daqmx://" + options_.inputs;
        start();
    }

    /// What the source delivers.
    const source_info& info() const { return info_; }

    /// Waits about `wait` at most for frames, as `Source` describes.
    bool read(reading& out, seconds wait) {
        if (!task_) {
            start();
        }
        const auto wanted = static_cast<std::int32_t>(std::ceil(info_.rate.value / 50));
        buffer_.resize(static_cast<std::size_t>(wanted) * info_.channels.size());
        std::int32_t count = 0;
        const auto status =
            api_.read(task_.get(), wanted, wait.value, api::interleaved, buffer_.data(),
                      static_cast<std::uint32_t>(buffer_.size()), &count, nullptr);
        check(status == api::not_yet_available ? 0 : status);
        if (count < 0 || count > wanted) {
            drop(text("the driver reports ", count, " frames where ", wanted,
                      " were asked for; reinstall it"));
        }
        if (count > 0) {
            silence_.end();
        } else {
            silence_.add(wait);
        }
        if (silence_.exceeds(options_.timeout)) {
            drop(text("no samples for ", options_.timeout, "; check the USB cable"));
        }
        out.samples.append(
            {buffer_.data(), static_cast<std::size_t>(count), info_.channels.size()});
        for (double& value : out.samples.samples()) {
            value *= 1e6 / options_.gain;
        }
        return true;
    }

private:
    using api = detail::daqmx_api;

    struct task_clearer {
        decltype(api::clear) clear;
        void operator()(void* task) const { clear(task); }
    };

    void start() {
        void* task = nullptr;
        check(api_.create_task("", &task));
        task_.reset(task);
        check(api_.add_voltages(task, options_.inputs.c_str(), "",
                                static_cast<std::int32_t>(options_.terminal), -options_.range,
                                options_.range, api::volts, nullptr));
        check(api_.set_clock(task, "", options_.rate.value, api::rising, api::continuous,
                             static_cast<std::uint64_t>(10 * options_.rate.value)));
        hertz rate;
        std::uint32_t width = 0;
        check(api_.get_rate(task, &rate.value));
        check(api_.get_width(task, &width));
        const bool plausible = rate.value > 0 && rate.value < 1e8;
        if (!plausible || width == 0 || width > io::limits::channels) {
            drop(text("the driver reports ", width, " channels at ", rate,
                      "; check the inputs' names"));
        }
        auto channels = detail::named_channels(numbered("ch", width), options_.names,
                                               io::microvolts, info_.name);
        if (info_.channels.empty()) {
            info_.rate = rate;
            info_.channels = channels;
        }
        detail::require_unchanged(info_, rate, channels);
        check(api_.start(task));
    }

    static std::string_view advice_on(std::int32_t status) {
        switch (status) {
        case -200279:
        case -200361:
            return "samples were not fetched in time; lower the rate, or close other programs";
        case -200220:
            return "check the device's name in NI MAX";
        case -50103:
            return "another program is using the device; close it";
        default:
            return "check the USB cable, and the device in NI MAX";
        }
    }

    void check(std::int32_t status) {
        if (status < 0) {
            std::array<char, 2048> words{};
            api_.explain(words.data(), static_cast<std::uint32_t>(words.size() - 1));
            const auto all = io::to_utf8(words.data());
            std::string_view rest = all;
            drop(text("error ", status, " (", io::detail::take_line(rest), "); ",
                      advice_on(status)));
        }
    }

    [[noreturn]] void drop(const std::string& why) {
        task_.reset();
        lose_link(info_.name, ": ", why);
    }

    daqmx_options options_;
    api api_;
    std::unique_ptr<void, task_clearer> task_;
    source_info info_;
    std::vector<double> buffer_;
    detail::silence silence_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware
