// The fit to a range of rows that only moves forward, in constant amortised time and without taking
// out what leaves. It is split as in queue.h: one fit grows forward from the split, and those that
// grew backward from it are kept.
#ifndef MSSD_SLIDING_FIT_QUEUE_H
#define MSSD_SLIDING_FIT_QUEUE_H

#include "sliding/fit.h"
#include "sliding/terms.h"

// All zeros is an empty queue.
typedef struct {
  int64_t split;
  Fit forward;
  Fit *by_block; // [k] is of the k blocks before the split
  Fit *by_row;   // [i] is of i + 1 rows more than that of `open_block`
  int64_t by_block_capacity, by_row_capacity;
  int64_t open_block;
} FitQueue;

// The squared residuals of more than degree + 1 rows without a gap. Neither `start` nor `end` may
// be less than in the last call. False when memory runs out.
INTERNAL bool fit_queue_squares(FitQueue *queue, const Rows *rows, int degree, int64_t start,
                                int64_t end, Scaled *squares);
INTERNAL void fit_queue_free(FitQueue *queue);

#endif
