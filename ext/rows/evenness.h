// Which of two readings of the same rows has the more even steps. Each function is false when
// memory runs out, or after an interrupt.
#ifndef MSSD_ROWS_EVENNESS_H
#define MSSD_ROWS_EVENNESS_H

#include "rows/rows.h"

// From `start` on, into timed rows that are empty.
INTERNAL bool copy_sorted_times(Rows *sorted, const Rows *rows, int64_t start);

// Whether the rows from `start` on, which ascend or descend, are more even than the sorted ones.
// `is_favoured` gives them a close call.
INTERNAL bool is_more_even(const Rows *rows, int64_t start, const Rows *sorted, bool is_favoured,
                           bool *answer);

#endif
