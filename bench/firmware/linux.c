/* Linux's BCH codec, with the calls of a generated one. */
#include <stdlib.h>
#include <string.h>

#include "bch.h"

static struct bch_control *codec;

int peer_parity(const uint8_t *data, size_t len, uint8_t *parity)
{
    memset(parity, 0, codec->ecc_bytes);
    bch_encode(codec, data, len, parity);
    return 0;
}

int peer_correct(uint8_t *data, size_t len, uint8_t *parity)
{
    unsigned bits[CONFIG_BCH_CONST_T];
    const int errors = bch_decode(codec, data, len, parity, NULL, NULL, bits);
    /* The parity follows the data. */
    for (int i = 0; i < errors; i++)
        data[bits[i] / 8] ^= 1u << bits[i] % 8;
    return errors;
}

/* A heap in otherwise unused RAM. It counts the bytes still held, and never reuses any. */
static size_t held;

void *malloc(size_t size)
{
    static size_t *next = (size_t *)0x20100000;
    size_t *const block = next;
    next += 1 + (size + 3) / 4;
    held += block[0] = size;
    return block + 1;
}

void free(void *block)
{
    held -= block ? ((size_t *)block)[-1] : 0;
}

size_t prepare(void)
{
    codec = bch_init(CONFIG_BCH_CONST_M, CONFIG_BCH_CONST_T, 0x201b, false);
    return held;
}
