/* Gaussian noise. The command line defines DEVIATION, in 256ths of a soft value. */

#include "counting.h"

/* The sum of twelve uniform numbers is nearly normal. */
static int8_t noisy(int signal)
{
    int sum = -6 * 255;
    for (int i = 0; i < 12; i++)
        sum += draw() >> 24;
    const int value = (signal * 65536 + sum * DEVIATION + 32768) >> 16;
    return value < -128 ? -128 : value > 127 ? 127 : value;
}
