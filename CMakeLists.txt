cmake_minimum_required(VERSION 3.22)
# No VERSION here: it would become that of a dependent project which names none.
project(myelin LANGUAGES CXX DESCRIPTION "Header-only signal processing and learning for EMG and EEG")

set(config ${PROJECT_SOURCE_DIR}/include/myelin/core/config.hpp)
file(READ ${config} text)
if(NOT text MATCHES " version = \"([0-9]+\\.[0-9]+\\.[0-9]+)\"")
    message(FATAL_ERROR "${config} does not define myelin::version")
endif()
set(myelin_VERSION ${CMAKE_MATCH_1})
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${config})

option(MYELIN_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(MYELIN_PROGRAMS "Build the example programs" ${PROJECT_IS_TOP_LEVEL})
option(MYELIN_BENCHMARKS "Build the benchmarks" OFF)
option(MYELIN_INSTALL "Install the library, and the programs if they are built" ${PROJECT_IS_TOP_LEVEL})
option(MYELIN_WERROR "Treat warnings in the project's own code as errors" OFF)

include(.cmake/targets.cmake)
foreach(component IN LISTS _myelin_components)
    _myelin_provide(${component} problem)
    if(problem)
        message(STATUS "${problem}")
        set(myelin_${component}_FOUND FALSE CACHE INTERNAL "")
        list(APPEND problems "${problem}")
    else()
        set(myelin_${component}_FOUND TRUE CACHE INTERNAL "")
    endif()
endforeach()

# The folders belong to ordinary targets, since an imported target's headers give no warnings.
add_library(myelin_headers INTERFACE)
target_include_directories(myelin_headers INTERFACE include)
target_link_libraries(myelin::myelin INTERFACE myelin_headers)
add_library(myelin_hardware_headers INTERFACE)
target_include_directories(myelin_hardware_headers INTERFACE hardware/include)
target_link_libraries(myelin::hardware INTERFACE myelin_hardware_headers)

if(MYELIN_TESTS OR MYELIN_PROGRAMS OR MYELIN_BENCHMARKS)
    if(problems)
        list(JOIN problems "\n" problems)
        message(FATAL_ERROR "${problems}\nThe programs, tests and benchmarks use every component. "
                "For the library alone, pass -DMYELIN_PROGRAMS=OFF -DMYELIN_TESTS=OFF.")
    endif()

    # What the project's own tests, programs and benchmarks are built with.
    set(CMAKE_CXX_EXTENSIONS OFF)
    find_package(PkgConfig REQUIRED)
    # It is myelin::compiled, but compiled once for all of them, since they have the same flags.
    add_library(myelin_own STATIC .cmake/definitions.cpp)
    target_compile_definitions(myelin_own PUBLIC MYELIN_SEPARATE_COMPILATION)
    target_link_libraries(myelin_own PUBLIC myelin_compiled myelin::io)
    if(NOT MSVC)
        target_compile_options(myelin_own PUBLIC -Wall -Wextra -Wpedantic -Wconversion -Wshadow
                               $<$<BOOL:${MYELIN_WERROR}>:-Werror>)
        # Our own structs need not initialise each field. The library's options do, so that a user
        # can name only some: the targets marked MYELIN_AS_USER keep the warning, and so check it.
        set(as_user $<BOOL:$<TARGET_PROPERTY:MYELIN_AS_USER>>)
        target_compile_options(myelin_own INTERFACE $<$<NOT:${as_user}>:-Wno-missing-field-initializers>)
    endif()
    add_subdirectory(hardware)
endif()

if(MYELIN_PROGRAMS OR MYELIN_TESTS)
    add_subdirectory(examples)
    file(GLOB myelin_programs RELATIVE ${PROJECT_SOURCE_DIR}/examples CONFIGURE_DEPENDS
         examples/*/main.cpp)
    list(TRANSFORM myelin_programs REPLACE "(.+)/main\\.cpp" "myelin-\\1")
    include(.cmake/cpu_check.cmake)
endif()
if(MYELIN_BENCHMARKS)
    add_subdirectory(bench)
endif()
if(MYELIN_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(MYELIN_INSTALL)
    include(.cmake/install.cmake)
    if(PROJECT_IS_TOP_LEVEL)
        include(.cmake/packages.cmake)
    endif()
endif()
