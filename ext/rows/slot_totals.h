// The running totals of slots, so that the mean of any range takes a few subtractions.
#ifndef MSSD_ROWS_SLOT_TOTALS_H
#define MSSD_ROWS_SLOT_TOTALS_H

#include "rows/slots.h"

enum { SLOT_PADDING = 128 }; // entries past the end that may be read

// Entry i is the total of the first i slots. A value, less the first, is a whole number of units
// and a remainder. The totals of the former stay below 2^50, so sums of a few of them are exact.
typedef struct {
  double *whole, *remainder;
  int32_t *present;
  int unit_exponent; // of 2
} SlotTotals;

// The dropouts have been shortened. `level` takes away the least-squares line in the slot number,
// if any slot lacks a value. False when memory runs out, or after an interrupt. Free them either
// way.
INTERNAL bool slot_totals_of(SlotTotals *totals, const Slots *slots, bool level);
INTERNAL void slot_totals_free(SlotTotals *totals);

#endif
