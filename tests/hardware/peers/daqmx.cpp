// A stand-in for NI-DAQmx, with the signatures of NIDAQmx.h: a USB-6009 called Dev1, on which
// channel c reads c + frame / 1000 volts. A test scripts it through the functions named stand_in_*.
#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <thread>

namespace {

using int32 = std::int32_t;
using uInt32 = std::uint32_t;

struct task {
    uInt32 channels = 0;
    double rate = 0;
    bool started = false;
    int frame = 0;
};

std::atomic<int> available{0};
std::atomic<int> fault{0};
std::atomic<int> tasks{0};

constexpr int32 unplugged = -201003;
constexpr int32 bad_value = -200077;
constexpr int32 wild_count = 1;

task& of(void* handle) { return *static_cast<task*>(handle); }

} // namespace

extern "C" {

void stand_in_supply(int frames) { available += frames; }

// The next read gives this status. Being unplugged lasts until the status is set to 0.
void stand_in_fail(int status) { fault = status; }

int stand_in_tasks() { return tasks; }

int32 DAQmxCreateTask(const char* /*name*/, void** handle) {
    ++tasks;
    *handle = new task;
    return 0;
}

int32 DAQmxClearTask(void* handle) {
    --tasks;
    delete &of(handle);
    return 0;
}

int32 DAQmxCreateAIVoltageChan(void* handle, const char* inputs, const char* /*name*/,
                               int32 terminal, double least, double most, int32 units,
                               const char* /*scale*/) {
    unsigned first = 0;
    unsigned last = 0;
    if (fault == unplugged || std::sscanf(inputs, "Dev1/ai%u:%u", &first, &last) != 2) {
        return -200220;
    }
    of(handle).channels = last - first + 1;
    const bool wired = (terminal == 10083 && last < 8) || (terminal == 10106 && last < 4);
    return wired && units == 10348 && least == -most && most <= 20 ? 0 : bad_value;
}

int32 DAQmxCfgSampClkTiming(void* handle, const char* /*source*/, double rate, int32 edge,
                            int32 mode, std::uint64_t buffer) {
    of(handle).rate = 24e6 / std::round(24e6 / rate);
    return edge == 10280 && mode == 10123 && buffer > 0 && rate * of(handle).channels <= 48000
               ? 0
               : bad_value;
}

int32 DAQmxGetSampClkRate(void* handle, double* rate) {
    *rate = of(handle).rate;
    return 0;
}

int32 DAQmxGetTaskNumChans(void* handle, uInt32* count) {
    *count = of(handle).channels;
    return 0;
}

int32 DAQmxStartTask(void* handle) {
    of(handle).started = true;
    return 0;
}

int32 DAQmxReadAnalogF64(void* handle, int32 wanted, double timeout, uInt32 grouping, double* out,
                         uInt32 capacity, int32* count, uInt32* /*reserved*/) {
    auto& self = of(handle);
    if (const int status = fault; status != 0) {
        if (status != unplugged) {
            fault = 0;
        }
        *count = status == wild_count ? wanted + 1 : 0;
        return status;
    }
    if (!self.started || grouping != 1 || capacity < static_cast<uInt32>(wanted) * self.channels) {
        return bad_value;
    }
    if (available < wanted) {
        std::this_thread::sleep_for(std::chrono::duration<double>(timeout));
    }
    *count = std::min(wanted, available.load());
    available -= *count;
    for (int32 t = 0; t < *count; ++t, ++self.frame) {
        for (uInt32 c = 0; c < self.channels; ++c) {
            *out++ = c + (self.frame / 1000.0);
        }
    }
    return *count == wanted ? 0 : -200284;
}

int32 DAQmxGetExtendedErrorInfo(char* words, uInt32 size) {
    std::snprintf(words, size, "The stand-in failed.\n\nTask Name: _unnamedTask");
    return 0;
}

} // extern "C"
