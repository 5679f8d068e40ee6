// The median size of a range of differences that only moves forward. One heap holds the smaller
// half and one the larger, so a row enters or leaves in logarithmic time.
#ifndef MSSD_SLIDING_MEDIAN_H
#define MSSD_SLIDING_MEDIAN_H

#include "sliding/terms.h"

typedef struct {
  double key; // the size; negated in the smaller half, so that both heaps have the least on top
  int64_t row;
} HeapEntry;

typedef struct {
  HeapEntry *entries; // from index 1
  int64_t size, capacity;
} Heap;

// All zeros is an empty range.
typedef struct {
  Heap halves[2];
  int32_t *places; // by row, in a ring: twice the index plus the half, or 0 for no difference
  int64_t ring_size;
  int64_t start, end;
} SlidingMedian;

// The median is in the units of terms, and NaN if there are none. False when memory runs out.
INTERNAL bool median_move(SlidingMedian *median, const Rows *rows, int order, int64_t start,
                          int64_t end, double *size);
INTERNAL void median_free(SlidingMedian *median);

#endif
