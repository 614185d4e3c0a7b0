#!/usr/bin/env bash
# Builds the decoder for a Cortex-M4, with no heap, exceptions or RTTI.
#   build.sh MODEL.hpp IMAGE.elf
# FLASH, RAM and STACK set the chip's sizes, in KiB. In a copy of this folder, MYELIN names the
# library's checkout.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
library=${MYELIN:-$here/../..}/include

refuse() {
    echo "$2" >&2
    exit "$1"
}
(($# == 2)) || refuse 2 "usage: [FLASH=32] [RAM=16] [STACK=3] build.sh MODEL.hpp IMAGE.elf"
[[ -f $1 ]] || refuse 1 "There is no header \"$1\"; myelin-emg export writes one"
[[ $2 == *.elf ]] || refuse 2 "The image's name must end in .elf"
[[ -d $library/myelin ]] || refuse 1 "myelin is not in $library; set MYELIN to its checkout"
command -v arm-none-eabi-g++ >/dev/null || refuse 1 "arm-none-eabi-g++ is not installed. On Debian:
  apt install gcc-arm-none-eabi libstdc++-arm-none-eabi-newlib libnewlib-arm-none-eabi"

flags=(-std=c++20 -O2 -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16
    -fno-exceptions -fno-rtti -fno-math-errno -ffunction-sections -fdata-sections
    -Wall -Wextra -Wconversion -Wshadow -Wno-missing-field-initializers -Wno-psabi)
# No system calls are linked, so code that wants a heap fails here, for lack of _sbrk. The C
# library is not newlib-nano, whose memmove goes byte by byte: that would slow every decision.
link=(-nostartfiles -Xlinker --gc-sections
    -Xlinker "--defsym=flash_size=${FLASH:-32}K" -Xlinker "--defsym=ram_size=${RAM:-16}K"
    -Xlinker "--defsym=stack_size=${STACK:-3}K" -T "$here/qemu/memory.ld")

arm-none-eabi-g++ "${flags[@]}" -I "$library" \
    -DMODEL_HEADER="\"$(realpath "$1")\"" "$here/decoder.cpp" "$here"/qemu/*.cpp "${link[@]}" -o "$2"
