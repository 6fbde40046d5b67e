/* All that bch.c needs of this header, which a bare board lacks. */
#define htobe32(x) __builtin_bswap32(x)
