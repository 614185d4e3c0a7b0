cmake_minimum_required(VERSION 3.22)
project(myelin VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Header-only signal processing and learning for EMG and EEG")

option(MYELIN_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(MYELIN_PROGRAMS "Build the example programs" ${PROJECT_IS_TOP_LEVEL})
option(MYELIN_BENCHMARKS "Build the benchmarks" OFF)
option(MYELIN_WERROR "Treat warnings in the project's own code as errors" OFF)

find_package(Threads REQUIRED)
find_package(xsimd CONFIG QUIET)
find_package(Eigen3 CONFIG QUIET)

# The headers. Each dependency is needed only by the headers that name it.
add_library(myelin INTERFACE)
add_library(myelin::myelin ALIAS myelin)
target_include_directories(myelin INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(myelin INTERFACE cxx_std_20)
target_link_libraries(myelin INTERFACE Threads::Threads $<TARGET_NAME_IF_EXISTS:Eigen3::Eigen>)
if(TARGET xsimd)
    # Only its folder: Debian's target also names xtl, which neither it nor we need.
    get_target_property(xsimd_folder xsimd INTERFACE_INCLUDE_DIRECTORIES)
    target_include_directories(myelin SYSTEM INTERFACE $<BUILD_INTERFACE:${xsimd_folder}>)
endif()

# The same, with the part that uses Eigen compiled once instead of in every file.
file(CONFIGURE OUTPUT linalg.cpp CONTENT "#include <myelin/core/linalg_definitions.hpp>\n")
add_library(myelin_compiled STATIC EXCLUDE_FROM_ALL ${PROJECT_BINARY_DIR}/linalg.cpp)
add_library(myelin::compiled ALIAS myelin_compiled)
target_compile_definitions(myelin_compiled PUBLIC MYELIN_SEPARATE_LINALG)
target_link_libraries(myelin_compiled PUBLIC myelin)

if(NOT (MYELIN_TESTS OR MYELIN_PROGRAMS OR MYELIN_BENCHMARKS))
    return()
endif()

# What the project's own tests, programs and benchmarks are built with.
set(CMAKE_CXX_EXTENSIONS OFF)
find_package(fmt CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)
add_library(myelin_own INTERFACE)
target_link_libraries(myelin_own INTERFACE myelin::compiled fmt::fmt-header-only
                                           nlohmann_json::nlohmann_json)
if(NOT MSVC)
    target_compile_options(myelin_own INTERFACE -Wall -Wextra -Wpedantic -Wconversion -Wshadow
                           -Wno-missing-field-initializers $<$<BOOL:${MYELIN_WERROR}>:-Werror>)
endif()

# The opt-in readers: MAT files through matio, and XDF through pugixml.
find_package(PkgConfig REQUIRED)
pkg_check_modules(matio REQUIRED IMPORTED_TARGET matio)
find_package(ZLIB REQUIRED)
find_package(pugixml CONFIG REQUIRED)
add_library(myelin_mat INTERFACE)
add_library(myelin::mat ALIAS myelin_mat)
target_link_libraries(myelin_mat INTERFACE myelin PkgConfig::matio ZLIB::ZLIB)
add_library(myelin_xdf INTERFACE)
add_library(myelin::xdf ALIAS myelin_xdf)
target_link_libraries(myelin_xdf INTERFACE myelin pugixml::pugixml)

add_subdirectory(hardware)
if(MYELIN_PROGRAMS OR MYELIN_TESTS)
    add_subdirectory(examples)
endif()
if(MYELIN_BENCHMARKS)
    add_subdirectory(bench)
endif()
if(MYELIN_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
