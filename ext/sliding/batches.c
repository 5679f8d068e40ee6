#include "sliding/batches.h"

#include <string.h>

Batches batches_for(int64_t terms) {
  Batches batches = {.piece_terms = 1, .batch_pieces = 1};
  while (batches.piece_terms < BLOCK_TERMS && terms / batches.piece_terms >= MAX_BATCHES) {
    batches.piece_terms *= 2;
  }
  return batches;
}

static void batches_add_piece(Batches *batches, Terms *terms, int count) {
  Sum *list = batches->list;
  if (batches->pieces == MAX_BATCHES * batches->batch_pieces) {
    for (int i = 1; i < MAX_BATCHES; i++) {
      Sum moved = list[i];
      list[i] = (Sum){0};
      sum_merge(&list[i / 2], &moved);
    }
    batches->batch_pieces *= 2;
  }
  Sum *batch = &list[batches->pieces / batches->batch_pieces];
  int64_t before = batch->count;
  sum_add_block(batch, terms, SUM_OF_SQUARES, count);
  batches->pieces += batch->count > before;
}

void batches_add_block(Batches *batches, Terms *terms, int count) {
  for (int first = 0; first < count; first += batches->piece_terms) {
    int length = (int)lesser(count - first, batches->piece_terms);
    if (first > 0) {
      memcpy(terms->high, terms->high + first, (size_t)length * sizeof(double));
      memcpy(terms->low, terms->low + first, (size_t)length * sizeof(double));
    }
    batches_add_piece(batches, terms, length);
  }
}

BatchTotal batches_total(const Batches *batches) {
  BatchTotal total = {0};
  for (; total.batches < MAX_BATCHES && batches->list[total.batches].count > 0; total.batches++) {
    sum_merge(&total.squares, &batches->list[total.batches]);
  }
  double scatter = 0; // of each batch's share of the total, about its share of the terms
  for (const Sum *batch = batches->list; batch < batches->list + total.batches; batch++) {
    scatter += square(scaled_ratio(batch->total, total.squares.total) -
                      (double)batch->count / (double)total.squares.count);
  }
  total.relative_variance = quotient(scatter * total.batches, total.batches - 1);
  return total;
}
