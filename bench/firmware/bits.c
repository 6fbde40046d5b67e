/* Measures a convolutional code on frames in Gaussian noise.
 *
 * The command line defines ENCODE, DECODE, N and K as for driver.c. The figures are the stack, the bytes of the workspace
 * that were written, and the mean instructions to encode a frame and to decode one. */

#include "noise.h"

enum { TRIALS = 10 };

ptrdiff_t ENCODE(const uint8_t *message, size_t bits, uint8_t *frame);
ptrdiff_t DECODE(const int8_t *soft, size_t bits, uint8_t *message, void *work);

static uint8_t message[K / 8], frame[(N + 7) / 8], decoded[sizeof message];
static int8_t soft[N];
static _Alignas(8) uint8_t work[8192];

int main(void)
{
    uint64_t encoding = 0, decoding = 0;
    uint32_t wrong = 0, used = sizeof work;
    start_timer();
    __builtin_memset(work, PAINT, sizeof work);
    for (int trial = 0; trial < TRIALS; trial++) {
        for (size_t i = 0; i < sizeof message; i++)
            message[i] = draw() >> 24;
        MEASURE(encoding, ENCODE(message, K, frame));
        for (int i = 0; i < N; i++)
            soft[i] = noisy(frame[i / 8] << i % 8 & 0x80 ? -32 : 32);
        MEASURE(decoding, DECODE(soft, K, decoded, work));
        for (size_t i = 0; i < sizeof message; i++)
            wrong += decoded[i] != message[i];
    }
    while (used && work[used - 1] == PAINT)
        used--;
    const uint32_t figures[] = { stack, used, instructions(encoding, TRIALS), instructions(decoding, TRIALS) };
    board_write(figures, sizeof figures);
    return wrong > TRIALS * sizeof message / 50;
}
