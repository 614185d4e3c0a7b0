#!/usr/bin/env bash
# A program that uses io, mat, xdf and hardware: from a checkout, a package and pkg-config.
# shellcheck source=tests/consumer/support/common.sh
source "$(dirname "$0")/support/common.sh"

needs pkg-config
cp "$here/support/components.cpp" main.cpp
lines=$(manual cmake COMPONENTS)
# use LINES: the manual's project, linked to the components alone.
use() {
    write_project "$1"
    sed -i '/myelin::myelin/d' CMakeLists.txt
    tail -n 1 <<<"$lines" >>CMakeLists.txt
    rm -rf build
}

copy_checkout
use 'add_subdirectory(myelin)'
build
run build/decoder
rm -r myelin

install_and_move
use "$(head -n 1 <<<"$lines")"
build -DCMAKE_PREFIX_PATH="$prefix"
run build/decoder

export PKG_CONFIG_PATH=$prefix/share/pkgconfig
read -ra flags < <(pkg-config --cflags --libs myelin-{io,mat,xdf,hardware})
c++ -std=c++20 main.cpp "${flags[@]}" -o decoder
run decoder
