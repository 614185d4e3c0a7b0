#!/usr/bin/env bash
# The .deb, unpacked into a scratch root. It is never installed.
# shellcheck source=tests/consumer/support/packages.sh
source "$(dirname "$0")/support/packages.sh"

needs dpkg-deb dpkg-shlibdeps file
pack DEB
field() { dpkg-deb --field packed/myelin_*.deb "$1"; }
dpkg-deb --field packed/myelin_*.deb

[[ $(field Package) == myelin ]] || fail "its name is wrong"
[[ $(field Maintainer) == 'the myelin authors' ]] || fail "its maintainer is wrong"
[[ $(field Architecture) == $(dpkg --print-architecture) ]] || fail "its architecture is wrong"
depends=", $(field Depends)"
for package in libc6 libstdc++6 libmatio libpugixml zlib1g libsdl2-2 libsdl2-ttf fonts-dejavu-core \
    libeigen3-dev; do
    [[ $depends == *", $package"* ]] || fail "it does not depend on $package"
done
if dpkg-deb --contents packed/myelin_*.deb | grep -vE '^(.rwxr-xr-x|-rw-r--r--) root/root .* \./usr/'; then
    fail "those entries have the wrong owner, mode or place"
fi

dpkg-deb --extract packed/myelin_*.deb unpacked
prefix=$scratch/unpacked/usr
check_contents "$prefix" "$(field Version)"
use_programs "$prefix"
[[ -s $prefix/share/doc/myelin/third-party/libeigen3-dev ]] || fail "Eigen's notice is missing"

write_project "$(manual cmake 'find_package(myelin 0')"
build -DCMAKE_PREFIX_PATH="$prefix"
run build/decoder
