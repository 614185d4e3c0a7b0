#!/usr/bin/env bash
# pkg-config, after the prefix has been moved.
# shellcheck source=tests/consumer/support/common.sh
source "$(dirname "$0")/support/common.sh"

needs pkg-config
install_and_move
follow 'pkg-config --cflags'
run decoder

cat >version.cpp <<END
#include <myelin/core/config.hpp>
static_assert(myelin::version == "$(pkg-config --modversion myelin)");
END
c++ -std=c++20 -I "$prefix/include" -c version.cpp -o version.o
