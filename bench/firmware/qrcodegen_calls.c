/* qrcodegen's Reed-Solomon functions, with the call of a generated codec. */
#include <stddef.h>
#include <stdint.h>

void reedSolomonComputeDivisor(int degree, uint8_t *result);
void reedSolomonComputeRemainder(const uint8_t *data, int len, const uint8_t *generator, int degree, uint8_t *result);

int peer_parity(const uint8_t *data, size_t len, uint8_t *parity, size_t count)
{
    uint8_t generator[30];
    reedSolomonComputeDivisor((int)count, generator);
    reedSolomonComputeRemainder(data, (int)len, generator, (int)count, parity);
    return 0;
}
