/* Answers a script in the format of harness/script.rs. It also runs where int has 16 bits. */

#if __STDC_HOSTED__
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#else
#include "board.h"

/* Memory lasts until the end of a reply. */
static uint8_t heap[1 << 20] __attribute__((aligned(16)));
static size_t heap_used;

static void *malloc(size_t size)
{
    uint8_t *const memory = heap + heap_used;
    heap_used += (size + 15) / 16 * 16;
    return heap_used <= sizeof heap ? memory : NULL;
}

static void free(void *memory)
{
    (void)memory;
}
#endif

#define OVERRAN (-101)
#define MAX_BUFFERS 10
#define FILLER 0x5a
/* A sanitizer sees more with no guard: a read past the end, too. */
#ifndef GUARD
#define GUARD 64
#endif

/* The platform's part. receive gives 0 at the end of the script. */
static int receive(void *bytes, size_t count);
static void send(const void *bytes, size_t count);
static void end_reply(void);

static struct buffer {
    uint8_t *start, *data;
    size_t width, len;
} buffers[MAX_BUFFERS];
static unsigned nulls;

#define LEN(i) (buffers[i].len)
#define ARG(i) (nulls >> (i) & 1 ? NULL : (void *)buffers[i].data)
#define U32(i) ((uint32_t *)(void *)buffers[i].data)

static inline uint64_t get(int i, size_t at)
{
    const void *data = buffers[i].data;
    switch (buffers[i].width) {
    case 1: return ((const uint8_t *)data)[at];
    case 2: return ((const uint16_t *)data)[at];
    case 4: return ((const uint32_t *)data)[at];
    default: return ((const uint64_t *)data)[at];
    }
}

static inline void put(int i, size_t at, uint64_t value)
{
    void *data = buffers[i].data;
    switch (buffers[i].width) {
    case 1: ((uint8_t *)data)[at] = (uint8_t)value; break;
    case 2: ((uint16_t *)data)[at] = (uint16_t)value; break;
    case 4: ((uint32_t *)data)[at] = (uint32_t)value; break;
    default: ((uint64_t *)data)[at] = value;
    }
}

static inline int is_filler(const void *bytes, size_t count)
{
    while (count > 0)
        if (((const uint8_t *)bytes)[--count] != FILLER)
            return 0;
    return 1;
}

static inline void *allocate(size_t size)
{
    void *memory = malloc(size > 0 ? size : 1);
    if (memory == NULL)
        abort();
    return memset(memory, FILLER, size);
}

/* Widens buffer i, in which all ones stand for SIZE_MAX. It lasts until the next call. */
static inline const size_t *indexes(int i)
{
    static size_t *wide;
    free(wide);
    wide = allocate(LEN(i) * sizeof *wide);
    for (size_t at = 0; at < LEN(i); at++)
        wide[at] = (size_t)(int32_t)U32(i)[at];
    return nulls >> i & 1 ? NULL : wide;
}

/* The script is little-endian. */
static void swap_if_big_endian(struct buffer *b)
{
    const uint16_t one = 1;
    if (*(const uint8_t *)&one == 1)
        return;
    for (uint8_t *element = b->data; element < b->data + b->len * b->width; element += b->width)
        for (size_t low = 0, high = b->width - 1; low < high; low++, high--) {
            uint8_t byte = element[low];
            element[low] = element[high];
            element[high] = byte;
        }
}

/* Makes a call on the first count buffers. A driver defines it in C or in Rust. */
int32_t call_entry(size_t entry, struct buffer *buffers, size_t count);

static void serve(void)
{
    uint8_t head[5];
    while (receive(head, 5)) {
        const size_t entry = head[0] | (size_t)head[1] << 8, offset = head[2];
        struct buffer *const end = buffers + head[4];
        nulls = head[3];
        for (struct buffer *b = buffers; b < end; b++) {
            receive(head, 5);
            b->width = head[0];
            b->len = (size_t)(head[1] | (uint32_t)head[2] << 8 | (uint32_t)head[3] << 16);
            b->start = allocate((offset + b->len) * b->width + GUARD);
            b->data = b->start + offset * b->width;
            receive(b->data, b->len * b->width);
            swap_if_big_endian(b);
        }
        int32_t status = call_entry(entry, buffers, (size_t)(end - buffers));
        for (struct buffer *b = buffers; b < end; b++)
            if (!is_filler(b->start, offset * b->width) || !is_filler(b->data + b->len * b->width, GUARD))
                status = OVERRAN;
        for (int i = 0; i < 4; i++)
            head[i] = (uint8_t)((uint32_t)status >> 8 * i);
        send(head, 4);
        for (struct buffer *b = buffers; b < end; b++) {
            swap_if_big_endian(b);
            send(b->data, b->len * b->width);
            free(b->start);
        }
        end_reply();
    }
}

#if defined(DAMAGE)
#include "damage.h"
#elif defined(__AVR__)
/* The script is in flash, and the replies go to the serial port as lines of hex. */
#include <avr/interrupt.h>
#include <avr/pgmspace.h>
#include <avr/sleep.h>

static const uint8_t script[] PROGMEM = {
#include "script.inc"
};

#ifdef PADDED
/* This follows the script, and would push the codes' tables out of the first 64 KiB. */
__asm__(".section .progmem.padding, \"a\"\n.fill 73728\n.text");
#endif

static int receive(void *bytes, size_t count)
{
    static size_t at;
    if (count > sizeof script - at)
        return 0;
    memcpy_P(bytes, script + at, count);
    at += count;
    return 1;
}

static void transmit(char c)
{
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = c;
}

static void send(const void *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (i % 64 == 0) {
            transmit('\n');
            transmit('>');
        }
        transmit("0123456789abcdef"[((const uint8_t *)bytes)[i] >> 4]);
        transmit("0123456789abcdef"[((const uint8_t *)bytes)[i] & 15]);
    }
}

static void end_reply(void)
{
    transmit('\n');
}

/* Sleeping with interrupts off ends the simulation. */
int main(void)
{
    UCSR0B = 1 << TXEN0;
    serve();
    cli();
    sleep_mode();
}
#else
#if __STDC_HOSTED__
#include <stdio.h>

static int receive(void *bytes, size_t count)
{
    return fread(bytes, 1, count, stdin) == count;
}

static void send(const void *bytes, size_t count)
{
    fwrite(bytes, 1, count, stdout);
}

/* Flushing tells which request a crash belongs to. */
static void end_reply(void)
{
    fflush(stdout);
}
#else
static int receive(void *bytes, size_t count)
{
    return board_read(bytes, count) == count;
}

static void send(const void *bytes, size_t count)
{
    board_write(bytes, count);
}

static void end_reply(void)
{
    heap_used = 0;
}
#endif

int main(void)
{
    serve();
    return 0;
}
#endif
