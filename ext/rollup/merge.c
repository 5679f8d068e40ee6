#include "rollup/merge.h"

#include "base/memory.h"
#include "rollup/order.h"
#include "rollup/seam.h"

#include <string.h>

static int64_t rollup_rows(const Rollup *rollup) {
  return rollup->sums[SUMMARY_TOTAL].count + rollup->missing;
}

RollupStatus rollup_gather(Rollup *rollup, const Rollup *other) {
  if (other->stretch_count == 0) {
    return ROLLUP_OK;
  }
  if (rollup->stretch_count == 0) {
    rollup->time_kind = other->time_kind;
    rollup->max_gap = other->max_gap;
  }
  if (rollup->time_kind != other->time_kind) {
    return ROLLUP_OTHER_TIME_KIND;
  }
  if (rollup->max_gap != other->max_gap) {
    return ROLLUP_OTHER_MAX_GAP;
  }
  if (rollup_rows(rollup) + rollup_rows(other) > MAX_ROLLUP_ROWS) {
    return ROLLUP_TOO_LONG;
  }
  rollup->longest_step = fmax(rollup->longest_step, other->longest_step);
  rollup->missing += other->missing;
  for (int i = 0; i < SUMMARY_SUMS; i++) {
    sum_merge(&rollup->sums[i], &other->sums[i]);
  }
  for (int64_t i = 0; i < other->stretch_count; i++) {
    Stretch *stretch = rollup_add_stretch(rollup);
    if (!stretch) {
      return ROLLUP_OUT_OF_MEMORY;
    }
    *stretch = other->stretches[i];
  }
  return status_of_allocation(rollup_add_inner_runs(rollup, run_counts_view(&other->inner_runs)));
}

// The stretches are in order.
static RollupStatus rollup_close_seams(Rollup *rollup, double widest) {
  Stretch *last = rollup->stretches;
  for (int64_t i = 1; i < rollup->stretch_count; i++) {
    const Stretch *next = &rollup->stretches[i];
    if (watch_stops(rollup->watch, i)) {
      return ROLLUP_INTERRUPTED;
    }
    if (next->setback == 0 && !number_less(last->last_time, next->first_time)) {
      rollup->overlap = next->first_time;
      return ROLLUP_OVERLAP;
    }
    if (number_minus(next->first_time, last->last_time) > widest) {
      *++last = *next;
    } else if (!seam_close(rollup, last, next)) {
      return ROLLUP_OUT_OF_MEMORY;
    }
  }
  rollup->stretch_count = last - rollup->stretches + 1;
  return ROLLUP_OK;
}

RollupStatus rollup_join(Rollup *rollup) {
  if (rollup->stretch_count == 0) {
    return ROLLUP_OK;
  }
  if (!rollup_order_stretches(rollup)) {
    return watch_has_stopped(rollup->watch) ? ROLLUP_INTERRUPTED : ROLLUP_OUT_OF_MEMORY;
  }
  return rollup_close_seams(rollup, widest_closed_seam(rollup));
}

RollupStatus rollup_summarise(Rollup *rollup, Json *json) {
  if (rollup->stretch_count > 0) {
    RollupStatus status = rollup_close_seams(rollup, INFINITY);
    if (status != ROLLUP_OK) {
      return status;
    }
    if (!rollup_count_edges(rollup, rollup->stretches, 1)) {
      return ROLLUP_OUT_OF_MEMORY;
    }
  }
  Totals totals = {.runs = run_counts_view(&rollup->inner_runs)};
  memcpy(totals.sums, rollup->sums, sizeof rollup->sums);
  write_summary(json, &totals, rollup_rows(rollup), rollup->watch);
  return watch_has_stopped(rollup->watch) ? ROLLUP_INTERRUPTED : ROLLUP_OK;
}
