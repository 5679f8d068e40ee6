// A sum of squares kept in about ten consecutive batches, whose scatter shows how well their mean
// is known, however the terms are correlated or distributed.
#ifndef MSSD_SLIDING_BATCHES_H
#define MSSD_SLIDING_BATCHES_H

#include "sliding/sum.h"

enum { MAX_BATCHES = 14 }; // then neighbours are joined

// Terms arrive in pieces, of which those that are not empty fill the batches evenly.
typedef struct {
  Sum list[MAX_BATCHES];
  int piece_terms;
  int64_t pieces, batch_pieces;
} Batches;

// For at most about so many terms.
INTERNAL Batches batches_for(int64_t terms);

// Adds the squares of the first `count` terms, and may move them.
INTERNAL void batches_add_block(Batches *batches, Terms *terms, int count);

typedef struct {
  Sum squares;
  int batches;
  double relative_variance; // of their mean; NaN without two batches, or if it is 0
} BatchTotal;

INTERNAL BatchTotal batches_total(const Batches *batches);

#endif
