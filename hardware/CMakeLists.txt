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
