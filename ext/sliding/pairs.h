// Sums over pairs of rows. The term of a pair is the later value less the earlier.
#ifndef MSSD_SLIDING_PAIRS_H
#define MSSD_SLIDING_PAIRS_H

#include "sliding/partners.h"
#include "sliding/sum.h"

// Of sizes, squares or squared deviations, or of nothing, to count alone. It takes n log n at most.
// False when memory runs out, and perhaps after an interrupt.
INTERNAL bool sum_of_pairs(const Pairs *pairs, Reduction reduction, Sum *sum);

#endif
