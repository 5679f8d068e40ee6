// The tally of a range of terms that only moves forward, in constant amortised time and without
// subtracting what leaves.
//
// The range is split in two. The back is one tally that grows. The front holds the tally from each
// row up to the split; when it is used up, the whole range becomes the front. To save memory those
// tallies exist only at the start of each block, and for each row of the block now leaving.
#ifndef MSSD_SERIES_QUEUE_H
#define MSSD_SERIES_QUEUE_H

#include "series/tally.h"

// All zeros is an empty queue.
typedef struct {
  int64_t split, end;
  Tally back;
  Tally *by_block; // [k] is of the k blocks before the split
  Tally *by_row;   // [i] is from row by_row_start + i
  int64_t by_block_capacity, by_row_capacity;
  int64_t by_row_start, by_row_end;
} TallyQueue;

// Neither `start` nor `end` may be less than in the last call. False when memory runs out.
INTERNAL bool queue_tally(TallyQueue *queue, const Rows *rows, const Measure *measure,
                          int64_t start, int64_t end, Tally *tally);
INTERNAL void queue_free(TallyQueue *queue);

#endif
