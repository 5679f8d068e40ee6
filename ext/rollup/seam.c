#include "rollup/seam.h"

// The values on both sides of a seam, as rows.
static void rows_around_seam(Rows *rows, const Edge *before, const Edge *after) {
  for (int i = 0; i < edge_values(before); i++) {
    cell_put(rows, rows->count++, before->values[i]);
  }
  for (int i = 0; i < edge_values(after); i++) {
    cell_put(rows, rows->count++, after->values[i]);
  }
}

static bool join_runs(Rollup *rollup, Stretch *stretch, const Stretch *next) {
  double high[2 * SUMMARY_ORDERS];
  int16_t low[2 * SUMMARY_ORDERS];
  Rows rows = {.high = high, .low = low};
  rows_around_seam(&rows, &stretch->tail, &next->head);
  int seam = edge_values(&stretch->tail);
  Needs needs = summary_needs(NULL);
  for (int i = 0; i < SUMMARY_SUMS; i++) {
    int order = needs.sums[i].order;
    sum_add_rows(&rollup->sums[i], &rows, &needs.sums[i], greater(seam, order),
                 lesser(seam + order, rows.count));
  }

  Edge joined = {.length = stretch->tail.length + next->head.length};
  int kept = edge_values(&joined);
  if (stretch->unbroken) {
    stretch->head.length = joined.length;
    for (int i = seam; i < kept; i++) {
      stretch->head.values[i] = row_value(&rows, i);
    }
  }
  stretch->tail = next->tail;
  if (next->unbroken) {
    stretch->tail.length = joined.length;
    for (int i = 0; i < kept && next->tail.length < SUMMARY_ORDERS; i++) {
      stretch->tail.values[i] = row_value(&rows, rows.count - kept + i);
    }
  }
  bool is_edge = stretch->unbroken || next->unbroken;
  stretch->unbroken = stretch->unbroken && next->unbroken;
  return is_edge || run_counts_change(&rollup->inner_runs, joined.length, 1);
}

static bool keep_runs_apart(Rollup *rollup, Stretch *stretch, const Stretch *next) {
  int64_t before = stretch->unbroken ? 0 : stretch->tail.length;
  int64_t after = next->unbroken ? 0 : next->head.length;
  stretch->tail = next->tail;
  stretch->unbroken = false;
  return run_counts_change(&rollup->inner_runs, before, 1) &&
         run_counts_change(&rollup->inner_runs, after, 1);
}

bool seam_close(Rollup *rollup, Stretch *stretch, const Stretch *next) {
  Number next_time = number_add(next->first_time, number_of(next->setback));
  bool is_gap = stretch->tail.length == 0 || next->head.length == 0 ||
                rise_exceeds(stretch->last_time, next_time, rollup->max_gap);
  stretch->last_time = next->last_time;
  return (is_gap ? keep_runs_apart : join_runs)(rollup, stretch, next);
}
