/* 4 MiB of flash and 4 MiB of RAM, at the addresses `flash` and `ram` that the command line defines. */
SECTIONS
{
    .text flash : { KEEP(*(.vectors)) *(.text*) *(.rodata*) *(.srodata*) . = ALIGN(16); }
    data_load = .;
    .data ram : AT(data_load) { data_start = .; *(.data*) *(.sdata*) . = ALIGN(16); data_end = .; }
    .bss data_end (NOLOAD) : { *(.bss*) *(.sbss*) *(COMMON) bss_end = .; }
    stack_top = ram + 4M;
    /DISCARD/ : { *(.ARM.exidx*) *(.eh_frame*) }
}
