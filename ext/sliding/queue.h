// The sum of a range of terms that only moves forward, in constant amortised time and without
// subtracting what leaves.
//
// The range is split in two. The back is one sum that grows. The front holds the sum from each
// row up to the split; when it is used up, the whole range becomes the front. To save memory those
// sums exist only at the start of each block, and for each row of the block now leaving.
#ifndef MSSD_SLIDING_QUEUE_H
#define MSSD_SLIDING_QUEUE_H

#include "sliding/sum.h"

// All zeros is an empty queue.
typedef struct {
  int64_t split, end;
  Sum back;
  Sum *by_block; // [k] is of the k blocks before the split
  Sum *by_row;   // [i] is from row by_row_start + i
  int64_t by_block_capacity, by_row_capacity;
  int64_t by_row_start, by_row_end;
} SumQueue;

// Neither `start` nor `end` may be less than in the last call. False when memory runs out, and
// perhaps after an interrupt.
INTERNAL bool queue_sum(SumQueue *queue, const Rows *rows, const SumKind *kind, int64_t start,
                        int64_t end, Sum *sum);
INTERNAL void queue_free(SumQueue *queue);

#endif
