/* A ROM of 64 KiB, which a PC shows both at 0xf0000 and at the top of the first 4 GiB. */
OUTPUT_FORMAT(binary)
SECTIONS
{
    .bss 0x10000 (NOLOAD) : { *(.bss*) *(COMMON) }
    .text 0xf0000 : { *(.start) *(.text*) *(.rodata*) . = 0xfff0; *(.reset) . = 0x10000; }
    /DISCARD/ : { *(*) }
}
