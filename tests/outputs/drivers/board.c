/* What a program needs on an emulated Cortex-M or RISC-V board, which has no C library. The
 * emulator serves its standard streams and its exit status by semihosting. */

#include "board.h"

enum { SYS_OPEN = 1, SYS_WRITE = 5, SYS_READ = 6, SYS_EXIT = 0x18 };
enum { READ_BINARY = 1, APPEND_BINARY = 9 };
enum { APPLICATION_EXIT = 0x20026, RUN_TIME_ERROR = 0x20023 };

extern uint8_t data_load[], data_start[], data_end[], bss_end[], stack_top[];
int main(void);

static uintptr_t semihost(uintptr_t operation, const void *argument)
{
#ifdef __riscv
    register uintptr_t result __asm__("a0") = operation;
    register const void *block __asm__("a1") = argument;
    __asm__ volatile(".balign 16\n.option push\n.option norvc\nslli x0, x0, 0x1f\nebreak\nsrai x0, x0, 7\n.option pop"
                     : "+r"(result) : "r"(block) : "memory");
#else
    register uintptr_t result __asm__("r0") = operation;
    register const void *block __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(result) : "r"(block) : "memory");
#endif
    return result;
}

static uintptr_t input, output;

size_t board_read(void *bytes, size_t count)
{
    const uintptr_t block[3] = { input, (uintptr_t)bytes, count };
    return count - semihost(SYS_READ, block);
}

void board_write(const void *bytes, size_t count)
{
    const uintptr_t block[3] = { output, (uintptr_t)bytes, count };
    semihost(SYS_WRITE, block);
}

__attribute__((aligned(4))) void abort(void)
{
    for (;;)
        semihost(SYS_EXIT, (const void *)RUN_TIME_ERROR);
}

void start(void)
{
    const uintptr_t in[3] = { (uintptr_t) "/dev/stdin", READ_BINARY, 10 };
    const uintptr_t out[3] = { (uintptr_t) "/dev/stdout", APPEND_BINARY, 11 };
    memcpy(data_start, data_load, (size_t)(data_end - data_start));
    memset(data_end, 0, (size_t)(bss_end - data_end));
    input = semihost(SYS_OPEN, in);
    output = semihost(SYS_OPEN, out);
    if (main() == 0)
        semihost(SYS_EXIT, (const void *)APPLICATION_EXIT);
    abort();
}

/* Any fault, such as an unaligned load on a Cortex-M0, ends the run as a failure. */
#ifdef __riscv
__asm__(".section .vectors, \"ax\"\n.option push\n.option arch, +zicsr\n"
        "la sp, stack_top\nla t0, abort\ncsrw mtvec, t0\nj start\n.option pop\n.text");
#else
__attribute__((section(".vectors"), used)) static void (*const vectors[4])(void) = {
    (void (*)(void))stack_top, start, abort, abort
};
#endif

/* Compilers call these of their own accord. They are weak, since Rust brings its own. */
#define WEAK __attribute__((weak))

WEAK void *memcpy(void *to, const void *from, size_t count)
{
    for (size_t i = 0; i < count; i++)
        ((uint8_t *)to)[i] = ((const uint8_t *)from)[i];
    return to;
}

WEAK void *memset(void *to, int byte, size_t count)
{
    for (size_t i = 0; i < count; i++)
        ((uint8_t *)to)[i] = (uint8_t)byte;
    return to;
}

#ifdef __arm__
#define AEABI(alignment) \
    WEAK void __aeabi_memcpy##alignment(void *to, const void *from, size_t count) { memcpy(to, from, count); } \
    WEAK void __aeabi_memclr##alignment(void *to, size_t count) { memset(to, 0, count); }
AEABI()
AEABI(4)
AEABI(8)
#endif
