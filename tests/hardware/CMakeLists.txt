# The peers are POSIX sockets, pseudo-terminals and processes.
if(NOT UNIX)
    return()
endif()

myelin_suite(hardware LINK myelin_live)
set_target_properties(test-hardware PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

add_library(daqmx-stand-in MODULE peers/daqmx.cpp)
target_link_libraries(daqmx-stand-in PRIVATE myelin::myelin)
add_dependencies(test-hardware daqmx-stand-in myelin-stream)

set(MYELIN_PEERS_DIR ${PROJECT_SOURCE_DIR}/build/peers CACHE PATH
    "A Python environment with the packages in tests/requirements.txt")
target_compile_definitions(test-hardware PRIVATE MYELIN_BIN_DIR="${PROJECT_BINARY_DIR}/bin"
                           MYELIN_PEERS_DIR="${MYELIN_PEERS_DIR}"
                           MYELIN_DAQMX_STAND_IN="$<TARGET_FILE:daqmx-stand-in>")

find_path(MYELIN_SIMAVR_DIR sim_avr.h PATH_SUFFIXES simavr)
find_library(MYELIN_SIMAVR simavr)
if(TARGET led-firmware AND MYELIN_SIMAVR_DIR AND MYELIN_SIMAVR)
    add_dependencies(test-hardware led-firmware)
    target_include_directories(test-hardware SYSTEM PRIVATE ${MYELIN_SIMAVR_DIR})
    target_link_libraries(test-hardware PRIVATE ${MYELIN_SIMAVR})
    target_compile_definitions(test-hardware PRIVATE
                               MYELIN_FIRMWARE="${PROJECT_BINARY_DIR}/hardware/led_stimulator.elf")
endif()
