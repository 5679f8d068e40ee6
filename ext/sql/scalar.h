// The functions of numbers alone. A NULL argument gives NULL.
#ifndef MSSD_SQL_SCALAR_H
#define MSSD_SQL_SCALAR_H

#include "sql/function.h"

// (x or probability, n, ...), where the rest is an order, a second n or a method
INTERNAL RowCallback call_cdf, call_sf, call_pdf, call_quantile;

// (r, n)
INTERNAL RowCallback call_moment, call_central_moment;

// (n, p) and (n, p, span, mean_square)
INTERNAL RowCallback call_precision, call_bias_bound;

INTERNAL RowCallback call_version;

#endif
