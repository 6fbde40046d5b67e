/* Other libraries' Viterbi decoders, and a plain encoder. A value runs from 0, a sure zero, to 255, a sure one. */
#include <string.h>

#include "batch.h"

#define MOST_BITS 8192
#define EACH(call)                                                                                      \
    for (size_t i = 0; i < batch->count; i++) {                                                         \
        call(batch->input + i * batch->stride, (unsigned)batch->len, batch->output + i * batch->stride); \
        batch->status[i] = 0;                                                                           \
    }

#if defined(VOLK)

#define LV_HAVE_SSE3 1
#include <volk/volk_8u_x4_conv_k7_r2_8u.h>

static _Alignas(64) unsigned char branches[64], metrics[2][64];
static _Alignas(64) uint64_t decisions[MOST_BITS + 6];

__attribute__((constructor)) static void set_up(void)
{
    for (unsigned i = 0; i < 64; i++)
        branches[i] = __builtin_parity(2 * (i % 32) & (i < 32 ? 0x4f : 0x6d)) ? 255 : 0;
}

/* VOLK has only the forward pass. */
static void volk(uint8_t *values, unsigned bits, uint8_t *message)
{
    uint64_t path = 0;
    memset(metrics[0], 63, 64);
    metrics[0][0] = 0;
    volk_8u_x4_conv_k7_r2_8u_spiral(metrics[1], metrics[0], values, (unsigned char *)decisions, bits, 6, branches);
    for (unsigned byte = bits / 8; byte--;) {
        unsigned found = 0;
        for (unsigned i = 0; i < 8; i++) {
            const uint64_t bit = decisions[8 * byte + 13 - i] >> path & 1;
            path = path >> 1 | bit << 5;
            found |= (unsigned)bit << i;
        }
        message[byte] = (uint8_t)found;
    }
}

KERNEL(decode) { EACH(volk) }

#elif defined(LIBFEC)

#include <fec.h>

#define DECODER(name, memory, ...)                                   \
    static void name(uint8_t *values, unsigned bits, uint8_t *message) \
    {                                                                \
        static void *state;                                          \
        if (!state) {                                                \
            state = create_##name(MOST_BITS);                        \
            set_##name##_polynomial((int[]){__VA_ARGS__});           \
        }                                                            \
        init_##name(state, 0);                                       \
        update_##name##_blk(state, values, (int)bits + memory);      \
        chainback_##name(state, message, bits, 0);                   \
    }                                                                \
    KERNEL(decode_##name) { EACH(name) }

DECODER(viterbi27, 6, 0x4f, 0x6d)
DECODER(viterbi29, 8, V29POLYA, V29POLYB)
DECODER(viterbi39, 8, V39POLYA, V39POLYB, V39POLYC)

#else

/* The usual loop for K = 7, with a parity instruction. */
static void plain(const uint8_t *message, unsigned bits, uint8_t *frame)
{
    unsigned state = 0, byte = 0;
    for (unsigned i = 0; i < bits + 6; i++) {
        state = state << 1 | (i < bits ? message[i / 8] >> (7 - i % 8) & 1 : 0);
        byte = byte << 2 | __builtin_parity(state & 0x4f) << 1 | __builtin_parity(state & 0x6d);
        frame[i / 4] = (uint8_t)(byte << (6 - 2 * (i % 4)));
    }
}

KERNEL(encode) { EACH(plain) }

#endif
