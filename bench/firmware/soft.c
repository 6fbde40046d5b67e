/* Measures a soft decoder on clean words, on words in Gaussian noise, and on noise alone.
 *
 * The command line defines ENCODE, DECODE, N and K as for driver.c.
 * The figures are the stack, two means and the most of any call. */

#include "noise.h"

enum { TRIALS = 300 };

void ENCODE(const uint8_t *message, uint8_t *frame);
int DECODE(const int8_t *soft, uint8_t *message, uint32_t *cost);

static uint8_t message[(K + 7) / 8], frame[(N + 7) / 8], decoded[sizeof message];
static int8_t soft[N];

int main(void)
{
    uint64_t sums[3] = {0}, most = 0;
    uint32_t lost = 0, cost;
    start_timer();
    for (int trial = 0; trial < TRIALS; trial++) {
        for (size_t i = 0; i < sizeof message; i++)
            message[i] = draw() >> 24;
        message[sizeof message - 1] &= 0xff << (7 - (K + 7) % 8);
        ENCODE(message, frame);
        for (int kind = 0; kind < 3; kind++) {
            uint64_t idle = 0, ticks = 0;
            for (int i = 0; i < N; i++) {
                const int signal = frame[i / 8] << i % 8 & 0x80 ? -32 : 32;
                soft[i] = kind == 0 ? signal : noisy(kind == 1 ? signal : 0);
            }
            MEASURE(idle, (void)0);
            MEASURE(ticks, DECODE(soft, decoded, &cost));
            sums[kind] += ticks - idle;
            most = ticks - idle > most ? ticks - idle : most;
            lost += kind < 2 && __builtin_memcmp(decoded, message, sizeof message) != 0;
        }
    }
    const uint32_t figures[] = { stack, instructions(sums[0], TRIALS), instructions(sums[1], TRIALS), instructions(most, 1) };
    board_write(figures, sizeof figures);
    return lost > TRIALS / 30;
}
