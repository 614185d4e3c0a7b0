#!/usr/bin/env bash
# streaming.sh FOLDER: compiles streaming.cpp for a Cortex-M4, with the library's headers alone.
set -euo pipefail
here=$(dirname "${BASH_SOURCE[0]}")
if ! command -v arm-none-eabi-g++ >/dev/null; then
    echo "skipped: arm-none-eabi-g++ is not installed"
    exit 77
fi

arm-none-eabi-g++ -std=c++20 -Os -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 \
    -fno-exceptions -fno-rtti -Wall -Wextra -Wno-missing-field-initializers -Wno-psabi -Werror \
    -I "$here/../../include" -c "$here/streaming.cpp" -o "$1/streaming.o"
arm-none-eabi-size "$1/streaming.o"

if arm-none-eabi-nm --demangle --undefined-only "$1/streaming.o" | grep -e myelin -e __cxa_throw; then
    echo "Streaming must need nothing of fitting, and no exception"
    exit 1
fi
