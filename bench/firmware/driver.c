/* Measures one codec's two calls.
 *
 * The command line defines ENCODE and DECODE as the calls, N, K and T as the code's parameters, and
 * WORDS, FRAMES or BLOCKS as their shape. SYMBOLS says that errors are bytes, COUNTED that the calls take
 * the count of parity, and ENCODER that the decoder serves only to check the parity. The figures go to
 * standard output as 32-bit numbers. A wrong result ends the run as a failure. */

#include "counting.h"

#ifndef TRIALS
#define TRIALS 200
#endif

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
#elif defined(COUNTED)
int ENCODE(const uint8_t *data, size_t len, uint8_t *parity, size_t count);
int DECODE(uint8_t *data, size_t len, uint8_t *parity, size_t count);
#define CALL_ENCODE ENCODE(sent.bytes, DATA, sent.bytes + DATA, N - K)
#define CALL_DECODE DECODE(received.bytes, DATA, received.bytes + DATA, N - K)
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

/* Makes errors among the span positions from first. */
static void spoil(int errors, uint32_t first, uint32_t span)
{
    received = sent;
    while (errors > 0) {
        const uint32_t position = first + draw() % span;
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

/* The most ticks that decoding takes on inputs that are chosen to be slow. A search for errors runs from one
 * end to the other, so they are put at each end in turn; and it runs through if there are too many. */
static __attribute__((noinline)) uint64_t slowest(int trial)
{
    enum { END = T + T / 2 + 1 };
    const int some = 1 + trial % T, many = T + 1 + trial % (T + 2);
    const struct { int errors; uint32_t first, span; } kinds[] = {
        { T, 0, END }, { T, N - END, END }, { some, 0, END }, { some, N - END, END }, { some, 0, N },
        { T, 0, N }, { many, 0, N }, { N / 2, 0, N },
    };
    uint64_t most = 0;
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        uint64_t ticks = 0;
        int found;
        spoil(kinds[i].errors, kinds[i].first, kinds[i].span);
        MEASURE(ticks, found = CALL_DECODE);
        if (kinds[i].errors <= T && (found != kinds[i].errors || !is_repaired()))
            abort();
        most = ticks > most ? ticks : most;
    }
    return most;
}

int main(void)
{
    const uint32_t heap = prepare();
    uint64_t idle = 0, ticks[3] = {0};
    start_timer();
    for (int trial = 0; trial < TRIALS; trial++) {
        for (int i = 0; i < DATA; i++)
            message.bytes[i] = draw() >> 24;
#ifdef WORDS
        message.word &= (1u << K) - 1;
#endif
        sent = message;
        MEASURE(idle, (void)0);
        MEASURE(ticks[0], CALL_ENCODE);
#ifdef ENCODER
        received = sent;
        if (CALL_DECODE != 0)
            return 1;
        continue;
#endif
        for (int kind = 1; kind <= 2; kind++) {
            const int errors = kind == 1 ? 1 : T;
            int found;
            spoil(errors, 0, N);
            MEASURE(ticks[kind], found = CALL_DECODE);
            if (found != errors || !is_repaired())
                return 1;
        }
    }
    uint64_t most = 0;
#ifndef ENCODER
    for (int trial = 0; trial < TRIALS; trial++) {
        const uint64_t found = slowest(trial);
        most = found > most ? found : most;
    }
#endif
    uint32_t figures[6] = { heap, stack, [5] = instructions(most - idle / TRIALS, 1) };
    for (int i = 0; i < 3; i++)
        figures[2 + i] = instructions(ticks[i] - idle, TRIALS);
    board_write(figures, sizeof figures);
    return 0;
}
