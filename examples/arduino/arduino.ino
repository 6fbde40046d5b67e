// Sends each byte from the serial port through a Golay code and a noisy channel, and prints what arrives.
// First run this in the sketch's folder: polycode generate codes.toml --lang c
#include "golay.h"

void setup()
{
    Serial.begin(9600);
}

void loop()
{
    if (Serial.available() == 0) {
        return;
    }
    uint32_t word = golay_encode(Serial.read());
    for (int i = 0; i < GOLAY_T; i++) {
        word ^= 1UL << random(GOLAY_N);
    }
    uint16_t message;
    Serial.write(golay_decode(word, &message) >= 0 ? (uint8_t)message : '?');
}
