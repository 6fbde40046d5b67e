/* libfec's rs_8, with the calls of a generated codec. The parity follows the data. */
#include <stddef.h>
#include <stdint.h>

#include "fec.h"

int peer_parity(uint8_t *data, size_t len, uint8_t *parity)
{
    encode_rs_8(data, parity, 223 - (int)len);
    return 0;
}

int peer_correct(uint8_t *data, size_t len, uint8_t *parity)
{
    (void)parity;
    return decode_rs_8(data, NULL, 0, 223 - (int)len);
}
