/* Damages a sector and repairs it. */
#include <stdio.h>
#include <string.h>

#include "sector.h"

int main(void)
{
    const char text[] = "a page of flash";
    uint8_t data[SECTOR_MAX_DATA_LEN] = {0};
    uint8_t parity[SECTOR_PARITY_LEN];
    memcpy(data, text, sizeof text);
    if (sector_parity(data, sizeof data, parity) != SECTOR_OK) {
        return 1;
    }
    data[2] ^= 0x7fu;
    parity[0] ^= 0x10u;
    const int errors = sector_correct(data, sizeof data, parity);
    printf("%d bits repaired: %s\n", errors, (const char *)data);
    return (errors == 8 && memcmp(data, text, sizeof text) == 0) ? 0 : 1;
}
