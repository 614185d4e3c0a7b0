#!/usr/bin/env bash
# add_subdirectory, and that myelin leaves the dependent project as it found it.
# shellcheck source=tests/consumer/support/common.sh
source "$(dirname "$0")/support/common.sh"

copy_checkout
write_project 'add_subdirectory(myelin)'
add_fitting
cat >>CMakeLists.txt <<'END'
get_directory_property(folders DIRECTORY myelin SUBDIRECTORIES)
get_directory_property(tests DIRECTORY myelin TESTS)
if(folders OR tests)
    message(FATAL_ERROR "myelin has added ${folders} ${tests}")
endif()

# A library that uses myelin can still be installed and exported.
add_library(wrapper INTERFACE)
target_link_libraries(wrapper INTERFACE myelin::compiled myelin::hardware)
install(TARGETS wrapper EXPORT wrapper)
install(EXPORT wrapper DESTINATION share)
END
build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
run build/decoder
run_fitting

built=$(cd build && find . -name '*.o' -printf '%f\n' | sort | xargs)
[[ $built == 'definitions.cpp.o fitting.cpp.o linalg.cpp.o main.cpp.o' ]] || fail "it built $built"
if grep -E '"command".* -(W|O|m)' build/compile_commands.json; then
    fail "myelin has set those flags"
fi
cmake --install build --prefix installed
[[ $(find installed -type f) == installed/share/wrapper.cmake ]] || fail "myelin was installed unasked"

# Beside the same project without myelin, the cache gains only myelin's own entries and the notes that
# CMake keeps of its searches.
mkdir alone
manual cmake 'add_subdirectory(myelin)' | head -n 2 >alone/CMakeLists.txt
(cd alone && configure -DCMAKE_EXPORT_COMPILE_COMMANDS=ON)
entries() {
    grep -vE '^(#|//|$)|-ADVANCED:|^CMAKE_([A-Z_]*_DIR|HOME_DIRECTORY|NUMBER_OF_MAKEFILES):|^decoder_' "$1" | sort
}
searches='^[A-Za-z0-9_]+_DIR:PATH|^prefix_result:INTERNAL|^(ZLIB|PKG_CONFIG|FIND_PACKAGE_MESSAGE|CMAKE_HAVE)_'
if comm -3 <(entries alone/build/CMakeCache.txt) <(entries build/CMakeCache.txt) | tr -d '\t' |
    grep -viE "^[^:]*myelin|$searches"; then
    fail "myelin has changed those cache entries"
fi

configure -DMYELIN_INSTALL=ON
cmake --install build --prefix asked >/dev/null
[[ -f asked/include/myelin/myelin.hpp && ! -e asked/bin ]] || fail "MYELIN_INSTALL did not install the library alone"
[[ ! -e build/CPackConfig.cmake ]] || fail "myelin has taken over the project's packaging"
