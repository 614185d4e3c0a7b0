#!/usr/bin/env bash
# Builds the library and the adapters for Windows with MinGW-w64, with <windows.h> before our headers
# and after them, and runs the tests in windows/ under Wine. They use files and loopback alone.
#   tests/guest/windows.sh [--no-wine]
# matio, pugixml and zlib are not linked: their headers, which are Linux's, are only compiled against.
set -euo pipefail
# shellcheck source=tests/guest/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
# shellcheck source=examples/setup.sh
source examples/setup.sh

if [[ $* != "" && $* != --no-wine ]]; then
    echo "Usage: $0 [--no-wine]" >&2 && exit 2
fi
install_packages examples/packages.txt \
    <(printf '%s\n' xtensor-dev doctest-dev g++-mingw-w64-x86-64-posix lld-19)
compiler=x86_64-w64-mingw32-g++-posix
folder=$root/build/windows

# The dependencies, without the rest of /usr/include.
mkdir -p "$folder/include"
ln -sf /usr/include/{asio,doctest,eigen3,fmt,nlohmann,xsimd,xtensor,xtl} \
    /usr/include/{matio.h,matio_pubconf.h,pugiconfig.hpp,pugixml.hpp,zconf.h,zlib.h} "$folder/include"

objects=()
compile() {
    echo "Compiling ${1#"$root"/}"
    objects+=("$folder/$(basename "$1" .cpp).o")
    ccache "$compiler" "${strict[@]}" -Wa,-mbig-obj -I tests -I "$folder" -isystem "$folder/include" \
        -DMYELIN_SEPARATE_LINALG -DFMT_HEADER_ONLY -DDOCTEST_CONFIG_SUPER_FAST_ASSERTS \
        -DMYELIN_TESTS_DIR="\"Z:$root/tests\"" -c "$@" -o "${objects[-1]}"
}

with_asio=$(closures edges | awk '/hardware\/ports\.hpp/ { printf "|/%s>", $1 }')
include_all_but linalg_definitions >"$folder/all_headers.hpp"
include_all_but "linalg_definitions$with_asio" >"$folder/all_but_asio.hpp"
echo '#include <myelin/core/linalg_definitions.hpp>' >"$folder/linalg.cpp"
{
    echo '#include <windows.h>'
    echo '#include <all_headers.hpp>'
    printf '#include <%s>\n' guest/windows/{files,adapters}.cpp models/signal_stages.cpp
} >"$folder/windows_first.cpp"

compile "$folder/windows_first.cpp"
compile tests/guest/windows/windows_last.cpp
compile "$folder/linalg.cpp"
compile tests/support/main.cpp
compile tests/support/support.cpp
# GNU ld takes many minutes over this many unoptimised templates.
"$compiler" -B /usr/lib/llvm-19/bin -fuse-ld=lld -fno-use-linker-plugin -static -s \
    "${objects[@]}" -lws2_32 -lmswsock -o "$folder/tests.exe"
"$compiler" -std=c++20 -static -shared tests/hardware/peers/daqmx.cpp -o "$folder/daqmx.dll"
# The programs are only parsed. The speller's window is left out, since it needs SDL for Windows.
ln -sf /usr/include/{CLI,asio.hpp} "$folder/include"
: >"$folder/speller_languages.inc"
for program in examples/{common,live} $(dirname examples/*/main.cpp); do
    echo "Parsing $program"
    printf '#include <%s>\n' "$program"/*.cpp | grep -vE 'speller/(window|draw)' |
        "$compiler" -std=c++20 -fsyntax-only -I . -I examples -I include -I hardware/include -I "$folder" \
            -isystem "$folder/include" -DMYELIN_NO_SIMD -DFMT_HEADER_ONLY \
            -DMYELIN_SEPARATE_COMPILATION -DMYELIN_SEPARATE_LINALG -x c++ -
done
echo "Built for Windows."

if [[ $* == --no-wine ]] || ! install_packages <(printf '%s\n' wine wine64); then
    echo "The run under Wine is skipped."
    exit
fi
# Without these two libraries, Wine does not offer to download Mono and Gecko.
export WINEPREFIX=$folder/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
unset DISPLAY
trap 'wineserver -w' EXIT
cd "$folder"
if ! wine cmd /c exit >wine.log 2>&1; then
    echo "The run under Wine is skipped, since Wine does not start here: see $folder/wine.log"
    exit
fi
timeout 900 wine tests.exe --no-intro
