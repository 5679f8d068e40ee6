// Makes the digest of a range of rows that only moves forward, reusing the work for the last range.
#ifndef MSSD_SERIES_DIGESTER_H
#define MSSD_SERIES_DIGESTER_H

#include "series/digest.h"
#include "series/median.h"
#include "series/queue.h"
#include "series/run_tracker.h"

// One tally of a digest, and the queue that keeps it up to date.
typedef struct {
  Measure measure;
  size_t place; // its offset in a Digest
  TallyQueue queue;
} DigestPart;

// Set `needs` and `order`, and leave the rest as zeros.
typedef struct {
  unsigned needs;
  int order;
  int64_t start, end; // of the last range; the rows from its start on must stay stored
  DigestPart *parts;  // made by the first call
  int part_count;
  TallyQueue halves[2];
  RunTracker runs;
  SlidingMedian median;
} Digester;

// Whether a range that only grows can do without all but its last MAX_ORDER rows.
static inline bool digester_can_stream(const Digester *digester) {
  return !(digester->needs & (NEED_MEDIAN | NEED_HALVES | NEED_RESIDUALS));
}

// Of the rows from `start` to the last. The digest's runs last until the next call. False when
// memory runs out, after which the digester can only be reset.
INTERNAL bool digester_run(Digester *digester, const Rows *rows, int64_t start, Digest *digest);

// Frees all that it holds, and leaves the settings.
INTERNAL void digester_reset(Digester *digester);

#endif
