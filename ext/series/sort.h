#ifndef MSSD_SERIES_SORT_H
#define MSSD_SERIES_SORT_H

#include "series/rows.h"

// By time; equal times keep their order. False when memory runs out.
INTERNAL bool rows_sort(Rows *rows);

#endif
