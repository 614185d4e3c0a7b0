#!/usr/bin/env bash
# Where a dependency is missing, what needs it says so, and the rest still works.
# shellcheck source=tests/consumer/support/common.sh
source "$(dirname "$0")/support/common.sh"

install_and_move
copy_checkout
mkdir no-modules
# Hides every dependency from CMake.
bare() {
    PKG_CONFIG_PATH='' PKG_CONFIG_LIBDIR=$scratch/no-modules configure -DCMAKE_PREFIX_PATH="$prefix" \
        -DCMAKE_DISABLE_FIND_PACKAGE_{Eigen3,xsimd,fmt,nlohmann_json,ZLIB,pugixml}=ON \
        -DMYELIN_ASIO_DIR=OFF --no-warn-unused-cli "$@"
}
# link ROUTE COMPONENT
link() {
    write_project "$1"
    sed -i "s/myelin::myelin/myelin::$2/" CMakeLists.txt
}

io='fmt (libfmt-dev) and nlohmann/json (nlohmann-json3-dev)'
declare -A lacks=(
    [compiled]='Eigen (libeigen3-dev)'
    [io]=$io
    [mat]="$io and zlib (zlib1g-dev) and matio (libmatio-dev)"
    [xdf]="$io and pugixml (libpugixml-dev)"
    [hardware]="$io and standalone Asio (libasio-dev)"
)
for component in "${!lacks[@]}"; do
    sentence="myelin::$component needs ${lacks[$component]}, which CMake did not find"
    link 'add_subdirectory(myelin)' "$component"
    refused "$sentence" bare
    link "find_package(myelin REQUIRED COMPONENTS $component)" myelin
    refused "$sentence" bare
done
link 'find_package(myelin REQUIRED)' compiled
refused 'myelin::compiled needs Eigen' bare
link 'find_package(myelin REQUIRED COMPONENTS edf)' myelin
refused 'myelin has no component "edf": it has myelin, compiled, io, mat, xdf, hardware' bare
link 'add_subdirectory(myelin)' myelin
refused 'For the library alone' bare -DMYELIN_PROGRAMS=ON

for route in 'add_subdirectory(myelin)' 'find_package(myelin REQUIRED OPTIONAL_COMPONENTS xdf)'; do
    link "$route" myelin
    cat >>CMakeLists.txt <<'END'
if(NOT myelin_myelin_FOUND OR myelin_xdf_FOUND OR NOT DEFINED myelin_xdf_FOUND)
    message(FATAL_ERROR "The components that were found are not the ones that are there")
endif()
END
    rm -r build
    bare -DMYELIN_PROGRAMS=OFF
done

# Without Eigen the headers compile, and the compiler refuses a call that needs it. The compiler is
# given its own folders, each as links to all that it holds but Eigen.
folders=()
while read -r folder; do
    if [[ -d $folder/eigen3 || -d $folder/Eigen ]]; then
        links=$(mktemp -d -p "$scratch")
        find "$folder" -mindepth 1 -maxdepth 1 ! -name eigen3 ! -name Eigen -exec ln -s -t "$links" {} +
        folder=$links
    fi
    folders+=(-isystem "$folder")
done < <("$CXX" -x c++ -E -v /dev/null 2>&1 | grep -E '^ /[^ ]*$')
without_eigen() { "$CXX" -std=c++20 -nostdinc "${folders[@]}" -I "$prefix/include" -c "$@" -o unit.o; }
without_eigen -DMYELIN_NO_SIMD -x c++ - <<<'#include <myelin/classify/lda.hpp>'
refused 'fitting needs Eigen' without_eigen "$here/support/fitting.cpp"
