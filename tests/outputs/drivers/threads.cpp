// Threads that start at once, so that they race to detect the instruction set. As C++ linked with
// files compiled apart as C, it also checks the headers' linkage.

#include <cstring>
#include <thread>
#include <vector>

#include "code0.h" // nand-bch8
#include "code1.h" // ccsds-255-223

template <size_t Len, size_t ParityLen, class Parity, class Correct>
static bool repairs(Parity parity_of, Correct correct, unsigned seed)
{
    uint8_t sent[Len], data[Len], parity[ParityLen];
    for (size_t i = 0; i < Len; i++)
        sent[i] = data[i] = static_cast<uint8_t>(i * i + seed);
    parity_of(data, Len, parity);
    for (size_t i = 0; i < 8; i++)
        data[(seed + 23 * i) % Len] ^= 0x10;
    return correct(data, Len, parity) == 8 && std::memcmp(data, sent, Len) == 0;
}

int main()
{
    unsigned repaired[4] = {};
    std::vector<std::thread> threads;
    for (unsigned &count : repaired)
        threads.emplace_back([&count] {
            for (unsigned seed = 0; seed < 50; seed++)
                count += repairs<512, CODE0_PARITY_LEN>(code0_parity, code0_correct, seed) &&
                         repairs<223, CODE1_PARITY_LEN>(code1_parity, code1_correct, seed);
        });
    for (std::thread &thread : threads)
        thread.join();
    return repaired[0] + repaired[1] + repaired[2] + repaired[3] != 200;
}
