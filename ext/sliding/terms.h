// The terms that statistics add up. The term of a row is the difference that ends at that row, or
// NaN where it would span a gap; order 0 is the value itself.
#ifndef MSSD_SLIDING_TERMS_H
#define MSSD_SLIDING_TERMS_H

#include "rows/rows.h"

enum { MAX_ORDER = 20, BLOCK_TERMS = 128 };

// Terms are in units of 2^22, in which no difference up to MAX_ORDER overflows.
enum { TERM_EXPONENT = 22 };
#define TO_TERM_UNITS 0x1p-22

// High and low parts as in a Number: a steep trend takes no digits from a high difference.
typedef struct {
  double high[BLOCK_TERMS + MAX_ORDER], low[BLOCK_TERMS + MAX_ORDER];
} Terms;

// The differences of `count` <= BLOCK_TERMS rows from `row` on. The `order` rows before must be
// stored.
INTERNAL void terms_load(Terms *terms, const Rows *rows, int order, int64_t row, int count);

static inline bool block_stops(const Rows *rows, int64_t row) {
  return watch_stops(rows->watch, row | (BLOCK_TERMS - 1));
}

// The difference of two terms is a term of the next order.
static inline Number term_difference(Number later, Number earlier) {
  Number difference = exact_sum(later.high, -earlier.high);
  return (Number){difference.high, difference.low + (later.low - earlier.low)};
}

static inline Number value_term(const Rows *rows, int64_t row) {
  return number_scale(row_value(rows, row), TO_TERM_UNITS);
}

static inline Number step_term(const Rows *rows, int64_t row) {
  Number step = term_difference(value_term(rows, row), value_term(rows, row - 1));
  return row_is_late(rows, row) ? number_of(NAN) : step;
}

static inline Number term_at(const Terms *terms, int index) {
  return (Number){terms->high[index], terms->low[index]};
}

static inline void term_put(Terms *terms, int index, Number term) {
  terms->high[index] = term.high;
  terms->low[index] = term.low;
}

#endif
