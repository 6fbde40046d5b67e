/* Timed loops over a generated codec named `code`. BLOCKS, PACKETS, WORDS or FRAMES chooses the interface. */
#include "batch.h"
#include "code.h"

#if defined(BLOCKS)

KERNEL(encode)
{
    const struct batch b = *batch;
    for (size_t i = 0; i < b.count; i++) {
        uint8_t *block = b.input + i * b.stride;
        b.status[i] = status_of(code_parity(block, b.len, block + b.len));
    }
}

KERNEL(decode)
{
    const struct batch b = *batch;
    for (size_t i = 0; i < b.count; i++) {
        uint8_t *block = b.input + i * b.stride;
        b.status[i] = status_of(code_correct(block, b.len, block + b.len));
    }
}

#elif defined(PACKETS)

/* One call for all the blocks, which lie end to end. The output has room for their outcomes. */
KERNEL(decode)
{
    const struct batch b = *batch;
    int16_t *const outcomes = (int16_t *)b.output;
    code_repair(b.input, b.count * b.stride, outcomes);
    for (size_t i = 0; i < b.count; i++)
        b.status[i] = status_of(outcomes[i]);
}

KERNEL(encode) { code_protect(batch->output, batch->count * batch->len, batch->input); }

#elif defined(WORDS)

KERNEL(encode)
{
    code_encode_slice((const void *)batch->input, (void *)batch->output, batch->count);
}

KERNEL(decode)
{
    code_decode_slice((const void *)batch->input, (void *)batch->output, batch->status, batch->count);
}

#elif defined(FRAMES)

KERNEL(encode)
{
    const struct batch b = *batch;
    for (size_t i = 0; i < b.count; i++)
        code_encode_frame(b.input + i * CODE_MESSAGE_LEN, b.output + i * CODE_FRAME_LEN);
}

KERNEL(decode)
{
    const struct batch b = *batch;
    for (size_t i = 0; i < b.count; i++) {
        int errors = code_decode_frame(b.input + i * CODE_FRAME_LEN, b.output + i * CODE_MESSAGE_LEN);
        b.status[i] = status_of(errors);
    }
}

#endif
