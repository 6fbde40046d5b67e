/* Timed loops over any generated codec named `code`. any.rs is its twin, and describes the forms. */
#include <string.h>

#include "batch.h"
#include "code.h"

#define EACH(result)                                  \
    const struct batch b = *batch;                    \
    for (size_t i = 0; i < b.count; i++) {            \
        uint8_t *word = b.input + i * b.stride;       \
        uint8_t *other = b.output + i * b.stride;     \
        b.status[i] = status_of((int)(result));       \
    }

#if defined(BLOCKS)

#define DATA ((SYMBOL *)word)

KERNEL(encode) { EACH(code_parity(DATA, b.len, DATA + b.len)) }
KERNEL(decode) { EACH(code_correct(DATA, b.len, DATA + b.len)) }

#elif defined(FLEXIBLE)

#define DATA ((SYMBOL *)word)
#define SHAPE ((const code_shape_t *)other)
#define PACKET DATA, SHAPE->data + SHAPE->blocks * SHAPE->parity

KERNEL(encode) { EACH(code_parity(DATA, b.len, DATA + b.len, SHAPE->parity)) }
KERNEL(decode) { EACH(code_correct(DATA, b.len, DATA + b.len, SHAPE->parity)) }
KERNEL(protect) { EACH(code_protect_as(SHAPE, (const SYMBOL *)(SHAPE + 1), SHAPE->data, PACKET)) }
KERNEL(repair) { EACH(code_repair_as(SHAPE, PACKET, NULL, 0)) }

#elif defined(BITS)

static code_workspace work;

KERNEL(encode) { EACH(code_encode_bits(word, b.len, other) < 0 ? -1 : 0) }
KERNEL(decode) { EACH(code_decode_soft_bits((const int8_t *)word, b.len, other, &work) < 0 ? -1 : 0) }

#elif defined(FRAMES)

KERNEL(encode) { EACH((code_encode_frame(other, word), 0)) }
KERNEL(decode) { EACH(code_decode_frame(word, other)) }

#elif defined(PACKETS)

KERNEL(encode) { EACH(code_protect(other, CODE_PAYLOAD_LEN, word)) }
KERNEL(decode) { EACH(code_repair(word, CODE_PACKET_LEN, NULL)) }

#endif

#if defined(SOFT)

KERNEL(soft) { EACH(code_decode_soft((const int8_t *)word, other, NULL)) }

#endif

#if defined(SYMBOLS)

static int in_halves(SYMBOL *data, size_t len)
{
    code_encoder encoder;
    code_encoder_init(&encoder);
    code_encoder_update(&encoder, data, len / 2);
    code_encoder_update(&encoder, data + len / 2, len - len / 2);
    return code_encoder_finish(&encoder, data + len);
}

KERNEL(halves) { EACH(in_halves(DATA, b.len)) }
KERNEL(erasures) { EACH(code_correct_with_erasures(DATA, b.len, DATA + b.len, (size_t *)other, CODE_PARITY_LEN)) }

#endif
