// The sum of the sizes of many pairs' differences, without taking the pairs one by one.
#ifndef MSSD_SLIDING_PAIR_SIZES_H
#define MSSD_SLIDING_PAIR_SIZES_H

#include "sliding/partners.h"
#include "sliding/sum.h"

// False when memory runs out, and perhaps after an interrupt.
INTERNAL bool sum_of_sizes_in_order(const Pairs *pairs, Sum *sum);

#endif
