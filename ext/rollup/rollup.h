// The digest of some stretches of a series, with enough of their ends to join them to others.
#ifndef MSSD_ROLLUP_ROLLUP_H
#define MSSD_ROLLUP_ROLLUP_H

#include "series/digest.h"
#include "series/run_counts.h"
#include "text/reading.h"

#define MAX_ROLLUP_ROWS INT64_C(1000000000000) // as far as the distributions go

// The run at one end of a stretch. It has length 0 if the row at that end is missing.
typedef struct {
  int64_t length;
  Number values[SUMMARY_ORDERS]; // those nearest to that end, in time order
} Edge;

typedef struct {
  Number first_time, last_time;
  bool unbroken; // head and tail are the same run
  Edge head, tail;
} Stretch;

// All zeros is the rollup of no rows.
typedef struct {
  TimeKind time_kind;
  double max_gap;
  double longest_step; // between the times within a stretch, gaps apart; 0 if there is none
  int64_t missing;
  Sums sums;            // from within the stretches
  RunCounts inner_runs; // those that are not edges
  Stretch *stretches;
  int64_t stretch_count, stretch_capacity;
  Number overlap; // the time that ROLLUP_OVERLAP is about
} Rollup;

typedef enum {
  ROLLUP_OK,
  ROLLUP_OUT_OF_MEMORY,
  ROLLUP_FOREIGN,
  ROLLUP_NEWER,
  ROLLUP_DAMAGED,
  ROLLUP_OTHER_TIME_KIND,
  ROLLUP_OTHER_MAX_GAP,
  ROLLUP_TOO_LONG,
  ROLLUP_OVERLAP
} RollupStatus;

static inline int edge_values(const Edge *edge) {
  return (int)lesser(edge->length, SUMMARY_ORDERS);
}

// Each of these leaves a rollup to be freed, also when it fails.

// From all the rows of a series, in order, and their digest with NEED_SUMMARY.
INTERNAL RollupStatus rollup_of_rows(Rollup *rollup, const Rows *rows, TimeKind time_kind,
                                     const Digest *digest);

// Takes in the other's stretches, in any order. Follow with rollup_join.
INTERNAL RollupStatus rollup_gather(Rollup *rollup, const Rollup *other);

// Orders the stretches and joins those that are neighbours.
INTERNAL RollupStatus rollup_join(Rollup *rollup);

// Joins all stretches, and lends the digest of the whole. The rollup can then only be freed.
INTERNAL RollupStatus rollup_digest(Rollup *rollup, Digest *digest);

INTERNAL Stretch *rollup_add_stretch(Rollup *rollup);
INTERNAL void rollup_free(Rollup *rollup);

#endif
