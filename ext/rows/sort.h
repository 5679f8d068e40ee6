#ifndef MSSD_ROWS_SORT_H
#define MSSD_ROWS_SORT_H

#include "rows/rows.h"

// By time; equal times keep their order. False when memory runs out.
INTERNAL bool rows_sort(Rows *rows);

#endif
