/* The multiplication that the CRC and GCD kernels need. It is in assembly because compilers
 * disagree on how one function may ask for it. */
#include "vector.h"

KERNEL block times(block a, block b)
{
    block product;
    __asm__(".arch_extension aes\n\tpmull %0.1q, %1.1d, %2.1d" : "=w"(product) : "w"(a), "w"(b));
    return product;
}

KERNEL block times_high(block a, block b)
{
    block product;
    __asm__(".arch_extension aes\n\tpmull2 %0.1q, %1.2d, %2.2d" : "=w"(product) : "w"(a), "w"(b));
    return product;
}
