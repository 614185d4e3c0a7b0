#!/usr/bin/env bash
# find_package, after the prefix has been moved; and that the package has the version of its headers.
# shellcheck source=tests/consumer/support/common.sh
source "$(dirname "$0")/support/common.sh"

install_and_move
if find "$prefix" -type f -exec grep -IL . {} + | grep -v /docs/; then
    fail "those installed files are binary"
fi

write_project "$(manual cmake 'find_package(myelin 0')"
add_fitting
cat >version.cpp <<'END'
#include <myelin/core/config.hpp>
static_assert(myelin::version == PACKAGE_VERSION);
END
cat >>CMakeLists.txt <<'END'
add_subdirectory(again)
add_library(version OBJECT version.cpp)
target_link_libraries(version PRIVATE myelin::myelin)
target_compile_definitions(version PRIVATE PACKAGE_VERSION="${myelin_VERSION}")

# A plug-in can hold the compiled part.
file(WRITE ${PROJECT_BINARY_DIR}/empty.cpp "")
add_library(plug_in MODULE ${PROJECT_BINARY_DIR}/empty.cpp)
target_link_libraries(plug_in PRIVATE -Wl,--whole-archive myelin_compiled -Wl,--no-whole-archive)
END
mkdir again
echo 'find_package(myelin REQUIRED COMPONENTS io)' >again/CMakeLists.txt
build -DCMAKE_PREFIX_PATH="$prefix"
run build/decoder
run_fitting

write_project 'find_package(myelin 99 REQUIRED)'
refused 'compatible with requested version "99"' configure
