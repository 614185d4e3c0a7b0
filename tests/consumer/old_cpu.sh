#!/usr/bin/env bash
# The preset "package", on a tiny stand-in for the programs, under an emulated old and new CPU.
# shellcheck source=tests/consumer/support/common.sh
source "$(dirname "$0")/support/common.sh"

[[ $(uname -m) == x86_64 ]] || skip "this is not an x86-64 machine"
needs qemu-x86_64
ulimit -c 0
copy_checkout
cd myelin || exit
rm examples/*/main.cpp
mkdir examples/tiny
cp "$here/support/early.cpp" examples/tiny/main.cpp
cat >examples/CMakeLists.txt <<'END'
add_executable(myelin-tiny tiny/main.cpp)
add_executable(unchecked tiny/main.cpp)
END
cmake --preset package -DMYELIN_DPKG=OFF # The .deb is slow to make, and has its own test.
follow 'cmake --preset package'

grep -qF 'need an x86-64-v3 processor' build/package/CPackConfig.cmake ||
    fail "the package does not say which CPU it needs"
tar -xf build/package/myelin-*.tar.gz
program=$(echo myelin-*/bin/myelin-tiny)

[[ $(qemu-x86_64 -cpu max "$program") == 6 ]] || fail "it does not run on a new CPU"
for cpu in qemu64 Nehalem IvyBridge; do
    refused 'myelin-tiny: this build needs an x86-64-v3 processor' qemu-x86_64 -cpu "$cpu" "$program"
    status=0
    qemu-x86_64 -cpu "$cpu" "$program" 2>/dev/null || status=$?
    ((status == 1)) || fail "on $cpu it ended with status $status"
done
refused 'Illegal instruction' qemu-x86_64 -cpu Nehalem build/package/examples/unchecked
