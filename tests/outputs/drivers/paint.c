/* Fails unless a repair of the file `received` takes no more stack than its header states. */
#include <stdio.h>

#include "code0.h"

enum { PAINTED = 4 * CODE0_BATCH_STACK_BYTES, PAINT = 0xa5 };

/* Paints the stack below the caller's frame, and gives how much of the last coat was gone. */
static __attribute__((noinline)) size_t repaint(void)
{
    unsigned char below[PAINTED];
    size_t intact = 0;
    __asm__ volatile("" : "=m"(below));
    while (intact < PAINTED && below[intact] == PAINT)
        intact++;
    __builtin_memset(below, PAINT, PAINTED);
    __asm__ volatile("" : : "m"(below));
    return PAINTED - intact;
}

int main(void)
{
    static uint8_t packets[1 << 16];
    const size_t len = fread(packets, 1, sizeof packets, fopen("received", "rb"));
    repaint();
    const ptrdiff_t result = code0_repair(packets, len, NULL);
    const size_t used = repaint();
    fprintf(stderr, "%zu bytes of %d, for the result %td\n", used, CODE0_BATCH_STACK_BYTES, result);
    return result == CODE0_BAD_ARGUMENT || used == 0 || used > CODE0_BATCH_STACK_BYTES;
}
