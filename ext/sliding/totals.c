#include "sliding/totals.h"

bool totals_start(SlidingTotals *sliding, const Needs *needs) {
  int count = 1;
  while (count < MAX_SUMS && needs->sums[count].reduction) {
    count++;
  }
  sliding->sums = memory_resize(NULL, count, sizeof *sliding->sums);
  if (!sliding->sums) {
    return false;
  }
  for (int i = 0; i < count; i++) {
    sliding->sums[i] = (SlidingSum){.kind = needs->sums[i]};
  }
  sliding->count = count;
  sliding->tracks_runs = needs->runs;
  return true;
}

bool totals_move(SlidingTotals *sliding, const Rows *rows, int64_t start, Totals *totals) {
  int64_t end = rows_end(rows);
  if (sliding->tracks_runs) {
    if (!run_tracker_move(&sliding->runs, rows, start, end)) {
      return false;
    }
    totals->runs = run_counts_view(&sliding->runs.counts);
  }
  for (int i = 0; i < sliding->count; i++) {
    SlidingSum *sum = &sliding->sums[i];
    if (!queue_sum(&sum->queue, rows, &sum->kind, start + sum->kind.order, end, &totals->sums[i])) {
      return false;
    }
  }
  return true;
}

void totals_free(SlidingTotals *sliding) {
  for (int i = 0; i < sliding->count; i++) {
    queue_free(&sliding->sums[i].queue);
  }
  memory_free(sliding->sums);
  run_tracker_free(&sliding->runs);
}
