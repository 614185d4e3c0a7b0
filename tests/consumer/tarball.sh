#!/usr/bin/env bash
# The tarball, unpacked anywhere.
# shellcheck source=tests/consumer/support/packages.sh
source "$(dirname "$0")/support/packages.sh"

needs pkg-config
pack TGZ
mkdir unpacked
tar -C unpacked -xf packed/myelin-*.tar.gz
prefix=$(echo "$scratch"/unpacked/*)
[[ -d $prefix ]] || fail "it does not unpack into one folder"

follow 'pkg-config --cflags'
run decoder
check_contents "$prefix" "$(pkg-config --modversion myelin)"
use_programs "$prefix"
