#!/usr/bin/env bash
# The folder include alone, with no CMake.
# shellcheck source=tests/consumer/support/common.sh
source "$(dirname "$0")/support/common.sh"

mkdir myelin
cp -r "$root/include" myelin
follow 'cp -r myelin/include'
run decoder
