#include "sliding/pairs.h"

#include "sliding/pair_sizes.h"
#include "sliding/queue.h"

enum { FEW_PAIRS_A_ROW = 48 }; // up to here, taking them one by one is about the fastest

typedef struct {
  Reduction reduction;
  Sum sum;
  Terms terms; // not yet added
  int waiting;
} PairSum;

static inline void add_partners(PairSum *total, const Rows *rows, Partners partners,
                                int64_t later) {
  Number value = value_term(rows, later);
  for (int64_t row = partners.first; row < partners.end; row++) {
    term_put(&total->terms, total->waiting++, term_difference(value, value_term(rows, row)));
    if (total->waiting == BLOCK_TERMS) {
      sum_add_block(&total->sum, &total->terms, total->reduction, BLOCK_TERMS);
      total->waiting = 0;
      if (watch_stops_after(rows->watch, BLOCK_TERMS)) {
        return;
      }
    }
  }
}

// False if the pairs turn out to be too many.
static bool sum_pair_by_pair(const Pairs *pairs, Reduction reduction, Sum *sum) {
  PairSum total = {.reduction = reduction};
  Partners partners = {pairs->start, pairs->start};
  Watch *watch = pairs->rows->watch;
  int64_t most = FEW_PAIRS_A_ROW * (pairs->end - pairs->start);
  for (int64_t row = pairs->start; row < pairs->end && !watch_stops(watch, row); row++) {
    partners_advance(&partners, pairs, row);
    if (!reduction) {
      total.sum.count += partners.end - partners.first;
    } else if (total.sum.count <= most) {
      add_partners(&total, pairs->rows, partners, row);
    } else {
      return false;
    }
  }
  sum_add_block(&total.sum, &total.terms, reduction, total.waiting);
  *sum = total.sum;
  return true;
}

// A row's differences from its partners have the partners' spread, about the row's distance from
// their mean.
static bool sum_row_by_row(const Pairs *pairs, Reduction reduction, Sum *sum) {
  const Rows *rows = pairs->rows;
  SumKind spread = sum_of(SUM_OF_SQUARED_DEVIATIONS, 0);
  SumQueue queue = {0};
  Partners partners = {pairs->start, pairs->start};
  bool ok = true;
  for (int64_t row = pairs->start; row < pairs->end && ok && !watch_stops(rows->watch, row);
       row++) {
    partners_advance(&partners, pairs, row);
    Sum part = {0};
    ok = queue_sum(&queue, rows, &spread, partners.first, partners.end, &part);
    part.mean = term_difference(value_term(rows, row), part.mean);
    if (reduction == SUM_OF_SQUARES) {
      Scaled offset = scaled_of_square(number_value(part.mean), TERM_EXPONENT);
      offset.mantissa.high *= (double)part.count;
      scaled_add(&part.total, offset);
      part.mean = number_of(0);
    }
    sum_merge(sum, &part);
  }
  queue_free(&queue);
  return ok;
}

bool sum_of_pairs(const Pairs *pairs, Reduction reduction, Sum *sum) {
  *sum = (Sum){0};
  return sum_pair_by_pair(pairs, reduction, sum) ||
         (reduction == SUM_OF_SIZES ? sum_of_sizes_in_order(pairs, sum)
                                    : sum_row_by_row(pairs, reduction, sum));
}
