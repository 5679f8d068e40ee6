// The functions that make, merge and read rollups.
#ifndef MSSD_SQL_ROLLUPS_H
#define MSSD_SQL_ROLLUPS_H

#include "sql/function.h"

// diff_rollup takes its rows as a twin does.
INTERNAL ResultCallback rollup_final;

INTERNAL RowCallback merge_step;
INTERNAL ResultCallback merge_final;

INTERNAL RowCallback call_rollup_summary;

#endif
