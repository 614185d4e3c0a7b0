#!/usr/bin/env bash
# examples/run.sh asks only for what one program needs, and the tests go on from its build.
# shellcheck source=tests/consumer/support/common.sh
source "$(dirname "$0")/support/common.sh"

copy_checkout
# Stand-ins: no package is installed, installing one only leaves its name, and a build is only planned.
mkdir tools
real_cmake=$(type -P cmake)
printf '#!/bin/sh\nexit 1\n' >tools/dpkg-query
printf '#!/bin/sh\nexec "$@"\n' >tools/sudo
printf '#!/bin/sh\necho "$@" >>%s/asked\n' "$scratch" >tools/apt-get
cat >tools/cmake <<END
#!/bin/sh
[ "\$1" = --build ] || exec "$real_cmake" "\$@"
ninja -C "\$2" -t commands "\$6" | grep ' -c ' | sort >"$scratch/commands"
mkdir -p "\$2/bin" && ln -sf /bin/true "\$2/bin/\$6"
END
chmod +x tools/*
export PATH=$scratch/tools:$PATH

# plans PROGRAM PATTERN: it asks for no package that matches, and compiles nothing of another program.
plans() {
    rm -f asked
    myelin/examples/run.sh "$1" 2>/dev/null
    grep -q libeigen3-dev asked || fail "$1 did not ask for Eigen"
    if grep -E "$2" asked; then fail "$1 asked for packages that it does not need"; fi
    grep -q "myelin-$1.dir" commands || fail "$1 would not be compiled"
    if grep -E 'myelin_speller|/tests/' commands; then fail "$1 would compile more than it needs"; fi
}
plans inspect 'sdl|fonts|asio'
if grep -i '^sdl_FOUND' myelin/build/native/CMakeCache.txt; then fail "SDL was looked for"; fi
# A program that cannot be built does not stand in the way of the next.
mkdir no-modules
PKG_CONFIG_PATH='' PKG_CONFIG_LIBDIR=$scratch/no-modules refused sdl2 myelin/examples/run.sh speller
PKG_CONFIG_PATH='' PKG_CONFIG_LIBDIR=$scratch/no-modules plans emg 'sdl|fonts'
[[ -x myelin/build/programs/bin/myelin-emg ]] || fail "the program is not where the manual has it"
mv commands of-the-program

# As if the peers were installed. There are no test programs, so CTest is asked only for its version.
mkdir -p myelin/build/peers
cp myelin/tests/requirements.txt myelin/build/peers
myelin/tests/run.sh --version 2>/dev/null
grep -q test-core commands || fail "the tests would not be built"
[[ -z $(comm -23 of-the-program commands) ]] || fail "the tests would compile the program anew"
