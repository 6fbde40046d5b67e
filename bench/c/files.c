/* `protect` and `repair` in generated C, from file to file: files protect|repair IN OUT */
#include <stdio.h>
#include <string.h>

#include "code.h"

#define PACKETS (262144 / CODE_PACKET_LEN)

static uint8_t payload[PACKETS * CODE_PAYLOAD_LEN], packets[PACKETS * CODE_PACKET_LEN];

int main(int argc, char **argv)
{
    FILE *in = argc == 4 ? fopen(argv[2], "rb") : NULL, *out = in ? fopen(argv[3], "wb") : NULL;
    if (!out) return 2;
    const int protects = strcmp(argv[1], "protect") == 0;
    size_t count;
    memset(packets, 0xff, sizeof packets);
    while ((count = fread(protects ? payload : packets, protects ? CODE_PAYLOAD_LEN : CODE_PACKET_LEN, PACKETS, in))) {
        const int status = protects ? code_protect(payload, count * CODE_PAYLOAD_LEN, packets)
                                    : code_repair(packets, count * CODE_PACKET_LEN, NULL);
        if (status < 0 || fwrite(packets, CODE_PACKET_LEN, count, out) != count) return 1;
    }
    return fclose(out) != 0;
}
