#!/usr/bin/env bash
# Runs an image from build.sh on an emulated Cortex-M4.
#   emulate.sh IMAGE.elf <SAMPLES
# The samples are raw 32-bit floats, frame after frame, such as the .eeg file of a recording that
# myelin wrote. Each decision is a line: the frame, the class's number or -1, each class's score in
# millionths, and the class's name.
set -euo pipefail
if (($# != 1)) || [[ -t 0 ]]; then
    echo "usage: emulate.sh IMAGE.elf <SAMPLES" >&2
    exit 2
fi
if ! command -v qemu-system-arm >/dev/null; then
    echo "qemu-system-arm is not installed. On Debian: apt install qemu-system-arm" >&2
    exit 1
fi
exec qemu-system-arm -machine mps2-an386 -icount shift=0 -display none -monitor none -serial none \
    -nic user,restrict=on -semihosting-config enable=on,target=native -kernel "$1"
