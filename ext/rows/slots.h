// Rows laid out in slots one usual step wide, as running totals, so that the mean of any range of
// slots takes a few subtractions.
#ifndef MSSD_ROWS_SLOTS_H
#define MSSD_ROWS_SLOTS_H

#include "rows/spacing.h"

enum { SLOT_PADDING = 128 }; // entries past the end that may be read

// Entry i is the total of the first i slots. A value, less the first, is a whole number of units
// and a remainder. The totals of the former stay below 2^50, so sums of a few of them are exact.
typedef struct {
  double *whole, *remainder;
  int32_t *present;
  int64_t count;
  int unit_exponent; // of 2
} Slots;

// The slots start as zeros. A dropout is kept only as long as it could matter to a range that is
// mostly filled, so there are under three slots a row. False when memory runs out, or after an
// interrupt. Free them either way.
INTERNAL bool slots_of_rows(Slots *slots, const Rows *rows, int64_t start, int64_t end,
                            const Spacing *spacing);
INTERNAL void slots_free(Slots *slots);

#endif
