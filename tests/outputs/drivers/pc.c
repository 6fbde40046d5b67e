/* Firmware that runs one static Linux program on a PC emulated by Bochs.
 *
 * The disk holds a `struct job` in its first sector, the program, the addresses of the constants in
 * its affine instructions, its standard input, and room for its standard output. Standard
 * error and the outcome go to Bochs's console. */

#include <asm/prctl.h>
#include <asm/unistd.h>
#include <elf.h>
#include <errno.h>
#include <stddef.h>
#include <stdint.h>

#define SECTOR 512
/* The program is linked above 1 MiB. Its stack grows down from where the copy of the disk begins. */
#define MIB(count) ((uint8_t *)((uintptr_t)(count) << 20))
#define DISK MIB(64)
#define HEAP MIB(192)
#define MEMORY_END MIB(512)

enum { CONSOLE = 0xe9, SHUTDOWN = 0x8900 };
enum { ATA_DATA = 0x1f0, ATA_COUNT = 0x1f2, ATA_ADDRESS = 0x1f3, ATA_COMMAND = 0x1f7 };
enum { ATA_READ = 0x20, ATA_WRITE = 0x30, ATA_BUSY = 0x80, ATA_REQUEST = 0x08 };

/* Offsets on the disk. Those of the streams advance as the program reads and writes. */
struct job {
    uint64_t constants, input, input_end, output, output_end;
    char argument[32];
};
static struct job *const job = (struct job *)DISK;

/* The heap grows up and mappings grow down. Nothing is reused, so new memory holds zeros. */
static uint8_t *heap_end, *mappings;

static void out(uint16_t port, uint8_t byte)
{
    __asm__ volatile("outb %0, %1" : : "a"(byte), "d"(port));
}

static uint8_t in(uint16_t port)
{
    uint8_t byte;
    __asm__ volatile("inb %1, %0" : "=a"(byte) : "d"(port));
    return byte;
}

static void say(uint16_t port, const char *text)
{
    while (*text)
        out(port, (uint8_t)*text++);
}

static _Noreturn void stop(const char *reason)
{
    say(CONSOLE, reason);
    for (;;)
        say(SHUTDOWN, "Shutdown");
}

static void copy(void *to, const void *from, size_t count)
{
    __asm__ volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(count) : : "memory");
}

/* Reads or writes the sectors that hold the bytes from `start` to `end` of the disk. */
static void transfer(uint8_t command, uint64_t start, uint64_t end)
{
    for (uint64_t sector = start / SECTOR; sector * SECTOR < end; sector++) {
        const uint64_t address = sector | 0xe0000000; /* Linear addressing on the first drive */
        uint8_t *memory = DISK + sector * SECTOR, status;
        size_t words = SECTOR / 2;
        out(ATA_COUNT, 1);
        for (int i = 0; i < 4; i++)
            out((uint16_t)(ATA_ADDRESS + i), (uint8_t)(address >> 8 * i));
        out(ATA_COMMAND, command);
        do
            status = in(ATA_COMMAND);
        while (status & ATA_BUSY);
        if (!(status & ATA_REQUEST))
            stop("the disk failed\n");
        if (command == ATA_READ)
            __asm__ volatile("rep insw" : "+D"(memory), "+c"(words) : "d"(ATA_DATA) : "memory");
        else
            __asm__ volatile("rep outsw" : "+S"(memory), "+c"(words) : "d"(ATA_DATA) : "memory");
    }
}

static size_t read_input(uint8_t *bytes, size_t count)
{
    if (count > job->input_end - job->input)
        count = job->input_end - job->input;
    copy(bytes, DISK + job->input, count);
    job->input += count;
    return count;
}

/* Writing through to the disk tells which request a crash belongs to. */
static void write_output(const uint8_t *bytes, size_t count)
{
    if (count > job->output_end - job->output)
        stop("the output is too long\n");
    copy(DISK + job->output, bytes, count);
    transfer(ATA_WRITE, job->output, job->output + count);
    job->output += count;
    transfer(ATA_WRITE, 0, sizeof *job);
}

intptr_t system_call(uintptr_t first, uintptr_t second, uintptr_t third, uintptr_t number)
{
    uint8_t *const bytes = (uint8_t *)second;
    switch (number) {
    case __NR_read:
        return first == 0 ? (intptr_t)read_input(bytes, third) : -EBADF;
    case __NR_write:
        if (first == 1)
            write_output(bytes, third);
        else
            for (size_t i = 0; i < third; i++)
                out(CONSOLE, bytes[i]);
        return (intptr_t)third;
    case __NR_brk:
        if (first > (uintptr_t)heap_end && first <= (uintptr_t)mappings)
            heap_end = (uint8_t *)first;
        return (intptr_t)heap_end;
    case __NR_mmap:
        if (second > (size_t)(mappings - heap_end))
            return -ENOMEM;
        mappings -= (second + 4095) / 4096 * 4096;
        return (intptr_t)mappings;
    case __NR_arch_prctl:
        if (first != ARCH_SET_FS)
            return -EINVAL;
        __asm__ volatile("wrmsr" : : "c"(0xc0000100), "a"(second), "d"(0));
        return 0;
    case __NR_mprotect:
    case __NR_poll:
    case __NR_rt_sigaction:
        return 0;
    case __NR_exit_group:
        stop(first == 0 ? "the program succeeded\n" : "the program failed\n");
    default:
        return -ENOSYS;
    }
}

/* Bochs 2.7 complements every bit that GF2P8AFFINEQB and GF2P8AFFINEINVQB give, so that 0 times 0
 * is not 0. Each adds a constant to its bytes, and complementing that too cancels the fault. */
static void cancel_affine_fault(void)
{
    uint32_t product;
    __asm__ volatile("pxor %%xmm0, %%xmm0\n\tgf2p8affineqb $0, %%xmm0, %%xmm0\n\tmovd %%xmm0, %0" : "=r"(product));
    if (product == 0)
        return;
    for (uint64_t at = job->constants; at < job->input; at += sizeof(uint8_t *)) {
        uint8_t *constant;
        copy(&constant, DISK + at, sizeof constant);
        *constant ^= 0xff;
    }
}

_Noreturn void boot(void)
{
    transfer(ATA_READ, 0, sizeof *job);
    if (job->output_end > (size_t)(HEAP - DISK))
        stop("the disk is too large\n");
    transfer(ATA_READ, SECTOR, job->input_end);
    heap_end = HEAP;
    mappings = MEMORY_END;

    const uint8_t *const file = DISK + SECTOR;
    const Elf64_Ehdr *const header = (const Elf64_Ehdr *)file;
    const Elf64_Phdr *const segments = (const Elf64_Phdr *)(file + header->e_phoff);
    for (const Elf64_Phdr *segment = segments; segment < segments + header->e_phnum; segment++)
        if (segment->p_type == PT_LOAD)
            copy((void *)segment->p_vaddr, file + segment->p_offset, segment->p_filesz);
    cancel_affine_fault();

    /* Two arguments, no environment, and the auxiliary vector. */
    const uintptr_t start[] = {
        2, (uintptr_t)"driver", (uintptr_t)job->argument, 0,
        0,
        AT_PHDR, (uintptr_t)segments, AT_PHNUM, header->e_phnum, AT_PAGESZ, 4096, AT_RANDOM, (uintptr_t)file, AT_NULL, 0,
    };
    uint8_t *const stack = DISK - 4096;
    copy(stack, start, sizeof start);
    __asm__ volatile("mov %0, %%rsp\n\tjmp *%1" : : "r"(stack), "r"(header->e_entry), "d"(0) : "memory");
    __builtin_unreachable();
}
