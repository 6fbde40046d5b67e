/* Timed loops over Linux's BCH codec. FIELD and the CONFIG_BCH_CONST_ macros choose the code. */
#include <stdlib.h>
#include <string.h>

#include "batch.h"
#include "bch.h"

#define PARITY_LEN ((CONFIG_BCH_CONST_M * CONFIG_BCH_CONST_T + 7) / 8)

static struct bch_control *codec;

/* The field is always named, because bch_init's table of defaults stops at m = 15. */
__attribute__((constructor)) static void start(void)
{
    codec = bch_init(CONFIG_BCH_CONST_M, CONFIG_BCH_CONST_T, FIELD, false);
    if (!codec)
        abort();
}

KERNEL(encode)
{
    const struct batch b = *batch;
    for (size_t i = 0; i < b.count; i++) {
        uint8_t *block = b.input + i * b.stride;
        memset(block + b.len, 0, PARITY_LEN);
        bch_encode(codec, block, b.len, block + b.len);
        b.status[i] = 0;
    }
}

KERNEL(decode)
{
    const struct batch b = *batch;
    for (size_t i = 0; i < b.count; i++) {
        uint8_t *block = b.input + i * b.stride;
        unsigned bits[CONFIG_BCH_CONST_T];
        int errors = bch_decode(codec, block, b.len, block + b.len, NULL, NULL, bits);
        /* bch_decode only locates the errors. */
        for (int e = 0; e < errors; e++)
            block[bits[e] / 8] ^= 1u << bits[e] % 8;
        b.status[i] = status_of(errors);
    }
}
