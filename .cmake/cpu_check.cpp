// Ends a program with a message where the CPU is older than MYELIN_CPU_LEVEL, such as "x86-64-v3".
//
// This file is compiled for the baseline CPU. It calls no inline function, since the linker might
// keep another file's copy of that, with the newer instructions.
#include <cstdio>
#include <cstdlib>

namespace {

void check_cpu(int argc, char** argv, char** /*environment*/) {
    __builtin_cpu_init();
    if (__builtin_cpu_supports(MYELIN_CPU_LEVEL)) {
        return;
    }
    std::fputs(argc > 0 ? argv[0] : "myelin", stderr);
    std::fputs(": this build needs an " MYELIN_CPU_LEVEL " processor, and this one is older, or a "
               "virtual machine hides some of its instructions. Build myelin from source on this "
               "computer, with examples/run.sh.\n",
               stderr);
    std::_Exit(EXIT_FAILURE);
}

// glibc calls this before every static initialiser, even those of shared libraries.
[[gnu::section(".preinit_array"), gnu::used]] auto* const before_all = &check_cpu;

} // namespace
