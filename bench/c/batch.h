/* The calling convention of every timed loop, as batch/src/lib.rs describes it. */
#ifndef BATCH_H
#define BATCH_H

#include <stddef.h>
#include <stdint.h>

#define FAILED 255

struct batch {
    uint8_t *input, *output, *status;
    size_t count, len, stride;
};

/* All else is hidden, so that a library's code is what it would be in a program. */
#define KERNEL(name) __attribute__((visibility("default"))) void name(const struct batch *batch)

static inline uint8_t status_of(int result)
{
    return result < 0 ? FAILED : (uint8_t)result;
}

#endif
