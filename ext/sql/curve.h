// The picture of an Allan curve.
#ifndef MSSD_SQL_CURVE_H
#define MSSD_SQL_CURVE_H

#include "sql/function.h"

INTERNAL RowCallback call_allan_svg;

#endif
