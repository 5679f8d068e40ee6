// How far the noise of this series goes by itself. Real noise is skewed, heavy-tailed or rounded,
// so events and limits are judged against the series and not against the normal distribution.
#ifndef MSSD_REPORT_TAILS_H
#define MSSD_REPORT_TAILS_H

#include "base/internal.h"
#include "report/tuning.h"

#include <string.h>

// Scores of about 1, by their side of 0, in 16 bins for each octave. All zeros is empty.
enum { FIRST_TAIL_OCTAVE = -20, TAIL_BINS = 16 * 32 };
typedef enum { SIDE_BELOW, SIDE_ABOVE, SIDE_EITHER } TailSide;
typedef struct {
  int32_t sides[2][TAIL_BINS];
  double count;
} Tails;

static inline void tails_add(Tails *tails, double score) {
  int64_t bits;
  double size = fabs(score);
  memcpy(&bits, &size, sizeof bits);
  int64_t bin = (bits >> 48) - INT64_C(16) * (1023 + FIRST_TAIL_OCTAVE);
  tails->sides[score > 0][lesser(greater(bin, 0), TAIL_BINS - 1)]++;
  tails->count++;
}

// The size that this share of all scores exceed on that side.
INTERNAL double tails_size(const Tails *tails, TailSide side, double share);

// The standard deviation of normal scores with the same middle, and never 0.
INTERNAL double tails_scale(const Tails *tails);

// The size that the largest score of a side RARELY passes, for scores on this grid.
INTERNAL double tails_reach(const Tails *tails, TailSide side, double grid);

// The same, if they were normal.
INTERNAL double tails_normal_reach(const Tails *tails);

#endif
