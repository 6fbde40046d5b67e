/* qrcodegen's parity and interleaving of a QR Code at 40-H, laid out as for a generated codec in any.c. */
#include "batch.h"
#include "qrcodegen.h"

void addEccAndInterleave(uint8_t *data, int version, enum qrcodegen_Ecc level, uint8_t *result);

KERNEL(protect)
{
    for (size_t i = 0; i < batch->count; i++) {
        /* It uses the room after the payload. */
        uint8_t *const payload = batch->output + i * batch->stride + 4 * sizeof(size_t);
        addEccAndInterleave(payload, 40, qrcodegen_Ecc_HIGH, batch->input + i * batch->stride);
        batch->status[i] = 0;
    }
}
