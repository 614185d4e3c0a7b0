// Uses a fused multiply-add in the earliest static initialiser that a program may have.
#include <cmath>
#include <cstdio>

namespace {

volatile float value = 2;

[[gnu::constructor(101)]] void early() { value = std::fma(value, value, value); }

} // namespace

int main() { std::printf("%g\n", static_cast<double>(value)); }
