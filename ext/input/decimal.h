// A decimal number without its sign, and the double nearest to it.
#ifndef MSSD_INPUT_DECIMAL_H
#define MSSD_INPUT_DECIMAL_H

#include "input/cursor.h"

typedef struct {
  Digits whole;    // its span may hold marks of thousands
  Digits fraction; // its value is that of all the digits, the whole ones included
  int64_t exponent;
} Decimal;

// Correctly rounded, in time linear in the number of digits; infinite when too large.
INTERNAL double decimal_to_double(const Decimal *decimal);

#endif
