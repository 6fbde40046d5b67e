/* Keeps a device's settings in an EEPROM whose cells wear out. */

#include <stdio.h>
#include <string.h>

#include "record.h"

int main(void)
{
    static const char settings[] = "baud=115200 gain=12 name=weather-7";
    uint8_t data[sizeof settings], parity[RECORD_PARITY_LEN];

    memcpy(data, settings, sizeof data);
    if (record_parity(data, sizeof data, parity) != RECORD_OK)
        return 1;

    data[5] = data[6] = data[30] = '#';
    parity[0] ^= 0x80;
    printf("read:     %s\n", (const char *)data);

    const int repaired = record_correct(data, sizeof data, parity);
    printf("repaired: %s (%d bytes)\n", (const char *)data, repaired);
    return repaired == 4 && memcmp(data, settings, sizeof data) == 0 ? 0 : 1;
}
