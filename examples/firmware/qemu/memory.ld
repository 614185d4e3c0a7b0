/* The memory of QEMU's mps2-an386, cut down to the sizes that build.sh gives. */
MEMORY {
    FLASH (rx) : ORIGIN = 0x00000000, LENGTH = flash_size
    RAM   (rw) : ORIGIN = 0x20000000, LENGTH = ram_size
}

ENTRY(reset)

SECTIONS {
    .text : {
        KEEP(*(.vectors))
        *(.text .text.* .rodata .rodata.*)
        . = ALIGN(4);
        constructors_begin = .;
        KEEP(*(SORT(.init_array.*) .init_array))
        constructors_end = .;
    } > FLASH

    .ARM.exidx : { *(.ARM.exidx*) } > FLASH

    /* The stack comes first, so that it overflows into a guard and not into the data. */
    .stack (NOLOAD) : {
        stack_begin = .;
        . += stack_size;
        stack_end = .;
    } > RAM

    .data : ALIGN(8) {
        data_begin = .;
        *(.data .data.*)
        data_end = .;
    } > RAM AT > FLASH
    data_image = LOADADDR(.data);

    .bss (NOLOAD) : ALIGN(8) {
        bss_begin = .;
        *(.bss .bss.* COMMON)
        . = ALIGN(8);
        bss_end = .;
    } > RAM

    /* There is no heap: what is left is for the decoder's state. */
    ram_end = ORIGIN(RAM) + LENGTH(RAM);
    flash_end = data_image + SIZEOF(.data);
}
