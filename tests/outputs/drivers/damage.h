/* The platform's part of serve.h for a program that flips bits in its own tables, and makes calls meanwhile.
 *
 * Standard input is a series of trials. Each is a count of flips, the address and the mask of each, the length
 * of a script, and that script, whose last call is the self-test. Numbers have 32 bits. A script of length 0
 * stands for the one before. The program stops at a stray write, at a self-test that passes, and at a hang. */

#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

static uint8_t script[1 << 22];
static uint32_t script_len, taken, trial;
static int32_t last_status;
static int is_in_reply;

static int receive(void *bytes, size_t count)
{
    if (count > script_len - taken)
        return 0;
    memcpy(bytes, script + taken, count);
    taken += (uint32_t)count;
    return 1;
}

static void fail(const char *fault)
{
    fprintf(stderr, "%s\n", fault);
    _exit(1);
}

/* A reply starts with its status. */
static void send(const void *bytes, size_t count)
{
    if (!is_in_reply)
        memcpy(&last_status, bytes, count);
    is_in_reply = 1;
    if (last_status == OVERRAN)
        fail("a call wrote outside its buffers");
}

static void end_reply(void)
{
    is_in_reply = 0;
}

static void on_alarm(int signal)
{
    (void)signal;
    fail("a call hangs");
}

static void flip(uint32_t (*flips)[2], uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        const uintptr_t page = flips[i][0] & ~(uintptr_t)4095;
        if (i == 0 || page != (flips[i - 1][0] & ~(uintptr_t)4095))
            mprotect((void *)page, 4096, PROT_READ | PROT_WRITE | PROT_EXEC);
        *(volatile uint8_t *)(uintptr_t)flips[i][0] ^= (uint8_t)flips[i][1];
    }
}

int main(void)
{
    static uint32_t flips[1 << 16][2];
    uint32_t count, len;
    signal(SIGALRM, on_alarm);
    for (; fread(&count, 4, 1, stdin) == 1; trial++) {
        if (fread(flips, 8, count, stdin) != count || fread(&len, 4, 1, stdin) != 1 || fread(script, 1, len, stdin) != len)
            fail("the input is cut short");
        script_len = len > 0 ? len : script_len;
        /* This tells which trial a crash belongs to. */
        printf("%u\n", (unsigned)trial);
        fflush(stdout);
        alarm(60);
        flip(flips, count);
        taken = 0;
        serve();
        if (last_status != (count > 0))
            fail(count > 0 ? "the self-test passes" : "the self-test fails with no damage");
        flip(flips, count);
    }
    puts("done");
    return 0;
}
