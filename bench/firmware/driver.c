/* Counts the instructions and the stack of one codec's two calls, on QEMU's Cortex-M4.
 *
 * The command line defines ENCODE and DECODE as the calls, N, K and T as the code's parameters, and
 * WORDS, FRAMES or BLOCKS as their shape. SYMBOLS says that errors are bytes. The figures go to
 * standard output as 32-bit numbers. A wrong result ends the run as a failure. */

#include "board.h"

#ifndef TRIALS
#define TRIALS 200
#endif

enum { PAINTED = 4096, PAINT = 0xa5 };

#ifdef SYMBOLS
enum { DATA = K, TOTAL = N };
#else
enum { DATA = (K + 7) / 8, TOTAL = (N + 7) / 8 };
#endif

static union { uint8_t bytes[TOTAL + 8]; uint32_t word; } message, sent, received, decoded;

#if defined(WORDS)
uint32_t ENCODE(uint32_t message);
int DECODE(uint32_t word, void *message);
#define CALL_ENCODE sent.word = ENCODE(message.word)
#define CALL_DECODE DECODE(received.word, &decoded)
#elif defined(FRAMES)
void ENCODE(const uint8_t *message, uint8_t *frame);
int DECODE(const uint8_t *frame, uint8_t *message);
#define CALL_ENCODE ENCODE(message.bytes, sent.bytes)
#define CALL_DECODE DECODE(received.bytes, decoded.bytes)
#else
int ENCODE(const uint8_t *data, size_t len, uint8_t *parity);
int DECODE(uint8_t *data, size_t len, uint8_t *parity);
#define CALL_ENCODE ENCODE(sent.bytes, DATA, sent.bytes + DATA)
#define CALL_DECODE DECODE(received.bytes, DATA, received.bytes + DATA)
#endif

/* Prepares a library that needs it, and gives the bytes that it took from the heap. */
__attribute__((weak)) size_t prepare(void)
{
    return 0;
}

/* It counts down, 25.6 ticks to an instruction under -icount shift=10. */
static volatile struct { uint32_t control, value, reload; } *const timer = (void *)0x40000000;
static uint32_t stack;

/* Adds a call's ticks to sum, and notes how much of the painted stack it wrote on. */
#define MEASURE(sum, call) do { \
        volatile uint8_t *top; \
        __asm__ volatile("mov %0, sp" : "=r"(top)); \
        for (int i = 1; i <= PAINTED; i++) \
            top[-i] = PAINT; \
        const uint32_t start = timer->value; \
        call; \
        sum += start - timer->value; \
        for (uint32_t i = PAINTED; i > stack; i--) \
            if (top[-(int)i] != PAINT) \
                stack = (i + 3) & ~3u; \
    } while (0)

static uint32_t draw(void)
{
    static uint32_t x = 2463534242u;
    x ^= x << 13;
    x ^= x >> 17;
    return x ^= x << 5;
}

static void spoil(int errors)
{
    received = sent;
    while (errors > 0) {
        const uint32_t position = draw() % N;
#ifdef SYMBOLS
        const uint32_t at = position, field = 255, flip = 1 + draw() % 255;
#elif defined(WORDS)
        const uint32_t at = position / 8, field = 1u << position % 8, flip = field;
#else
        const uint32_t at = position / 8, field = 0x80u >> position % 8, flip = field;
#endif
        if (((received.bytes[at] ^ sent.bytes[at]) & field) == 0) {
            received.bytes[at] ^= flip;
            errors--;
        }
    }
}

static int is_repaired(void)
{
#ifdef BLOCKS
    return __builtin_memcmp(received.bytes, sent.bytes, TOTAL) == 0;
#else
    return __builtin_memcmp(decoded.bytes, message.bytes, DATA) == 0;
#endif
}

int main(void)
{
    const uint32_t heap = prepare();
    uint64_t idle = 0, ticks[3] = {0};
    timer->reload = timer->value = 0xffffffffu;
    timer->control = 1;
    for (int trial = 0; trial < TRIALS; trial++) {
        for (int i = 0; i < DATA; i++)
            message.bytes[i] = draw() >> 24;
#ifdef WORDS
        message.word &= (1u << K) - 1;
#endif
        sent = message;
        MEASURE(idle, (void)0);
        MEASURE(ticks[0], CALL_ENCODE);
        for (int kind = 1; kind <= 2; kind++) {
            const int errors = kind == 1 ? 1 : T;
            int found;
            spoil(errors);
            MEASURE(ticks[kind], found = CALL_DECODE);
            if (found != errors || !is_repaired())
                return 1;
        }
    }
    uint32_t figures[5] = { heap, stack };
    for (int i = 0; i < 3; i++)
        figures[2 + i] = ((ticks[i] - idle) * 10 + 128 * TRIALS) / (256 * TRIALS);
    board_write(figures, sizeof figures);
    return 0;
}
