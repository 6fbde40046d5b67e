/* Takes an emulated PC from reset to 64-bit mode, and passes system calls to pc.c. Everything runs
 * in ring 0 without an interrupt table, so any exception stops the machine. */

#define PML4 0x1000
#define PDPT 0x2000
#define DIRECTORY 0x3000
#define CALLER_STACK 0x4000
#define STACK_TOP 0x10000
#define EFER 0xc0000080
#define STAR 0xc0000081
#define LSTAR 0xc0000082

    .section .reset, "ax"
    .code16
    ljmp $0xf000, $0

    .section .start, "ax"
start:
    /* Maps the first GiB to itself in pages of 2 MiB. */
    movl $PDPT + 3, PML4
    movl $DIRECTORY + 3, PDPT
    mov $DIRECTORY, %di
    mov $0x83, %eax
1:  mov %eax, (%di)
    add $1 << 21, %eax
    add $8, %di
    cmp $DIRECTORY + 4096, %di
    jne 1b

    mov $PML4, %eax
    mov %eax, %cr3
    mov $0x40620, %eax /* PAE, OSFXSR, OSXMMEXCPT and OSXSAVE */
    mov %eax, %cr4
    mov $EFER, %ecx
    mov $0x101, %eax /* SYSCALL and long mode */
    xor %edx, %edx
    wrmsr
    lgdtl %cs:descriptors - start
    lidtl %cs:no_interrupts - start
    mov $0x80000023, %eax /* Protection, the coprocessor and paging */
    mov %eax, %cr0
    ljmpl $8, $long_mode

    .code64
long_mode:
    mov $STACK_TOP, %esp
    xor %ecx, %ecx
    mov $0xe7, %eax /* The x87, XMM, YMM, mask and ZMM registers */
    xsetbv
    mov $LSTAR, %ecx
    mov $on_system_call, %eax
    wrmsr
    mov $STAR, %ecx
    xor %eax, %eax
    mov $8, %edx
    wrmsr
    call boot

/* Only rax, rcx and r11 may change. pc.c is compiled to leave the vector registers alone. */
on_system_call:
    mov %rsp, CALLER_STACK
    mov $STACK_TOP, %esp
    .irp register, rcx, r11, r9, r8, r10, rdx, rsi, rdi
    push %\register
    .endr
    mov %rax, %rcx
    call system_call
    .irp register, rdi, rsi, rdx, r10, r8, r9
    pop %\register
    .endr
    popf
    pop %rcx
    mov CALLER_STACK, %rsp
    jmp *%rcx

    .balign 8
segments:
    .quad 0, 0x00209b0000000000, 0x0000930000000000 /* None, 64-bit code, data */
descriptors:
    .word descriptors - segments - 1
    .long segments
no_interrupts:
    .word 0
    .long 0
