# The adapters. Asio is needed only by ports.hpp and open.hpp; vendors' libraries only at run time.
add_library(myelin_hardware INTERFACE)
add_library(myelin::hardware ALIAS myelin_hardware)
target_include_directories(myelin_hardware INTERFACE
                           $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(myelin_hardware INTERFACE myelin ${CMAKE_DL_LIBS}
                      $<TARGET_NAME_IF_EXISTS:nlohmann_json::nlohmann_json>
                      "$<$<PLATFORM_ID:Windows>:ws2_32;mswsock>")

find_path(MYELIN_ASIO_DIR asio.hpp DOC "The folder that holds standalone Asio's asio.hpp")
if(MYELIN_ASIO_DIR)
    target_include_directories(myelin_hardware SYSTEM INTERFACE $<BUILD_INTERFACE:${MYELIN_ASIO_DIR}>)
endif()

# The LED stimulator's firmware, where its compiler is installed.
find_program(MYELIN_AVR_GCC avr-gcc)
find_program(MYELIN_AVR_OBJCOPY avr-objcopy)
if(MYELIN_AVR_GCC AND MYELIN_AVR_OBJCOPY)
    set(source ${CMAKE_CURRENT_SOURCE_DIR}/firmware/led_stimulator.c)
    add_custom_command(
        OUTPUT led_stimulator.elf led_stimulator.hex
        COMMAND ${MYELIN_AVR_GCC} -mmcu=atmega328p -DF_CPU=16000000UL -std=gnu11 -O2 -Wall -Wextra
                -Wconversion -Wshadow $<$<BOOL:${MYELIN_WERROR}>:-Werror> ${source} -o led_stimulator.elf
        COMMAND ${MYELIN_AVR_OBJCOPY} -O ihex -j .text -j .data led_stimulator.elf led_stimulator.hex
        DEPENDS ${source} COMMAND_EXPAND_LISTS VERBATIM)
    add_custom_target(led-firmware DEPENDS led_stimulator.elf led_stimulator.hex)
endif()
