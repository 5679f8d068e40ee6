// The functions that read one value or time as the statistics do.
#ifndef MSSD_SQL_CONVERT_H
#define MSSD_SQL_CONVERT_H

#include "sql/function.h"

// (t [, order]), (t [, format [, first_year]]) and (x [, code, ...])
INTERNAL RowCallback call_mssd_time, call_mssd_datetime, call_mssd_number;

#endif
