/* The services of board.c. */

#include <stddef.h>
#include <stdint.h>

/* From standard input; gives the number of bytes read. */
size_t board_read(void *bytes, size_t count);
void board_write(const void *bytes, size_t count);

void abort(void);
void *memcpy(void *to, const void *from, size_t count);
void *memset(void *to, int byte, size_t count);
