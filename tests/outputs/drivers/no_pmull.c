/* Preloaded, this makes a program see a processor with floating point and NEON, and nothing more. */

#include <sys/auxv.h>

unsigned long getauxval(unsigned long key)
{
    return key == AT_HWCAP ? HWCAP_FP | HWCAP_ASIMD : 0;
}
